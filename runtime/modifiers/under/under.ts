// Under. The right operand is taken apart into steps, and each step puts back what it took:
// - directly, for the everyday selections `⊑ ⊏ ⥊` and `k⊸⊑ k⊸⊏ k⊸/ k⊸↑ k⊸↓`, most of them on rows too, keeping typed storage;
// - element by element, for a pure `F¨`;
// - by tracing (trace.ts), for any other structural function;
// - and otherwise by Undo.
import { asArray, item, squeeze } from '../../arrays/elements.ts';
import { alike } from '../../arrays/equality.ts';
import { reshaped } from '../../arrays/make.ts';
import { listShape, sameShape, shapeOf, sizeOf } from '../../arrays/shapes.ts';
import { repeated } from '../../arrays/storage.ts';
import { pick, pickOffset, pickOffsets } from '../../primitives/pick.ts';
import { indices } from '../../primitives/replicate.ts';
import { BQNError, describe, fail, showShape } from '../../values/errors.ts';
import { call, primitive } from '../../values/functions.ts';
import {
  isArray,
  isFlat,
  isNumeric,
  type Arr,
  type Flat,
  type Fn,
  type Monad,
  type Value,
} from '../../values/types.ts';
import { mapElements } from '../each.ts';
import {
  atopOf,
  boundOf,
  constantOf,
  forkOf,
  glyphOf,
  isOneOf,
  isPure,
  modifierOf,
  operandOf,
  partsOf,
} from '../operands.ts';
import { undo } from '../undo/undo.ts';
import { boxOf, putAt, putBox, putCells, type Box } from './amend.ts';
import { Places, WHOLE } from './places.ts';
import { traceCall } from './trace.ts';

function failShape(taken: Value, v: Value): never {
  const given = isArray(v) && sameShape(v.shape, shapeOf(taken)) ? 'one whose elements differ in shape' : describe(v);
  return fail(
    `⌾: the left operand must keep the shape ${showShape(shapeOf(taken))} of its argument, but gave ${given}`,
  );
}

/** `edit` of `taken`, which must keep its shape. */
function sameShaped(edit: Monad, taken: Value): Arr {
  const v = edit(taken);
  return isArray(v) && sameShape(v.shape, shapeOf(taken)) ? v : failShape(taken, v);
}

/** The inverse of `g` on `v`, which does not fit the places of `taken`. */
function undoReshaped(g: Value, k: Value | undefined, taken: Value, v: Value): Value {
  try {
    return undo(g, v, k);
  } catch (error) {
    if (!(error instanceof BQNError)) throw error;
    return failShape(taken, v);
  }
}

/** Under `k G ⊢` (or `G`) by tracing; undefined, with `edit` not called, if that is not structural. */
function underTraced(edit: Monad, g: Value, k: Value | undefined, x: Value): Value | undefined {
  const places = new Places(x);
  const tree = traceCall(places, g, WHOLE, k);
  if (!tree?.traced) return undefined;
  const taken = call(g, x, k);
  const v = edit(taken);
  const nothing = isArray(taken) && !taken.size;
  if (nothing && isArray(v) && sameShape(v.shape, taken.shape)) return x;
  const result = nothing ? undefined : places.put(tree.value, v);
  if (result === undefined) return undoReshaped(g, k, taken, v);
  if (!places.doubtful || alike(call(g, result, k), v)) return result;
  return fail('⌾: no argument makes the right operand give the result of the left');
}

const underComputed = (edit: Monad, g: Value, k: Value | undefined, x: Value): Value => undo(g, edit(call(g, x, k)), k);

/** Under `k G ⊢` for a selection of major cells; undefined if `G` and `k` are not one of the direct forms. */
function underCells(edit: Monad, g: Fn, k: Value, x: Arr): Value | undefined {
  const size = sizeOf(x.shape, 1);
  const box = boxOf(g.glyph, k, x, 0);
  if (box) return putBox(box, sameShaped(edit, g(x, k)), x);
  const left = isArray(k) && k.size ? squeeze(k) : undefined;
  if (!left || !isNumeric(left)) return undefined;
  if (g.glyph === '⊏') return putCells(left, size, sameShaped(edit, g(x, left)), x);
  if (g.glyph !== '/' || left.shape.length !== 1) return undefined;
  const v = sameShaped(edit, g(x, left));
  return putCells(indices(left) as Flat, size, v, x);
}

/** Whether `w` is an empty array of indices. Pick refuses one, but CBQN's Under does not, and programs rely on that. */
const isNoIndices = (w: Value, x: Value): boolean => isArray(w) && !w.size && shapeOf(x).length > 0;

/** What `F⌾(w⊸⊑)x` gives to `F`. */
export const pickUnder = (w: Value, x: Value): Value => (isNoIndices(w, x) ? w : pick(w, x));

/** Under `k⊑⊢`; undefined if the indices nest more deeply than an array of them. */
function underPick(edit: Monad, k: Value, x: Arr): Value | undefined {
  const offset = isNoIndices(k, x) ? -1 : pickOffset(k, x);
  if (offset >= 0) return putAt(offset, edit(item(x, offset)), x);
  const offsets = isNoIndices(k, x) ? repeated(listShape(0), 0) : pickOffsets(k, x);
  return offsets && putCells(offsets, 1, sameShaped(edit, pickUnder(k, x)), x);
}

/** Under `k G ⊢`. */
function underBound(edit: Monad, g: Value, k: Value, x: Value): Value {
  if (isArray(x) && glyphOf(g) === '⊑') {
    const result = underPick(edit, k, x);
    if (result !== undefined) return result;
  } else if (isArray(x) && x.shape.length && typeof g === 'function' && g.glyph) {
    const result = g.glyph === '⌽' ? underComputed(edit, g, k, x) : underCells(edit, g, k, x);
    if (result !== undefined) return result;
  }
  return underTraced(edit, g, k, x) ?? underComputed(edit, g, k, x);
}

function underPrimitive(edit: Monad, g: Fn, x: Value): Value | undefined {
  if (isOneOf(g, '⊑')) return putAt(0, edit(g(x)), asArray(x));
  if (isOneOf(g, '⊏')) {
    const v = sameShaped(edit, call(g, x));
    return putBox(boxOf('⊏', 0, x as Arr, 0) as Box, v, x as Arr);
  }
  if (isOneOf(g, '⥊')) {
    const v = sameShaped(edit, call(g, x));
    return reshaped(v, shapeOf(x));
  }
  return isOneOf(g, '↑↓>∾«»') ? undefined : underComputed(edit, g, undefined, x);
}

function underEach(edit: Monad, g: Fn, f: Value, x: Arr): Value {
  const taken = g(x);
  const v = edit(taken);
  if (!isArray(v) || !sameShape(v.shape, x.shape)) return undoReshaped(g, undefined, taken, v);
  return mapElements('⌾', (element, part) => through(() => part as Value, f, element), x, v);
}

/** Under `G˘`, if `G` takes a box from each cell. */
function underRows(edit: Monad, g: Fn, x: Value): Value | undefined {
  const f = operandOf(g, '˘');
  const bound = glyphOf(f) === '⊏' ? [0, f as Fn] : f && boundOf(f);
  const box = bound && isArray(x) && x.size && boxOf(glyphOf(bound[1]), bound[0], x, 1);
  return box ? putBox(box, sameShaped(edit, g(x)), x) : undefined;
}

/**
 * Whether `g` is sure to take no element twice, to add no fill and to get back unchanged what a later step leaves alone,
 * so that such a step can be undone on its own. Merge and Join put an atom back enclosed.
 */
function isOneToOne(g: Value): boolean {
  const pair = atopOf(g);
  if (pair) return pair.every(isOneToOne);
  const bound = boundOf(g);
  if (!bound) return glyphOf(g) !== undefined && !isOneOf(g, '↑↓«»>∾');
  return typeof bound[0] === 'number' && isOneOf(bound[1], '⊑⊏↓⌽');
}

/** If `g` on one argument is `F G 𝕩` or `k F G 𝕩`: Under for the outer step, and `G`. */
function stepsOf(g: Fn): readonly [(edit: Monad, x: Value) => Value, Value] | undefined {
  const pair = modifierOf(g) === '○' ? [partsOf(g)[0], partsOf(g)[2]] : atopOf(g);
  if (pair) return [(edit, x) => through(edit, pair[0], x), pair[1]];
  const fork = forkOf(g);
  const k = fork && constantOf(fork[0]);
  return fork && k !== undefined ? [(edit, x) => underBound(edit, fork[1], k, x), fork[2]] : undefined;
}

/** `x`, changed so that `g` gives `edit` of what it gave before. */
function through(edit: Monad, g: Value, x: Value): Value {
  if (typeof g !== 'function') return underComputed(edit, g, undefined, x);
  const bound = boundOf(g);
  if (bound) return underBound(edit, bound[1], bound[0], x);
  const direct = g.glyph ? underPrimitive(edit, g, x) : underRows(edit, g, x);
  if (direct !== undefined) return direct;
  const steps = stepsOf(g);
  if (steps) {
    const [outer, inner] = steps;
    const whole = isOneToOne(inner) ? undefined : underTraced(edit, g, undefined, x);
    return whole ?? through((part) => outer(edit, part), inner, x);
  }
  const mapped = operandOf(g, '¨');
  if (mapped && isArray(x) && !isFlat(x) && isPure(mapped)) return underEach(edit, g, mapped, x);
  return underTraced(edit, g, undefined, x) ?? underUnknown(edit, g, x);
}

/** Computational Under, with a word of advice where a selection depends on the argument's values. */
function underUnknown(edit: Monad, g: Fn, x: Value): Value {
  const selection = modifierOf(g) === '⊸' ? partsOf(g)[2] : forkOf(g)?.[1];
  if (isOneOf(selection, '/⊏⊑↑↓⊔')) {
    fail(
      `⌾: the left argument of ${glyphOf(selection)} in the right operand may depend on the argument's shape, but not on its ` +
        `values; compute it first, as in {F⌾((G𝕩)⊸${glyphOf(selection)})𝕩}`,
    );
  }
  return underComputed(edit, g, undefined, x);
}

/** `F⌾G` */
export function under(f: Value, g: Value, x: Value, w?: Value): Value {
  const left = w === undefined ? w : call(g, w);
  return through((taken) => call(f, taken, left), g, x);
}

const pickFunction = /* @__PURE__ */ primitive('⊑', undefined, pick);

/** `value˙⌾(w⊸⊑)x` */
export function putPick(w: Value, value: Value, x: Value): Value {
  const offset = isArray(x) && !isNoIndices(w, x) ? pickOffset(w, x) : -1;
  return offset < 0 ? underBound(() => value, pickFunction, w, x) : putAt(offset, value, x as Arr);
}
