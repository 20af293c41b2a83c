// Primitives, Each and Fold on a short list whose items are known, which then need never be built.
// A list in brackets has no fill unless it is flat, and neither has what Each or arithmetic makes of one.
import { items } from '../../runtime/arrays/elements.ts';
import { isArray, isFlat } from '../../runtime/values/types.ts';
import { constant } from '../ir/constants.ts';
import type { Builder } from './builder.ts';
import { apply } from './calls.ts';
import { hasForm, isNothing, type Known } from './known.ts';
import { makeList, makePair } from './patterns.ts';

/** The longest list that is worked on an item at a time. */
export const MAX_UNROLLED = 4;

/** The items of a short list that is not a constant. */
export function itemsOf(known: Known): readonly Known[] | undefined {
  return hasForm(known, 'list') && known.form.items.length <= MAX_UNROLLED ? known.form.items : undefined;
}

/** The length of a constant that is a list. */
export const lengthOf = (known: Known): number | undefined =>
  known.kind === 'constant' && isArray(known.value) && known.value.shape.length === 1 ? known.value.size : undefined;

/** What goes with each of `count` items, if `known` is a list of so many, or a constant atom. */
export function spread(known: Known, count: number): readonly Known[] | undefined {
  if (known.kind !== 'constant') return itemsOf(known)?.length === count ? itemsOf(known) : undefined;
  if (!isArray(known.value)) return new Array<Known>(count).fill(known);
  return lengthOf(known) === count ? items(known.value).map(constant) : undefined;
}

/** The list of `compute` of corresponding items, of which there are `count`. */
function mapItems(
  b: Builder,
  x: Known,
  w: Known,
  at: string,
  compute: (x: Known, w: Known) => Known,
  count = (itemsOf(x) ?? itemsOf(w))?.length,
): Known | undefined {
  const right = count && spread(x, count);
  const left = count && spread(w, count);
  if (!right || !left) return undefined;
  const results = right.map((item, i) => compute(item, left[i]));
  return makeList(b, results, false, at);
}

/** Any number of paths that are constants are imported one by one, so that their files are compiled in. */
export const unrollEach = (b: Builder, f: Known, x: Known, w: Known, at: string): Known | undefined =>
  mapItems(b, x, w, at, (right, left) => apply(b, f, right, left, at), hasForm(f, 'import') ? lengthOf(x) : undefined);

export function unrollFold(b: Builder, f: Known, x: Known, w: Known, at: string): Known | undefined {
  const all = itemsOf(x);
  return all && (isNothing(w) ? all : [...all, w]).reduceRight((total, item) => apply(b, f, total, item, at));
}

export const isPair = (known: Known): boolean => hasForm(known, 'list') && !!known.form.pair;

const mayHaveFill = (known: Known): boolean =>
  isPair(known) || (known.kind === 'constant' && isArray(known.value) && !isFlat(known.value));

/** A scalar function, of which `compute` is one call. */
export const unrollScalar: typeof mapItems = (b, x, w, at, compute) =>
  mayHaveFill(x) || mayHaveFill(w) ? undefined : mapItems(b, x, w, at, compute);

/** The runtime's function of this name, if its arguments' items tell what it gives or spare it a list. */
export function applyToItems(b: Builder, name: string, x: Known, w: Known, at: string): Known | undefined {
  if (name === 'pair' && (x.kind !== 'constant' || w.kind !== 'constant')) return makePair(b, w, x, at);
  const index = itemsOf(w);
  if (name === 'pick' && index?.length === 2 && !isPair(w)) return b.runtime('pickAt', [...index, x], at);
  if (!hasForm(x, 'list')) return undefined;
  const all = x.form.items;
  switch (name) {
    case 'length':
      return constant(all.length);
    case 'first':
      return all[0];
    case 'pick':
      return w.kind === 'constant' && Number.isInteger(w.value) ? all.at(w.value as number) : undefined;
    case 'reverse':
      return b.lazy({ ...x.form, items: all.toReversed() }, at);
    default:
      return undefined;
  }
}
