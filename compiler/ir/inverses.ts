// The inverses of the scalar functions, by glyph.

/** An inverse as a scalar function of `x`, `w` and numbers. */
export type Inverse = readonly [name: string, ...args: ('x' | 'w' | number)[]];
export type Inverses = Readonly<Partial<Record<string, Inverse>>>;

export const MONADS: Inverses = {
  '+': ['conjugate', 'x'],
  '-': ['negate', 'x'],
  '÷': ['reciprocal', 'x'],
  '¬': ['not', 'x'],
  '⋆': ['logarithm', 'x'],
  '√': ['multiply', 'x', 'x'],
};

/** Those that do not mind the order of their arguments. */
export const EITHER_WAY: Inverses = {
  '+': ['subtract', 'x', 'w'],
  '×': ['divide', 'x', 'w'],
  '∧': ['divide', 'x', 'w'],
};

export const DYADS: Inverses = {
  ...EITHER_WAY,
  '-': ['subtract', 'w', 'x'],
  '÷': ['divide', 'w', 'x'],
  '¬': ['span', 'w', 'x'],
  '⋆': ['logarithmBase', 'w', 'x'],
  '√': ['power', 'x', 'w'],
};

/** `F˜⁼x` and `w F˜⁼ x` */
export const SELVES: Inverses = { '+': ['divide', 'x', 2], '×': ['squareRoot', 'x'], '∧': ['squareRoot', 'x'] };
export const SWAPS: Inverses = {
  ...EITHER_WAY,
  '-': ['add', 'w', 'x'],
  '÷': ['multiply', 'w', 'x'],
  '⋆': ['root', 'w', 'x'],
};
