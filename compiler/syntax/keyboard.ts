// The standard BQN keyboard: a backslash and then a key give a glyph.

/** Pairs of a key and its glyph, in the rows of a US keyboard, each row followed by its shifted form. */
export const KEYBOARD_ROWS: readonly (readonly (readonly [key: string, glyph: string])[])[] = [
  '`˜ 1˘ 2¨ 3⁼ 4⌜ 5´ 6˝ 8∞ 9¯ 0• -÷ =×',
  '~¬ !⎉ @⚇ #⍟ $◶ %⊘ ^⎊ (⟨ )⟩ _√ +⋆',
  'q⌽ w𝕨 e∊ r↑ t∧ u⊔ i⊏ o⊐ pπ [←',
  'W𝕎 E⍷ R𝕣 T⍋ I⊑ O⊒ {⊣ }⊢',
  "a⍉ s𝕤 d↕ f𝕗 g𝕘 h⊸ j∘ k○ l⟜ ;⋄ '↩",
  'S𝕊 F𝔽 G𝔾 H« K⌾ L» :· "˙',
  'z⥊ x𝕩 c↓ v∨ b⌊ m≡ ,∾ .≍ /≠',
  'Z⋈ X𝕏 V⍒ B⌈ M≢ <≤ >≥ ?⇐',
].map((row) => row.split(' ').map((pair) => [pair[0], pair.slice(1)]));

/** What replaces a backslash and the key that follows it. */
export const GLYPH_OF_KEY: ReadonlyMap<string, string> = new Map([...KEYBOARD_ROWS.flat(), [' ', '‿'], ['\\', '\\']]);
