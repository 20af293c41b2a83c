// A nest's call of one of the runtime's sorts or searches.
import { elementsOf, fromCodePoints } from '../../arrays/storage.ts';
import { listShape } from '../../arrays/shapes.ts';
import { mark, sweep } from '../../memory/lifetimes.ts';
import { locate, withStack, type Chain, type Entry } from '../../values/errors.ts';
import type { Arr, Flat, Value } from '../../values/types.ts';
import { enter } from '../calls.ts';
import { fromNumberList, fromTyped } from '../numbers.ts';
import type { NumberArray } from '../types.ts';
import type { Constructor } from './buffers.ts';

/** An array that starts with the elements, their number, and whether they are code points. */
type List = readonly [elements: NumberArray | number[], length: number, text: number];

function valueOf([elements, length, text]: List): Arr {
  if (Array.isArray(elements)) return fromNumberList(elements) as Arr;
  const part = elements.subarray(0, length);
  return text ? fromCodePoints(listShape(length), part) : (fromTyped(part, true) as Arr);
}

/** The elements of `f` of flat lists, in a new array of this type. */
export const onLists = (
  nest: Entry,
  chain: Chain,
  f: (...args: Value[]) => Value,
  Type: Constructor,
  simd: number,
  ...lists: List[]
): NumberArray =>
  enter({ simd: !!simd }, () => {
    const since = mark();
    try {
      const result = f(...lists.map(valueOf)) as Flat;
      const copy = new Type(result.size);
      if (result.size) copy.set(elementsOf(result));
      sweep(since);
      return copy;
    } catch (error) {
      throw withStack(
        chain.reduce((located, [source, at]) => locate(located, source, at), error),
        nest,
      );
    }
  });
