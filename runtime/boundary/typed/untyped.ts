// The type `BQNArray`, and what stands for no type.
import { fromNumbers } from '../../arrays/storage.ts';
import { isArray, type Arr } from '../../values/types.ts';
import { BQNArray } from '../array.ts';
import { fromPlace } from '../from-js.ts';
import { cannotGive, cannotTake } from '../misfits.ts';
import type { Place } from '../places.ts';
import { toJS } from '../to-js.ts';
import type { Converter } from './converter.ts';
import { numbersOf } from './typed-arrays.ts';

export const anyType: Converter = { take: fromPlace, give: (value, _, linkage) => toJS(value, linkage) };

const checkedArray = (check: (x: Arr, place: Place) => Arr): Converter => ({
  take: (value, place) =>
    value instanceof BQNArray ? check(fromPlace(value, place) as Arr, place) : cannotTake(value, place, 'a BQNArray'),
  give: (value, place, linkage) =>
    isArray(value) ? new BQNArray(check(value, place), linkage) : cannotGive(value, place, 'an array'),
});

export const arrayType = /* @__PURE__ */ checkedArray((x) => x);

/** `BQNArray<number>` */
export const numberArrayType = /* @__PURE__ */ checkedArray(
  (x, place) => numbersOf(x, place) ?? fromNumbers(x.shape, []),
);
