// Making and calling functions and modifiers.
import type { CellForms } from './cells.ts';
import { describe, fail } from './errors.ts';
import type { Dyad, Fn, Monad, Value } from './types.ts';

/** Calls any value. Data returns itself. */
export const call = (f: Value, x: Value, w?: Value): Value => (typeof f === 'function' ? f(x, w) : f);

/** Any value as something to call in a loop. */
export const callable = (f: Value): Fn => (typeof f === 'function' ? f : () => f);

/** A primitive function as a value. */
export function primitive(glyph: string, monad: Monad | undefined, dyad: Dyad, cells?: CellForms): Fn {
  const one = monad ?? (() => fail(`${glyph}: needs a left argument`));
  const f: Fn = (x, w) => (w === undefined ? one(x) : dyad(w, x));
  f.glyph = glyph;
  f.monad = one;
  f.dyad = dyad;
  f.cells = cells;
  f.scalarValences = '+-×÷⋆√⌊⌈|¬'.includes(glyph) ? 2 : '∧∨<>≠=≤≥'.includes(glyph) ? 1 : 0;
  return f;
}

/** A modifier as a value. */
export function modifier(operands: 1 | 2, modify: (f: Value, g?: Value) => Value): Fn {
  const self: Fn = () => fail(`Cannot call a ${operands}-modifier as a function`);
  self.operands = operands;
  self.modify = modify;
  return self;
}

/** Marks `run` as derived from `parts`: `[f, modifier]` or `[f, modifier, g]`. */
export function derived(run: Fn, parts: readonly Value[]): Fn {
  run.parts = parts;
  return run;
}

/** How the runtime implements a modifier: its operands, then the derived function's arguments. */
export type Modifier1 = (f: Value, x: Value, w?: Value) => Value;
export type Modifier2 = (f: Value, g: Value, x: Value, w?: Value) => Value;

/** A 1-modifier as a value: a primitive if it has a glyph. */
export function modifier1(run: Modifier1, glyph?: string, cells?: CellForms): Fn {
  const self: Fn = modifier(1, (f) => derived((x, w) => run(f, x, w), [f, self]));
  self.glyph = glyph;
  self.cells = cells;
  return self;
}

/** A 2-modifier as a value: a primitive if it has a glyph. */
export function modifier2(run: Modifier2, glyph?: string): Fn {
  const self: Fn = modifier(2, (f, g) => derived((x, w) => run(f, g as Value, x, w), [f, self, g as Value]));
  self.glyph = glyph;
  return self;
}

/** Applies a value that should be a modifier: a 2-modifier if `g` is given. */
export function modify(m: Value, f: Value, g?: Value): Value {
  const operands = g === undefined ? 1 : 2;
  if (typeof m === 'function' && m.operands === operands && m.modify) return m.modify(f, g);
  return fail(`Cannot use ${describe(m)} as a ${operands}-modifier`);
}

/** The train `(G H)`. */
export function train2(g: Value, h: Value): Fn {
  const run: Fn = (x, w) => call(g, call(h, x, w));
  run.train = [g, h];
  return run;
}

/** The train `(F G H)`, or `(G H)` when `f` is Nothing. */
export function train3(f: Value | undefined, g: Value, h: Value): Fn {
  if (f === undefined) return train2(g, h);
  const run: Fn = (x, w) => {
    const right = call(h, x, w);
    return call(g, right, call(f, x, w));
  };
  run.train = [f, g, h];
  return run;
}
