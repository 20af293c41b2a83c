// Undo: takes an operand apart, down to primitives and to functions that carry their own inverse.
import { asArray } from '../../arrays/elements.ts';
import { matches } from '../../arrays/equality.ts';
import { sameShape, shapeOf } from '../../arrays/shapes.ts';
import { joinTo } from '../../primitives/join.ts';
import { shiftBefore } from '../../primitives/shift.ts';
import { drop, take } from '../../primitives/take.ts';
import { describe, fail, showShape } from '../../values/errors.ts';
import { call, derived, modifier1 } from '../../values/functions.ts';
import { isArray, type Arr, type Dyad, type Fn, type Value } from '../../values/types.ts';
import { swap } from '../combinators.ts';
import { each } from '../each.ts';
import { atopOf, constantOf, forkOf, glyphOf, isOneOf, modifierOf, partsOf } from '../operands.ts';
import { cells } from '../rank.ts';
import { repeatBy } from '../repeat.ts';
import { under } from '../under/under.ts';
import { inverseFor, WHOLE_SCANS, type Inverse, type Suffix } from './inverses.ts';
import { failToUndo } from './missing.ts';
import * as steps from './steps.ts';

const undoModifier = /* @__PURE__ */ modifier1(undo, '⁼');
const swapModifier = /* @__PURE__ */ modifier1(swap, '˜');

const inverseOf = (f: Value): Fn => derived((x, w) => undo(f, x, w), [f, undoModifier]);
/** As `inverseOf`, for the operand of Cells, which is never given an atom. */
function cellInverseOf(f: Value): Fn {
  return derived(
    (x, w) => {
      const cell = undo(f, x, w);
      return isArray(cell) ? cell : fail(`˘⁼: no inverse exists, since a cell would have to be ${describe(cell)}`);
    },
    [f, undoModifier],
  );
}

const swapOf = (f: Value): Fn => derived((x, w) => swap(f, x, w), [f, swapModifier]);

/** `x`, which as a result of this modifier must be an array of rank `least` or more. */
function resultOf(modifier: string, x: Value, least: number): Arr {
  if (isArray(x) && x.shape.length >= least) return x;
  return fail(`${modifier}⁼: the argument must be an array${least ? ' of rank 1 or more' : ''}, but is ${describe(x)}`);
}

/** `` F`⁼ ``, where `step` gives the elements from the results and those before them. */
export function undoScan(step: Dyad, result: Value, w?: Value): Value {
  const x = resultOf('`', result, 1);
  if (w === undefined) return x.shape[0] > 1 && x.size ? joinTo(take(1, x), step(drop(1, x), drop(-1, x))) : x;
  if (!sameShape(shapeOf(w), x.shape.slice(1))) {
    fail(`\`⁼: the left argument has shape ${showShape(shapeOf(w))}, which is not that of a cell of ${describe(x)}`);
  }
  return x.size ? step(x, shiftBefore(asArray(w), x)) : x;
}

/** No step takes more than three arguments. */
function evaluate(inverse: Inverse | undefined, f: Fn, x: Value, w: Value | undefined): Value | undefined {
  if (typeof inverse === 'string') return inverse === 'x' ? x : inverse === 'w' ? w : f;
  if (typeof inverse !== 'object') return inverse;
  const step = steps[inverse[0]] as (...args: (Value | undefined)[]) => Value;
  return step(evaluate(inverse[1], f, x, w), evaluate(inverse[2], f, x, w), evaluate(inverse[3], f, x, w));
}

const undoPrimitive = (f: Fn, suffix: Suffix, x: Value, w: Value | undefined): Value =>
  evaluate(inverseFor(f.glyph as string, suffix, w !== undefined), f, x, w) ?? failToUndo(f, suffix, w);

function undoFork([f, g, h]: readonly Value[], x: Value, w: Value | undefined): Value | undefined {
  const left = constantOf(f) ?? (isOneOf(f, '⊣') ? w : undefined);
  if (left !== undefined) return undo(h, undo(g, x, left), w);
  const right = constantOf(h);
  return right === undefined ? undefined : undo(f, undoSwap(g, x, right), w);
}

function undoDerived(self: Fn, x: Value, w: Value | undefined): Value | undefined {
  const [f, , g] = partsOf(self);
  const modifier = modifierOf(self);
  switch (modifier) {
    case '˜':
      return undoSwap(f, x, w);
    case '⁼':
      return call(f, x, w);
    case '⌜':
    case '¨':
      return modifier === '⌜' && w !== undefined ? undefined : each(inverseOf(f), resultOf(modifier, x, 0), w);
    case '˘':
      return cells(isOneOf(f, '⌽') && w === undefined ? f : cellInverseOf(f), resultOf(modifier, x, 1), w);
    case '`':
      return undoScan(
        (rest, previous) => (isOneOf(f, WHOLE_SCANS) ? undo(f, rest, previous) : each(inverseOf(f), rest, previous)),
        x,
        w,
      );
    case '○':
      return undo(g, undo(f, x, w === undefined ? w : call(g, w)));
    case '⌾':
      return under(inverseOf(f), g, x, w);
    case '⍟':
      return typeof g === 'number' ? repeatBy(f, -g, x, w) : undefined;
    case '⊘':
      return undo(w === undefined ? f : g, x, w);
    case '⊸': {
      const left = w === undefined ? constantOf(f) : call(f, w);
      return left === undefined ? undefined : undo(g, x, left);
    }
    case '⟜': {
      if (w !== undefined) return undo(g, undo(f, x, w));
      const right = constantOf(g);
      return right === undefined ? undefined : undoSwap(f, x, right);
    }
    default:
      return undefined;
  }
}

/** The `y` for which `y F w` is `x`, where `F` is a train or comes from a primitive modifier. */
function solveLeft(self: Fn, x: Value, w: Value): Value | undefined {
  const pair = atopOf(self);
  if (pair) return undoSwap(pair[1], undo(pair[0], x), w);
  const fork = forkOf(self);
  if (fork) {
    const [left, right] = [constantOf(fork[0]), constantOf(fork[2])];
    if (left !== undefined) return undoSwap(fork[2], undo(fork[1], x, left), w);
    return right === undefined ? undefined : undoSwap(fork[0], undoSwap(fork[1], x, right), w);
  }
  const [f, , g] = partsOf(self);
  switch (modifierOf(self)) {
    case '˜':
      return undo(f, x, w);
    case '⁼':
      return undoSwap(f, w, x);
    case '○':
      return undo(g, undoSwap(f, x, call(g, w)));
    case '⊸':
      return undo(f, undoSwap(g, x, w));
    case '⟜':
      return undoSwap(f, x, call(g, w));
    case '⊘':
      return undoSwap(g, x, w);
    default:
      return undefined;
  }
}

/** `F˜⁼` */
function undoSwap(f: Value, x: Value, w: Value | undefined): Value {
  if (typeof f !== 'function') return undo(f, x);
  if (f.swapUndo) return f.swapUndo(x, w);
  if (f.glyph) return undoPrimitive(f, '˜', x, w);
  const [operand, modifier] = partsOf(f);
  const glyph = glyphOf(modifier);
  if (glyph === '¨') return each(inverseOf(swapOf(operand)), resultOf(glyph, x, 0), w);
  if (glyph === '˘') return cells(cellInverseOf(swapOf(operand)), resultOf(glyph, x, 1), w);
  if (w !== undefined) return solveLeft(f, x, w) ?? failToUndo(f, '˜', w);
  return glyph === '˜' ? undoSwap(operand, x, w) : failToUndo(f, '˜', w);
}

/** `F⁼` */
export function undo(f: Value, x: Value, w?: Value): Value {
  if (typeof f !== 'function') {
    return matches(f, x) ? x : fail(`⁼: the operand is a constant, ${describe(f)}, which the argument does not match`);
  }
  if (f.undo) return f.undo(x, w);
  if (f.glyph) return undoPrimitive(f, '', x, w);
  const pair = atopOf(f);
  if (pair) return undo(pair[1], undo(pair[0], x), w);
  const fork = forkOf(f);
  return (fork ? undoFork(fork, x, w) : undoDerived(f, x, w)) ?? failToUndo(f, '', w);
}
