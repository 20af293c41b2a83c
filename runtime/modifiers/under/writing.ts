// Builds a value again, with other parts in the places that a structural function took.
import { subtract } from '../../arithmetic/scalar.generated.ts';
import { fromValues, item, items, prototypeOf } from '../../arrays/elements.ts';
import { alike } from '../../arrays/equality.ts';
import { boxed } from '../../arrays/make.ts';
import { sameShape, shapeOf, UNIT } from '../../arrays/shapes.ts';
import { extentOf } from '../../arrays/storage.ts';
import { fail, unlessFails } from '../../values/errors.ts';
import { Tuning } from '../../values/tuning.ts';
import { isArray, isNumeric, type Arr, type Flat, type Monad, type Value } from '../../values/types.ts';
import { failConflict, failShape, putCells } from './amend.ts';
import { Places, WHOLE, type Region, type Tree } from './places.ts';

function write(places: Places, tree: Tree, v: Value): boolean {
  if (isArray(tree)) {
    if (!isArray(v) || !sameShape(tree.shape, v.shape)) return false;
    for (let i = 0; i < tree.size; i++) if (!write(places, item(tree, i), item(v, i))) return false;
    return true;
  }
  if (isArray(v) && places.merged.has(tree)) v = boxed(UNIT, [v], v);
  const region = places.regionOf(tree as number);
  const written = (region.written ??= new Array<Value>(region.array.size));
  const index = (tree as number) - region.start;
  if (written[index] !== undefined && !alike(written[index], v)) failConflict();
  written[index] = v;
  for (let outer: Region | undefined = region; outer && !outer.changed; outer = outer.parent) outer.changed = true;
  return true;
}

function rebuild(places: Places, { array, opened, written, changed }: Region): Arr {
  if (!changed) return array;
  const data = items(array).slice();
  for (let i = 0; i < data.length; i++) {
    const inner = opened?.[i]?.changed ? opened[i] : undefined;
    const value = written?.[i];
    if (value !== undefined && inner) places.doubtful = true;
    if (value !== undefined || inner) data[i] = value ?? rebuild(places, inner as Region);
  }
  return fromValues(array.shape, data, prototypeOf(array));
}

function put(places: Places, tree: Tree, v: Value): Value | undefined {
  const [top, only, other] = places.regions;
  if (!other && !places.merged.size && isArray(tree) && isNumeric(tree) && only && tree.size > Tuning.Short) {
    if (!isArray(v) || !sameShape(tree.shape, v.shape)) return undefined;
    if (extentOf(tree).min >= only.start) return putCells(subtract(tree, only.start) as Flat, 1, v, only.array);
  }
  if (!write(places, tree, v)) return undefined;
  for (const region of places.regions) {
    if (region.parent || region === top || !region.changed) continue;
    if (!alike(item(rebuild(places, region), 0), item(region.array, 0))) {
      fail('⌾: the right operand adds a constant to the argument, and the left operand must not change it');
    }
  }
  return item(rebuild(places, top), 0);
}

/** A structural function, with the places that it takes from `x` and what is in them. */
export interface Taking {
  readonly forward: Monad;
  /** Is tried on a result that does not fit those places. */
  readonly inverse?: (v: Value) => Value | undefined;
  readonly x: Value;
  readonly places: Places;
  readonly tree: Tree;
  readonly taken: Value;
}

const isEmpty = (x: Value): x is Arr => isArray(x) && !x.size;

const changesNothing = (taken: Value, v: Value): boolean =>
  isEmpty(taken) && isArray(v) && sameShape(v.shape, taken.shape);

/** `x`, changed so that the function gives `v`. */
export function putBack({ forward, inverse, x, places, tree, taken }: Taking, v: Value): Value {
  if (changesNothing(taken, v)) return x;
  const result = isEmpty(taken) ? undefined : put(places, tree, v);
  if (result === undefined) return unlessFails(() => inverse?.(v)) ?? failShape(shapeOf(taken), v);
  if (!places.doubtful || alike(forward(result), v)) return result;
  return fail('⌾: no argument makes the right operand give the result of the left');
}

/** The same where `forward` is made of these steps, each of which takes elements from an array by its shape alone. */
export function putBySteps(steps: readonly Monad[], v: Value, x: Value, inverse?: Taking['inverse']): Value {
  const forward: Monad = (whole) => steps.reduce((outer, step) => step(outer), whole);
  const taken = forward(x);
  if (changesNothing(taken, v)) return x;
  const places = new Places(x);
  const tree = steps.reduce((outer, step) => step(places.open(outer)), WHOLE);
  return putBack({ forward, inverse, x, places, tree, taken }, v);
}
