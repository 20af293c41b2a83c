// A scalar function on any values.
// Flat arguments go to the function's loop or kernel; everything else is taken apart here, which also reports every error.
import { fromValues, prototypeOf } from '../arrays/elements.ts';
import { blank } from '../arrays/fills.ts';
import { newValues, refilled } from '../arrays/make.ts';
import { sameShape, sizeOf } from '../arrays/shapes.ts';
import { unlessFails } from '../values/errors.ts';
import { holdsLists, isArray, isFlat, Kind, textIn, type Value } from '../values/types.ts';
import { agreedShape, element, onAtoms, type Left } from './atoms.ts';
import { runFlat } from './flat.ts';
import { onLists } from './lists.ts';
import { shortResults, startsNested } from './short.ts';
import { valueOfInput } from './table.ts';
import type { Input, Operator } from './types.ts';

const blankLeaf = (x: Left): Left => (isArray(x) && x.kind === Kind.Boxed ? x : (blank(x) ?? x));

/** Whether the first element of `y` gives the same fill as `fill` does, where that is seen at a glance. */
function leads(y: Left, fill: Left): boolean {
  if (!isArray(y) || isFlat(y)) return true;
  const first = y.kind === Kind.Boxed ? y.data[0] : undefined;
  if (first === fill) return true;
  if (!isArray(first) || !isArray(fill) || !isFlat(first) || !isFlat(fill)) return false;
  return textIn(first) === textIn(fill) && sameShape(first.shape, fill.shape);
}

/** The result's fill, which is the function of the arguments' fills unless that fails. */
function resultFill(op: Operator, w: Left, x: Value, first: Left): Left {
  const a = w === undefined ? w : prototypeOf(w);
  const b = prototypeOf(x);
  if (b === undefined || (a === undefined && w !== undefined)) return undefined;
  // Without this, each level of enclosing would double the work.
  if (first !== undefined && leads(w, a) && leads(x, b)) return first;
  return unlessFails(() => pervade(op, a, b, true)) ?? (w === undefined ? b : undefined);
}

function onNested(op: Operator, w: Left, x: Value, blanked?: boolean): Value {
  const held = holdsLists(x) ? x : holdsLists(w) && w;
  const whole = held && !blanked ? onLists(op, [w ?? 0, x], held) : undefined;
  if (whole) return refilled(whole, resultFill(op, w, x, undefined));
  const shape = agreedShape(op, w, x);
  const size = sizeOf(shape);
  const data = newValues(size);
  for (let i = 0; i < size; i++) data[i] = pervade(op, element(w, i, size), element(x, i, size) as Value, blanked);
  return fromValues(shape, data, resultFill(op, w, x, size ? data[0] : undefined));
}

/** `w F x`, or `F x` without `w`. With `blanked`, numbers count as 0 and characters as spaces. */
export function pervade(op: Operator, w: Left, x: Input, blanked?: boolean): Value {
  if (blanked) {
    w = blankLeaf(w);
    x = blankLeaf(x as Value) as Value;
  }
  const left = w ?? 0;
  if (typeof left === 'number' && typeof x === 'number') return op.onNumbers(left, x);
  const short = shortResults(op, left, x);
  if (short) return short;
  if ((typeof x !== 'object' || x.kind === Kind.Namespace) && !isArray(w)) return onAtoms(op, w, x);
  return (
    (startsNested(left) || startsNested(x) ? undefined : runFlat(op, [left, x])) ??
    onNested(op, w, valueOfInput(x), blanked)
  );
}
