// Under and Undo of functions whose make-up is known.
import { selectionFor } from '../../../runtime/modifiers/under/selections.ts';
import { inverseFor, type Inverse, type Step, type Suffix } from '../../../runtime/modifiers/undo/inverses.ts';
import { isScalarFunction } from '../../optimize/formula/index.ts';
import { atMost, below } from '../graph/integers.ts';
import { overBuffer } from '../graph/loops.ts';
import { isBuffer, load, update } from '../graph/memory.ts';
import { is, isNode, unsupported, type Expr } from '../graph/nodes.ts';
import { rangeOf, union } from '../graph/ranges.ts';
import { both, either, equal, isBit, not } from '../graph/scalars.ts';
import { minus, offsetOf, plus } from '../graph/sums.ts';
import { apply } from './apply.ts';
import { pervade, scalarFunction } from './arithmetic.ts';
import { sameShape, withAxis } from './checks.ts';
import { each, frameRank, leading, levelsOf, merged, tabulate } from './mapping.ts';
import {
  firstCell,
  firstIndex,
  gather,
  isNested,
  keptBy,
  numberAt,
  occurrences,
  pickedBy,
  positionsIn,
} from './selection.ts';
import { elementOf, owned } from './storing.ts';
import {
  cut,
  deshape,
  liesWithin,
  permuted,
  placesOf,
  reshape,
  reshaped,
  reverse,
  rotate,
  shift,
  transpose,
  windowsOf,
  type Window,
} from './structure.ts';
import type { Tracer } from './tracer.ts';
import {
  array,
  asArray,
  asAtom,
  atom,
  cellAt,
  choose,
  glyphOf,
  inBuffer,
  isOperation,
  isShort,
  newIndices,
  settle,
  shapeOf,
  sizeOf,
  type Arr,
  type Shape,
  type Value,
} from './values.ts';

type Edit = (part: Value) => Value;

const isDerived = (f: Value | undefined, glyph: string): f is Value & { kind: 'derived' } =>
  f?.kind === 'derived' && f.glyph === glyph;

/** `[F, G]` of `F∘G` or `(F G)`, or with one argument of `F○G`. */
function atopOf(f: Value, monadic = true): readonly Value[] | undefined {
  if (f.kind === 'train') return f.f ? undefined : [f.g, f.h];
  return isDerived(f, '∘') || (monadic && isDerived(f, '○')) ? [f.f, f.g as Value] : undefined;
}

/** What `f` gives whatever its arguments, if it is data or `k˙`. */
const constantIn = (f: Value | undefined): Value | undefined =>
  isDerived(f, '˙') ? f.f : f && !isOperation(f) ? f : undefined;

/** `[k, G, H]`, if `f` on one argument is `k G H 𝕩` for a constant. `H` is absent for `k⊸G`. */
function boundOf(f: Value): readonly [Value, Value, Value?] | undefined {
  const k = f.kind === 'train' || isDerived(f, '⊸') ? constantIn(f.f) : undefined;
  return k && (f.kind === 'train' ? [k, f.g, f.h] : [k, (f as { g: Value }).g]);
}

const noInverse = (): never => unsupported('it undoes a function that only the runtime can undo');

/** One of the calls in an inverse. */
function callStep(t: Tracer, name: Step, args: readonly Value[]): Value {
  if (isScalarFunction(name)) return pervade(t, scalarFunction(name), args);
  const [w, x] = [args[0], args[args.length - 1]];
  if (name === 'indicesInverse') return occurrences(t, x);
  if (x.kind !== 'array') return noInverse();
  switch (name) {
    case 'reverse':
      return x.shape.length ? reverse(t, x) : noInverse();
    case 'undoRotate':
      return x.shape.length ? rotate(t, w, x, -1) : noInverse();
    case 'undoTranspose':
      return transpose(x, 1);
    case 'undoReorderAxes':
      return unpermuted(t, w, x);
    case 'undoEnclose':
      return x.shape.length ? noInverse() : x.at([]);
    default:
      return noInverse();
  }
}

function undoPrimitive(t: Tracer, f: Value, suffix: Suffix, x: Value, w?: Value): Value {
  const follow = (term: Inverse): Value => {
    if (typeof term === 'number') return atom(term);
    if (typeof term === 'string') return { f, x, w }[term] as Value;
    const [name, ...terms] = term;
    return callStep(t, name, terms.map(follow));
  };
  return follow(inverseFor(glyphOf(f) ?? '', suffix, !!w) ?? noInverse());
}

/** `w F⁼ x` */
export function undo(t: Tracer, f: Value, x: Value, w?: Value): Value {
  const pair = atopOf(f, !w);
  if (pair) return undo(t, pair[1], undo(t, pair[0], x), w);
  const [k, step, inner] = (!w && boundOf(f)) || [];
  if (k && step) return inner ? undo(t, inner, undo(t, step, x, k)) : undo(t, step, x, k);
  if (isDerived(f, '˜')) return undoPrimitive(t, f.f, '˜', x, w);
  if (isDerived(f, '⁼')) return apply(t, f.f, x, w);
  const right = w
    ? undefined
    : isDerived(f, '⟜')
      ? [f.f, f.g]
      : f.kind === 'train' && glyphOf(f.f) === '⊢'
        ? [f.g, f.h]
        : undefined;
  if (right) return undoPrimitive(t, right[0] as Value, '˜', x, constantIn(right[1]) ?? noInverse());
  if (isDerived(f, '`') && !w && shapeOf(x).length && !isNested(t, x) && !elementOf(t, x as Arr).text) {
    const glyph = glyphOf(f.f);
    // The first cell is undone with an identity on its left.
    const identity = atom(glyph === '+' ? 0 : glyph === '×' ? 1 : noInverse());
    return undo(
      t,
      f.f,
      x,
      shift(
        t,
        '»',
        array(shapeOf(x).slice(1), () => identity),
        x,
      ),
    );
  }
  return undoPrimitive(t, f, '', x, w);
}

function unpermuted(t: Tracer, w: Value, x: Arr): Arr {
  const places = placesOf(t, w, x);
  return new Set(places).size < places.length
    ? noInverse()
    : permuted(
        x,
        places.map((_, axis) => places.indexOf(axis)),
      );
}

const hasShape = (t: Tracer, v: Value, shape: Shape): boolean =>
  v.kind === 'array' && v.shape.length === shape.length && shape.every((length, axis) => t.same(length, v.shape[axis]));

/** The left operand's result, which must have the shape of what it was given. */
function fitting(t: Tracer, v: Value, shape: Shape): Arr {
  const message = () => ['shapeChanged', shape, t.describe(v)] as const;
  return v.kind === 'array'
    ? { ...v, shape: sameShape(t, v.shape, shape, message), nestedFill: undefined }
    : t.fail(...message());
}

/** `x` with one element changed. */
function putAt(t: Tracer, x: Arr, index: Shape, v: Value): Arr {
  const offset = offsetOf(index, x.shape);
  const at = (i: Shape): Value =>
    choose(
      both(...i.map((each, axis) => equal(each, index[axis]))),
      () => v,
      () => x.at(i),
    );
  const flat = !isShort(x.shape) && v.kind === 'atom';
  if (flat && elementOf(t, x).text !== v.text) unsupported('it mixes numbers and characters in one array');
  if (x.shape.length === 1 && !isShort(x.shape) && v.kind === 'array' && v.shape.length === 1 && !isNested(t, x))
    return array(x.shape, at, { spliced: { base: x, position: offset, part: v } });
  return array(x.shape, at, flat ? { origin: { kind: 'update', base: x, offset, value: v.value } } : {});
}

/** `x` with a box of it changed. */
function putBox(x: Arr, windows: readonly Window[], v: Arr): Arr {
  return array(x.shape, (index) => {
    const inner = index.map((i, axis) => minus(i, windows[axis]?.start ?? 0));
    const tests = windows.flatMap(({ start, length }, axis) => [
      start === 0 ? 1 : atMost(0, inner[axis]),
      plus(start, length) === x.shape[axis] ? 1 : below(inner[axis], length),
    ]);
    return choose(
      both(...tests),
      () => v.at(inner),
      () => x.at(index),
    );
  });
}

/** `x` with the major cells at some positions changed. Unless they are `distinct`, those at one position must agree. */
function putCells(t: Tracer, x: Arr, given: Arr, cells: Arr, distinct: boolean): Arr {
  if (t.isEmpty(cells.shape)) return x;
  if (!given.shape.length)
    return putBox(x, [{ start: numberAt(given), length: 1 }], reshaped(cells, [1, ...cells.shape]));
  const [old, element] = [elementOf(t, x), elementOf(t, cells)];
  if (old.text !== element.text) unsupported('it mixes numbers and characters in one array');
  // Whatever is computed from a loop's array is stored first, so that the array can be changed in place.
  const apart = (each: Arr): Arr => {
    const { value, text } = elementOf(t, each);
    const reads = isNode(value) && [...value.free].some(isBuffer);
    return reads ? inBuffer(each.shape, owned(t, each, rangeOf(value)), text) : each;
  };
  const [positions, v] = [apart(given), apart(cells)];
  const offsetAt = (index: Shape): Expr =>
    offsetOf([asAtom(leading(positions, index)).value, ...index.slice(given.shape.length)], x.shape);
  const indices = newIndices(t.graph, v.shape);
  const start = owned(t, x, union(rangeOf(old.value), rangeOf(element.value)));
  const { buffer } = overBuffer(indices, start, 'any', (whole) => ({
    buffer: update(whole, offsetAt(indices), asAtom(v.at(indices)).value),
  }));
  if (
    !distinct &&
    isNode(element.value) &&
    indices.some((index) => (asAtom(v.at(indices)).value as typeof index).free.has(index))
  ) {
    tabulate(t, v.shape, (index) => {
      const [wanted, found] = [asAtom(v.at(index)).value, load(buffer, [offsetAt(index)])];
      t.require(either(equal(wanted, found), both(not(equal(wanted, wanted)), not(equal(found, found)))), () => [
        'conflict',
      ]);
      return atom(0);
    });
  }
  return inBuffer(x.shape, buffer, old.text);
}

/** A step that is not the `last` must take no element twice and add no fill, or it could not be undone on its own. */
function throughBound(t: Tracer, edit: Edit, g: Value, k: Value, x: Value, last: boolean): Value {
  const glyph = glyphOf(g) ?? '';
  const exact = (holds: boolean): unknown =>
    holds || unsupported('its right operand may take an element twice, or add fills');
  const selection = selectionFor(glyph, true);
  if (x.kind !== 'array' || !selection || selection.permutes) return undo(t, g, edit(apply(t, g, x, k)), k);
  exact(!isNested(t, k));
  if (glyph === '⊑') {
    exact(t.isEmpty(shapeOf(k)) === false);
    const index = pickedBy(t, k, x);
    return putAt(t, x, index, edit(x.at(index)));
  }
  if (glyph === '⥊') {
    const part = reshape(t, k, x);
    exact(
      t.same(sizeOf(part.shape), sizeOf(x.shape)) ||
        (is(sizeOf(part.shape), 'sum') && part.origin === x.origin && !!x.origin),
    );
    return reshaped(fitting(t, edit(part), part.shape), x.shape);
  }
  if (!selection.put) noInverse();
  if (glyph === '↑' || glyph === '↓') {
    const [windows, source] = windowsOf(t, glyph, k, x);
    exact(source === x);
    const part = cut(t, glyph, [windows, x]);
    const inside = glyph === '↓' ? 1 : both(...windows.map((window, axis) => liesWithin(t, window, x.shape[axis])));
    exact(last || inside === 1);
    const v = fitting(t, edit(part), part.shape);
    t.require(either(inside, t.simplify(equal(sizeOf(v.shape), 0))), () => ['addsFills']);
    return putBox(x, windows, v);
  }
  /** An empty list is for no axes at all, so Replicate by one can be undone. But for an empty list it is a mask. */
  const isIdle = (): boolean => glyph === '/' && t.decideEmpty(shapeOf(k));
  const undone = (v: Value): Value =>
    v.kind !== 'array' || hasShape(t, v, x.shape) || (x.shape.length === 1 && t.decideEmpty(x.shape))
      ? fitting(t, v, x.shape)
      : { ...v, nestedFill: undefined };
  exact(glyph !== '/' || shapeOf(k).length === 1);
  if (!(x.shape.length && t.same(shapeOf(k)[0] ?? 0, x.shape[0])) && isIdle()) return undone(edit(x));
  const [length] = withAxis(t, `${glyph}: the right argument`, x).shape;
  const positions = glyph === '⊏' ? positionsIn(t, asArray(k), length) : keptBy(t, k, length);
  const distinct = glyph === '⊏' ? !positions.shape.length : isBit(elementOf(t, k as Arr).value);
  exact(last || distinct);
  const part = gather(x, [positions]);
  const v = edit(part);
  if (x.shape.length > 1 && !hasShape(t, v, part.shape) && isIdle()) return undone(v);
  return putCells(t, x, positions, fitting(t, v, part.shape), distinct);
}

/** The glyphs of its steps, if it only takes elements by the shape alone. */
function selectionsIn(g: Value): string[] | undefined {
  const all = (parts: readonly Value[]): string[] | undefined => {
    const each = parts.map(selectionsIn);
    return each.every((glyphs) => !!glyphs) ? each.flat() : undefined;
  };
  const pair = atopOf(g);
  const [, step, inner] = boundOf(g) ?? [];
  const glyph = glyphOf(step ?? g) as string;
  if (step) return selectionFor(glyph, true) && all(inner ? [inner] : [])?.concat(glyph);
  if (isDerived(g, '˘') || isDerived(g, '¨') || (isDerived(g, '⎉') && constantIn(g.g))) return selectionsIn(g.f);
  if (pair) return all(pair);
  const selection = selectionFor(glyph, false);
  return glyph === '⊢' || (selection?.put ?? selection?.permutes) ? [glyph] : undefined;
}

/** Under `G¨`, `G˘` or `G⎉k`, for a structural `G`: each part goes back to its own element or cell. */
function throughEach(t: Tracer, edit: Edit, g: Value & { kind: 'derived' }, x: Arr, last: boolean): Value {
  const nested = isNested(t, x);
  const glyphs = (nested === (g.glyph === '¨') && selectionsIn(g.f)) || noInverse();
  const rank = nested ? x.shape.length : frameRank(x, g.g ? levelsOf(constantIn(g.g) as Value, false)[1] : -1);
  if (!nested && (!rank || rank === x.shape.length)) noInverse();
  const part = apply(t, g, x);
  const edited = edit(part);
  // A result of another shape is no error where every step has an inverse.
  if (!hasShape(t, edited, shapeOf(part)) && glyphs.every((glyph) => '⊢⌽⍉/'.includes(glyph))) noInverse();
  const v = fitting(t, edited, shapeOf(part));
  if (nested) return each(t, (element, given) => through(t, () => given as Value, g.f, element, last), x, v);
  const frame = x.shape.slice(0, rank);
  if (t.isEmpty(frame)) return x;
  const back = (index: Shape): Value =>
    through(t, (taken) => (taken.kind === 'array' ? cellAt(v, index) : v.at(index)), g.f, cellAt(x, index), last);
  return merged(t, tabulate(t, frame, back), x.shape.slice(rank));
}

/** `x`, changed so that `g` gives `edit` of what it gave before. */
function through(t: Tracer, given: Edit, g: Value, x: Value, last: boolean): Value {
  const edit: Edit = (part) => settle(t.graph, given(settle(t.graph, part)));
  const pair = atopOf(g);
  if (pair) return through(t, (part) => through(t, edit, pair[0], part, last), pair[1], x, false);
  const [k, step, inner] = boundOf(g) ?? [];
  if (k && step) {
    const outer: Edit = (part) => throughBound(t, edit, step, k, part, last);
    return inner ? through(t, outer, inner, x, false) : outer(x);
  }
  if (x.kind === 'array') {
    if (isDerived(g, '˘') || isDerived(g, '⎉') || isDerived(g, '¨')) return throughEach(t, edit, g, x, last);
    switch (selectionFor(glyphOf(g), false)?.put) {
      case 'putFirst':
        return putAt(t, x, firstIndex(t, x), edit(x.at(x.shape.map(() => 0))));
      case 'putFirstCell':
        return putCells(t, x, asArray(atom(0)), fitting(t, edit(firstCell(t, x)), x.shape.slice(1)), true);
      case 'putRavel':
        return reshaped(fitting(t, edit(deshape(x)), [sizeOf(x.shape)]), x.shape);
    }
  }
  return undo(t, g, edit(apply(t, g, x)));
}

/** `F⌾G` */
export function under(t: Tracer, f: Value, g: Value, x: Value, w: Value | undefined): Value {
  const left = w && apply(t, g, w);
  return through(t, (part) => apply(t, f, part, left), g, x, true);
}
