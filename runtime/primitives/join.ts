// Join and Join To. Fast paths: atoms, and short lists of one storage; a list of lists is one concatenation; and a
// long array grows in place.
import { copiedFrom, extended, isOftenCopied } from '../arrays/changes.ts';
import { spanJoined } from '../arrays/spans.ts';
import { canStore, canStoreAll, concatenate, resultForAll, storedAtom } from '../arrays/concatenate.ts';
import { asArray, asBoxed, fromValues, isDeep, item, prototypeOf } from '../arrays/elements.ts';
import { commonFill } from '../arrays/fills.ts';
import { boxed, checkSize, MAX_BOXED, newNumbers, newValues, plain, reshaped } from '../arrays/make.ts';
import { copyRun } from '../arrays/move.ts';
import { setNumber } from '../arrays/numbers.ts';
import { advance, listShape, sameShape, shapeOf, sizeOf, stridesOf, withLength } from '../arrays/shapes.ts';
import { shortened } from '../arrays/storage.ts';
import { strided } from '../arrays/strided.ts';
import { describe, fail, showShape } from '../values/errors.ts';
import { noCommonCell } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  isPlain,
  isTyped,
  Kind,
  type Arr,
  type Boxed,
  type Plain,
  type PlainKind,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';
import { pair } from './merge.ts';

/** How many major cells `part` adds to an array of the shape `whole`: -1 if its cells do not fit. */
export function cellsAdded(part: Shape, whole: Shape): number {
  const missing = whole.length - part.length;
  if (missing < 0 || missing > 1) return -1;
  for (let axis = 1; axis < whole.length; axis++) if (part[axis - missing] !== whole[axis]) return -1;
  return missing || part[0];
}

/** The type of an atom, or of a list or a unit in plain storage, as a kind; otherwise undefined. */
function plainKindOf(x: Value): PlainKind | undefined {
  if (typeof x !== 'object')
    return typeof x === 'number' ? Kind.Plain : typeof x === 'string' ? Kind.PlainText : undefined;
  return x.kind !== Kind.Namespace && isPlain(x) && x.shape.length <= 1 ? x.kind : undefined;
}

/** The result is a list unless it is given a shape. */
function joinPlain(kind: PlainKind, w: Value, x: Value, shape?: Shape): Arr | undefined {
  const before = typeof w === 'object' ? (w as Plain).size : 1;
  const size = before + (typeof x === 'object' ? (x as Plain).size : 1);
  if (size > Tuning.Short) return undefined;
  const data = newNumbers(size);
  if (typeof w === 'object') for (let i = 0; i < before; i++) data[i] = (w as Plain).data[i];
  else data[0] = storedAtom(w);
  if (typeof x === 'object') for (let i = before; i < size; i++) data[i] = (x as Plain).data[i - before];
  else data[before] = storedAtom(x);
  return plain(kind, shape ?? listShape(size), data);
}

/** For lists and units that hold other values. */
function joinValues(w: Boxed, x: Boxed): Arr {
  const a = w.data;
  const b = x.data;
  const data = newValues(a.length + b.length);
  for (let i = 0; i < a.length; i++) data[i] = a[i];
  for (let i = 0; i < b.length; i++) data[a.length + i] = b[i];
  return boxed(listShape(data.length), data, commonFill(w.fill, x.fill));
}

const isFewValues = (x: Value): x is Boxed =>
  typeof x === 'object' && x.kind === Kind.Boxed && x.shape.length <= 1 && x.size > 0 && x.size <= Tuning.FewValues;

/** `w` and then the elements of `x`, if the storage of `w` can take those. */
function joinFlat(w: Value, x: Value, shape: Shape, size: number): Typed | undefined {
  if (!isArray(w) || !isTyped(w) || !(isArray(x) ? canStoreAll(w, x) : canStore(w, x))) return undefined;
  const result = extended(w, shape, size);
  if (isArray(x)) copyRun(x, 0, result, w.size, x.size);
  else setNumber(result, w.size, storedAtom(x));
  return result;
}

/** The same where `w` is nested, and `x` is short beside it. */
function joinNested(w: Value, x: Value, shape: Shape, size: number): Arr | undefined {
  if (!isArray(w) || isFlat(w) || w.size <= Tuning.FewValues || 4 * size > 5 * w.size) return undefined;
  if (size === w.size) return undefined;
  checkSize(size, MAX_BOXED);
  if (w.kind === Kind.Lists && !isOftenCopied(w)) return copiedFrom(w, concatenate([w, x], shape, size));
  return spanJoined(w, x, shape, commonFill(w.fill, prototypeOf(x)));
}

/** `w∾x` */
export function joinTo(w: Value, x: Value): Arr {
  const longer = typeof x !== 'object' && isArray(w) && w.shape.length === 1 && w.size >= Tuning.Short;
  return (longer && joinFlat(w, x, listShape(w.size + 1), w.size + 1)) || joinAny(w, x);
}

function joinAny(w: Value, x: Value): Arr {
  const kind = plainKindOf(x);
  const short = kind !== undefined && kind === plainKindOf(w) && joinPlain(kind, w, x);
  if (short) return short;
  if (!isArray(w) && !isArray(x)) return pair(w, x);
  if (isFewValues(w) && isFewValues(x)) return joinValues(w, x);
  const a = shapeOf(w);
  const b = shapeOf(x);
  const whole = a.length > b.length ? a : b.length ? b : listShape(1);
  const before = cellsAdded(a, whole);
  const after = cellsAdded(b, whole);
  if (before < 0 || after < 0) fail(noCommonCell(a, b));
  const shape = withLength(whole, before + after);
  const size = sizeOf(shape);
  if (size > Tuning.Short)
    return joinFlat(w, x, shape, size) ?? joinNested(w, x, shape, size) ?? concatenate([w, x], shape, size);
  const alike = isArray(w) && isArray(x) && isPlain(w) && w.kind === x.kind;
  return (alike && joinPlain(w.kind, w, x, shape)) || concatenate([w, x], shape, size);
}

/** `∾x` */
export function join(x: Value): Value {
  if (!isArray(x)) return fail(`∾: the argument must be an array, but is ${describe(x)}`);
  if (!x.size) return joinEmpty(x);
  if (!x.shape.length) return isDeep(x) ? item(x, 0) : x;
  if (isFlat(x)) return lowRank(x);
  if (x.shape.length > 1) return joinBlocks(asBoxed(x));
  return x.kind === Kind.Lists ? shortened(x.data.ravel) : joinList(x);
}

const lowRank = (x: Arr): never => fail(`∾: some element must have at least the argument's rank, ${x.shape.length}`);

function joinEmpty(x: Arr): Arr {
  const fill = prototypeOf(x);
  if (fill === undefined) return x;
  const rank = x.shape.length;
  // `⟨⟩` has the fill 0 here, and must join to itself in any shape.
  if (!isArray(fill)) return fromValues(x.shape, [], 0);
  const { shape } = fill;
  if (shape.length < rank) fail(`∾: the fill of an empty argument must have at least its rank, ${rank}`);
  return fromValues(
    shape.map((length, axis) => (axis < rank ? length * x.shape[axis] : length)),
    [],
    prototypeOf(fill),
  );
}

function joinList(x: Boxed): Arr {
  const parts = x.data;
  let total = 0;
  let rank = 0;
  for (let i = 0; i < parts.length && rank < 2; i++) {
    const part = parts[i];
    total += isArray(part) ? part.size : 1;
    if (isArray(part)) rank = Math.max(rank, part.shape.length);
  }
  if (total && rank === 1) return concatenate(parts, listShape(total), total);
  let whole = shapeOf(parts[0]);
  for (let i = 1; i < parts.length; i++) if (shapeOf(parts[i]).length > whole.length) whole = shapeOf(parts[i]);
  if (!whole.length) lowRank(x);
  let length = 0;
  for (let i = 0; i < parts.length; i++) {
    const shape = shapeOf(parts[i]);
    const added = cellsAdded(shape, whole);
    if (added < 0) fail(noCommonCell(whole, shape));
    length += added;
  }
  const size = length * sizeOf(whole, 1);
  // An empty result has the first element's fill.
  return concatenate(size ? parts : [parts[0]], withLength(whole, length), size);
}

const OMITTED = -1;

/** Along each axis of `x`, the length of each position, read from the lines through an element of the highest rank. */
function blockLengths(x: Boxed, top: number): number[][] {
  const whole = shapeOf(x.data[top]);
  return x.shape.map((count, axis) => {
    const stride = sizeOf(x.shape, axis + 1);
    const start = top - (Math.floor(top / stride) % count) * stride;
    return Array.from({ length: count }, (_, i) => {
      const shape = shapeOf(x.data[start + i * stride]);
      return shape.length === whole.length ? shape[axis] : OMITTED;
    });
  });
}

/** Blocks of one shape are merged, and then each of their leading axes goes after the one that it extends. */
function joinLike(x: Boxed): Arr {
  const block = shapeOf(x.data[0]);
  const rank = x.shape.length;
  const whole = [...x.shape, ...block];
  const strides = stridesOf(whole);
  const order = [...x.shape.flatMap((_, axis) => [axis, rank + axis]), ...[...whole.keys()].slice(2 * rank)];
  const merged = concatenate(x.data, whole, sizeOf(whole));
  const arranged = strided(
    merged,
    order.map((axis) => whole[axis]),
    order.map((axis) => strides[axis]),
  );
  return reshaped(
    arranged,
    block.map((length, axis) => length * (x.shape[axis] ?? 1)),
  );
}

function joinBlocks(x: Boxed): Arr {
  const rank = x.shape.length;
  const parts = x.data;
  let top = 0;
  for (let i = 1; i < parts.length; i++) if (shapeOf(parts[i]).length > shapeOf(parts[top]).length) top = i;
  if (shapeOf(parts[top]).length < rank) lowRank(x);
  const trailing = shapeOf(parts[top]).slice(rank);
  if (parts.every((part) => sameShape(shapeOf(part), shapeOf(parts[top]))) && sizeOf(shapeOf(parts[top])))
    return joinLike(x);
  const lengths = blockLengths(x, top);
  const starts = lengths.map((line) => {
    let sum = 0;
    return [0, ...line.map((length) => (sum += Math.abs(length)))];
  });
  const shape = starts.map((line) => line[line.length - 1]).concat(trailing);
  const strides = x.shape.map((_, axis) => sizeOf(shape, axis + 1));
  const result = resultForAll(parts, shape, sizeOf(shape));
  const position = x.shape.map(() => 0);
  const row = position.slice(1);
  const extent = position.slice();
  for (const element of parts) {
    const part = asArray(element);
    let own = 0;
    let fits = true;
    for (let axis = 0; axis < rank; axis++) {
      const length = lengths[axis][position[axis]];
      if (length !== OMITTED) fits &&= part.shape[own++] === length;
      extent[axis] = Math.abs(length);
    }
    if (!fits || part.shape.length !== own + trailing.length || trailing.some((n, i) => n !== part.shape[own + i])) {
      const block = position.map((i, axis) => lengths[axis][i]).filter((length) => length !== OMITTED);
      const wanted = showShape(block.concat(trailing));
      fail(
        `∾: the element at ${showShape(position)} must have shape ${wanted} to fit, but has ${showShape(part.shape)}`,
      );
    }
    const run = extent[rank - 1] * strides[rank - 1];
    for (let from = 0; from < part.size; from += run) {
      let to = starts[rank - 1][position[rank - 1]] * strides[rank - 1];
      for (let axis = 0; axis < rank - 1; axis++) to += (starts[axis][position[axis]] + row[axis]) * strides[axis];
      copyRun(part, from, result, to, run);
      advance(row, extent);
    }
    advance(position, x.shape);
  }
  return result;
}
