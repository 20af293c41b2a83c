// The type `string[]`. Many strings cross as one text, and are lists held as one array.
import { lists, startsFrom, startsOf } from '../../arrays/lists.ts';
import { MAX_BOXED, newTyped } from '../../arrays/make.ts';
import { asTyped, elementsOf } from '../../arrays/storage.ts';
import { decode, fromString } from '../../arrays/text.ts';
import { Tuning } from '../../values/tuning.ts';
import { holdsLists, isText, Kind, type Lists } from '../../values/types.ts';
import { viewOf } from '../../wasm/loader.ts';
import type { Converter } from './converter.ts';
import { listType, stringType } from './lists.ts';

/** Undefined unless they are all strings, in which each code unit is a code point. */
function joined(strings: unknown[]): Lists | undefined {
  const lengths = newTyped(Kind.I32, strings.length, undefined, 1);
  const view = viewOf(lengths);
  let total = 0;
  for (let i = 0; i < strings.length; i++) {
    const text = strings[i];
    if (typeof text !== 'string') return undefined;
    total += view[i] = text.length;
  }
  const ravel = total && total <= Tuning.RepeatedLists ? fromString(strings.join('')) : undefined;
  return ravel?.size === total ? lists(lengths.shape, asTyped(ravel), startsFrom(lengths), 0) : undefined;
}

/** Undefined unless each code point is a code unit. */
function split(x: Lists): string[] | undefined {
  const { ravel } = x.data;
  const text = isText(ravel) && ravel.size <= Tuning.RepeatedLists ? decode(ravel) : undefined;
  if (text?.length !== ravel.size) return undefined;
  const starts = elementsOf(startsOf(x));
  const strings = new Array<string>(x.size);
  for (let i = 0; i < x.size; i++) strings[i] = text.slice(starts[i], starts[i + 1]);
  return strings;
}

const oneByOne = /* @__PURE__ */ listType(stringType);

export const stringsType: Converter = {
  take: (value, place) =>
    (Array.isArray(value) && value.length > Tuning.Short && joined(value)) || oneByOne.take(value, place),
  give: (value, place, linkage) =>
    (holdsLists(value) && value.shape.length === 1 && value.size <= MAX_BOXED && split(value)) ||
    oneByOne.give(value, place, linkage),
};
