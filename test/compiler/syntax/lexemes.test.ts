import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GLYPH_OF_KEY } from '../../../compiler/syntax/keyboard.ts';
import { lexemes, tokenOf } from '../../../compiler/syntax/lexemes.ts';
import { PRIMITIVE_ROLES, tokenize } from '../../../compiler/syntax/tokens.ts';

const plain = ({ kind, role, value, spelling, glyph, text }) => ({ kind, role, value, spelling, glyph, text });

test('lexemes end where tokens do', () => {
  const unit = fc.constantFrom(...`aB_1.e¯π•𝕣𝕩""''# \t+⟨‿@`);
  let valid = 0;
  const agrees = (text) => {
    const found = [...lexemes(text)].flatMap((lexeme) => tokenOf(lexeme.text) ?? []);
    let tokens;
    try {
      tokens = tokenize({ file: '', text });
    } catch {
      return;
    }
    valid++;
    expect(found.map(plain)).toEqual(tokens.map(plain));
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 8 }), agrees), { seed: 1, numRuns: 3000 });
  expect(valid).toBeGreaterThan(500);
});

test('the keyboard has each glyph that is not ASCII, once', () => {
  const needed = [...PRIMITIVE_ROLES.keys(), ...'←⇐↩⟨⟩‿·⋄•𝕨𝕩𝕗𝕘𝕤𝕣𝕎𝕏𝔽𝔾𝕊¯π∞'].filter((glyph) => glyph > '~');
  expect([...GLYPH_OF_KEY.values()].sort()).toEqual([...needed, '\\'].sort());
});
