// The types `string`, `T[]` and tuples.
import { item, list, squeeze } from '../../arrays/elements.ts';
import { checkSize, MAX_BOXED, newValues } from '../../arrays/make.ts';
import { slice } from '../../arrays/move.ts';
import { sizeOf } from '../../arrays/shapes.ts';
import { decode, fromString } from '../../arrays/text.ts';
import { isArray, isText, type Arr, type Value } from '../../values/types.ts';
import type { Linkage } from '../calls.ts';
import { cannotGive, cannotTake, wrongLength } from '../misfits.ts';
import { fromNumberList } from '../numbers.ts';
import { cursorIn, type Place } from '../places.ts';
import { numberType } from './atoms.ts';
import type { Converter } from './converter.ts';

export const stringType: Converter = {
  take: (value, place) => (typeof value === 'string' ? fromString(value) : cannotTake(value, place, 'a string')),
  give(value, place) {
    if (typeof value === 'string') return value;
    const x = isArray(value) && value.shape.length === 1 && squeeze(value);
    if (x && isText(x)) return decode(x);
    return x && !x.size ? '' : cannotGive(value, place, 'a list of characters');
  },
};

type ItemTypes = (index: number) => Converter;

function takeItems(items: unknown[], typeAt: ItemTypes, outer: Place, lends?: boolean): Arr {
  const values = newValues(items.length);
  const place = cursorIn(outer);
  for (let i = 0; i < values.length; place.key = ++i) values[i] = typeAt(i).take(items[i], place, lends);
  return list(values);
}

/** A list's elements, or the major cells of an array of higher rank. */
function giveCells(x: Arr, typeAt: ItemTypes, outer: Place, linkage: Linkage): unknown[] {
  const [length, ...shape] = x.shape;
  checkSize(length, MAX_BOXED);
  const size = sizeOf(shape);
  const place = cursorIn(outer);
  const cells = [];
  for (let i = 0; i < length; place.key = ++i)
    cells.push(typeAt(i).give(shape.length ? slice(x, i * size, size, shape) : item(x, i), place, linkage));
  return cells;
}

const hasCells = (value: Value): value is Arr => isArray(value) && value.shape.length > 0;

export function listType(type: Converter): Converter {
  const typeAt = (): Converter => type;
  return {
    take: (value, place, lends) =>
      Array.isArray(value)
        ? (type === numberType && fromNumberList(value)) || takeItems(value, typeAt, place, lends)
        : cannotTake(value, place, 'an Array'),
    give: (value, place, linkage) =>
      hasCells(value) ? giveCells(value, typeAt, place, linkage) : cannotGive(value, place, 'a list'),
  };
}

export function tupleType(...types: Converter[]): Converter {
  const typeAt = (index: number): Converter => types[index];
  const { length } = types;
  return {
    take(value, place, lends) {
      if (!Array.isArray(value)) return cannotTake(value, place, `an Array of length ${length}`);
      if (value.length !== length) wrongLength(place, length, value.length);
      return takeItems(value, typeAt, place, lends);
    },
    give: (value, place, linkage) =>
      hasCells(value) && value.shape[0] === length
        ? giveCells(value, typeAt, place, linkage)
        : cannotGive(value, place, `a list of length ${length}`),
  };
}
