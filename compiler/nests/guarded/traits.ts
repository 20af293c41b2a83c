// How the general path treats each primitive, as far as a guarded nest has to know.

export const enum Trait {
  /** It only passes arguments on. */
  Passes = 1,
  /** It takes no longer over a long right argument. */
  ConstantTime = 2,
  /** As a modifier, it keeps the fill of an empty argument, or gives that of numbers. */
  KeepsFills = 4,
  /** It can give a fill to a nested array. */
  GivesFills = 8,
  /** It calls its operand for each element or cell, but has a loop of its own for a primitive. */
  Loops = 16,
  /** It loops over cells. */
  Cells = 32,
  /** It loops with a value from the step before. */
  Carries = 64,
  /** It runs its operand backwards, or around a selection. */
  Inverts = 128,
  /** It keeps Cells from taking all of the cells at once. */
  OneCell = 256,
}

const ROWS: readonly (readonly [glyphs: string, traits: number])[] = [
  ['⊢⊣', Trait.Passes | Trait.ConstantTime],
  ['⊑⊏≠≢=⥊', Trait.ConstantTime],
  ['↑↓<⋈', Trait.ConstantTime | Trait.GivesFills],
  ['⊔↕', Trait.GivesFills],
  ['˙˜∘○⊸⟜', Trait.Passes | Trait.KeepsFills],
  ['⊘', Trait.KeepsFills],
  ['◶⍟', Trait.KeepsFills | Trait.OneCell],
  ['¨⌜', Trait.Loops | Trait.OneCell],
  ['˘⎉', Trait.Loops | Trait.Cells | Trait.GivesFills],
  ['´', Trait.Loops | Trait.Carries | Trait.KeepsFills],
  ['˝`', Trait.Loops | Trait.Carries],
  ['⌾', Trait.Inverts | Trait.OneCell],
  ['⁼', Trait.Inverts | Trait.OneCell | Trait.GivesFills],
];

const TRAITS = new Map(ROWS.flatMap(([glyphs, traits]) => [...glyphs].map((glyph) => [glyph, traits] as const)));

export const has = (glyph: string | undefined, trait: Trait): boolean => !!((TRAITS.get(glyph ?? '') ?? 0) & trait);
