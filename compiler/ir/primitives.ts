// Every primitive, by the names under which the runtime exports it.

/** A primitive function's monadic and dyadic forms. */
export const functions: Readonly<Record<string, readonly [monad: string | undefined, dyad: string]>> = {
  '+': ['conjugate', 'add'],
  '-': ['negate', 'subtract'],
  '×': ['sign', 'multiply'],
  '÷': ['reciprocal', 'divide'],
  '⋆': ['exponential', 'power'],
  '√': ['squareRoot', 'root'],
  '⌊': ['floor', 'minimum'],
  '⌈': ['ceiling', 'maximum'],
  '|': ['absoluteValue', 'modulus'],
  '¬': ['not', 'span'],
  '∧': ['sortUp', 'and'],
  '∨': ['sortDown', 'or'],
  '<': ['enclose', 'lessThan'],
  '>': ['merge', 'greaterThan'],
  '≠': ['length', 'notEquals'],
  '=': ['rank', 'equals'],
  '≤': [undefined, 'lessOrEqual'],
  '≥': [undefined, 'greaterOrEqual'],
  '≡': ['depth', 'match'],
  '≢': ['shape', 'notMatch'],
  '⊣': ['identity', 'left'],
  '⊢': ['identity', 'right'],
  '⥊': ['deshape', 'reshape'],
  '∾': ['join', 'joinTo'],
  '≍': ['solo', 'couple'],
  '⋈': ['enlist', 'pair'],
  '↑': ['prefixes', 'take'],
  '↓': ['suffixes', 'drop'],
  '↕': ['range', 'windows'],
  '«': ['nudgeBack', 'shiftAfter'],
  '»': ['nudge', 'shiftBefore'],
  '⌽': ['reverse', 'rotate'],
  '⍉': ['transpose', 'reorderAxes'],
  '/': ['indices', 'replicate'],
  '⍋': ['gradeUp', 'binsUp'],
  '⍒': ['gradeDown', 'binsDown'],
  '⊏': ['firstCell', 'select'],
  '⊑': ['first', 'pick'],
  '⊐': ['classify', 'indexOf'],
  '⊒': ['occurrenceCount', 'progressiveIndexOf'],
  '∊': ['markFirsts', 'memberOf'],
  '⍷': ['deduplicate', 'find'],
  '⊔': ['groupIndices', 'group'],
  '!': ['assert', 'assertWithMessage'],
};

export const modifiers1: Readonly<Record<string, string>> = {
  '˙': 'constant',
  '˜': 'swap',
  '˘': 'cells',
  '¨': 'each',
  '⌜': 'table',
  '⁼': 'undo',
  '´': 'fold',
  '˝': 'insert',
  '`': 'scan',
};

export const modifiers2: Readonly<Record<string, string>> = {
  '∘': 'atop',
  '○': 'over',
  '⊸': 'before',
  '⟜': 'after',
  '⌾': 'under',
  '⊘': 'valences',
  '◶': 'choose',
  '⎉': 'atRank',
  '⚇': 'atDepth',
  '⍟': 'repeat',
  '⎊': 'tryCatch',
};

/** The runtime's name for the forms in which a primitive takes many cells at once, if it has any. */
export const cellFormsOf = (glyph: string): string | undefined =>
  '<≡≢⥊∾≍⋈↑↓↕«»⌽⍉/⊏⊑´˝`'.includes(glyph) ? `${modifiers1[glyph] ?? functions[glyph][1]}Forms` : undefined;
