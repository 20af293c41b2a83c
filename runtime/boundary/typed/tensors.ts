// The types that hold numbers in another form than a typed array.
import { reshaped } from '../../arrays/make.ts';
import { asLength, listShape } from '../../arrays/shapes.ts';
import { isArray, type Arr } from '../../values/types.ts';
import { cannotGive, cannotTake } from '../misfits.ts';
import { isTypedArray } from '../nests/buffers.ts';
import { asDoubles, checkImage, fromBigInts, isTensor, openTensor, toBigInts, toImage } from '../nests/tensors.ts';
import type { Converter } from './converter.ts';
import { typedArrayType } from './typed-arrays.ts';

const doubles = /* @__PURE__ */ typedArrayType('Float64Array');

/** `ArrayLike<number>` */
export const arrayLikeType: Converter = {
  take: (value, place, lends) => doubles.take(asDoubles(value, place), place, lends),
  give: (value, place, linkage) => doubles.give(value, place, linkage),
};

export const bigArrayType = (name: string): Converter => ({
  arrayName: name,
  isClassOf: (value) => isTypedArray(value, name),
  take: (value, place, lends) =>
    isTypedArray(value, name)
      ? doubles.take(fromBigInts(value as never, place), place, lends)
      : cannotTake(value, place, `of type ${name}`),
  give(value, place, linkage) {
    const numbers = doubles.give(value, place, linkage) as Float64Array;
    return toBigInts(name, numbers, numbers.length, place);
  },
});

/** `Tensor`, whose `data` has the type of a typed array. */
export function tensorType(type: Converter, rank: number): Converter {
  const name = type.arrayName as string;
  return {
    isClassOf: (value) => isTensor(value, name, rank),
    take(value, outer, lends) {
      const { data, shape } = openTensor(value, name, rank, outer);
      return reshaped(type.take(data, { outer, key: 'data' }, lends) as Arr, shape.map(asLength));
    },
    give(value, outer, linkage) {
      if (!isArray(value) || value.shape.length !== rank) return cannotGive(value, outer, `an array of rank ${rank}`);
      const data = type.give(reshaped(value, listShape(value.size)), { outer, key: 'data' }, linkage);
      return { data, shape: [...value.shape] };
    },
  };
}

/** `ImageData`, given the type of its fields. */
export const imageType = (fields: Converter): Converter => ({
  take(value, place, lends) {
    const image = fields.take(value, place, lends);
    checkImage(value as ImageData, place);
    return image;
  },
  give(value, place, linkage, model) {
    return toImage(fields.give(value, place, linkage) as ImageData, place, model);
  },
});
