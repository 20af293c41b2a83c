// What a writer probably meant.
import { closestMatch } from 'leven';
import { Role, type Expression } from './tree.ts';

/** Characters that are not BQN, with the BQN that they resemble or stand for in other languages. */
const LOOK_ALIKES: readonly (readonly [string, string])[] = [
  ['*', '× (multiply) or ⋆ (power)'],
  ['∗✱★☆', '⋆ (power) or × (multiply)'],
  ['−–—‐‑', '- (subtract) or ¯ (in a negative number)'],
  ['⁻‾ˉ', '¯'],
  ['^', '⋆ (power) or ∧ (and)'],
  ['~∼', '¬ (not) or ˜ (swap)'],
  ['%', '| (modulus, with the divisor on the left) or ÷'],
  ['&⋀ʌ', '∧'],
  ['⋁', '∨'],
  ['∣│¦', '|'],
  ['✕✖⨯', '×'],
  ['“”„″', 'a straight double quote, "'],
  ['‘’‚′', "a straight single quote, '"],
  ['\u00a0\u2002\u2003\u2007\u2009\u202f\u3000', 'an ordinary space'],
  ['〈〈‹❬', '⟨'],
  ['〉〉›❭', '⟩'],
  ['⬅⟵', '←'],
  ['↲↵⮐', '↩'],
  ['◇◊♢', '⋄'],
  ['∙⋅・', '· (Nothing) or • (before a system value)'],
  ['◦°⍤', '∘ (Atop) or ⎉ (Rank)'],
  ['◯⍥', '○'],
  ['⌣⁀', '‿'],
  ['\\⍀', '` (Scan), or "" for a quote inside a string'],
  ['⌿', '˝ (Insert) or / (Replicate)'],
  ['⍳ι', '↕ (Range) or ⊐ (Index of)'],
  ['⍴ρ', '⥊ (Reshape) or ≢ (Shape)'],
  ['⍵ω', '𝕩'],
  ['⍺α', '𝕨'],
  ['∇', '𝕊'],
  ['⍨', '˜'],
  ['⍣', '⍟'],
  ['⊂', '< (Enclose)'],
  ['⊃', '⊑ (First, Pick)'],
  ['⊆⌸', '⊔ (Group)'],
  ['⊖', '⌽'],
  ['⌷', '⊏ (Select)'],
  ['⍪', '∾'],
  ['⍸', '/ (Indices)'],
  ['∪', '⍷ (Deduplicate)'],
  ['∈ϵε', '∊'],
  ['⍬', '⟨⟩'],
  ['⍝', '# (a comment)'],
  ['⎕', '• (before a system value)'],
  ['⍎', '•BQN'],
  ['⍕', '•Fmt'],
];

/** The message for a character that is no token. */
export function unknownCharacter(char: string): string {
  const code = `U+${(char.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
  if (/\p{Surrogate}/u.test(char)) return `The source is not valid Unicode: ${code} is half of a UTF-16 pair`;
  const shown = char === '\u00a0' ? 'no-break space ' : /[\p{C}\p{Z}]/u.test(char) ? '' : `${char} `;
  const meant = LOOK_ALIKES.find(([chars]) => chars.includes(char))?.[1];
  if (!meant && /\p{L}/u.test(char)) return `Unknown character ${shown}(${code}): it cannot be part of a name`;
  return `Unknown character ${shown}(${code})${meant ? `. Did you mean ${meant}?` : ''}`;
}

/** A sentence that offers the spelling nearest to a normalised name, or nothing if none is near. */
export function suggestName(key: string, spellings: ReadonlyMap<string, string>): string {
  const maxDistance = key.length < 3 ? 0 : key.length < 4 ? 1 : 2;
  const nearest = key.length < 100 ? closestMatch(key, [...spellings.keys()], { maxDistance }) : undefined;
  return nearest === undefined ? '' : `. Did you mean ${spellings.get(nearest)}?`;
}

/** A name as it is spelled in another role. */
export function respell(spelling: string, role: Role): string {
  const [, dot, first, rest] = /^(•?)_*(.)(.*?)_*$/u.exec(spelling) as string[];
  const special = [...'𝕨𝕩𝕗𝕘𝕤𝕎𝕏𝔽𝔾𝕊'];
  const index = special.indexOf(first);
  if (index >= 0) return special[(index % 5) + (role === Role.Function ? 5 : 0)];
  const stem = (role === Role.Function ? first.toUpperCase() : first.toLowerCase()) + rest;
  return dot + (role === Role.Modifier2 ? `_${stem}_` : role === Role.Modifier1 ? `_${stem}` : stem);
}

function spellingOf(term: Expression): string | undefined {
  if (term.kind === 'field') return term.names.at(-1)?.spelling;
  return term.kind === 'name' || term.kind === 'system' ? term.spelling : undefined;
}

/** For two subjects side by side. */
export function suggestForPair(left: Expression, right: Expression): string {
  const name = spellingOf(left);
  const last = left.kind === 'list' ? left.items.at(-1) : undefined;
  if (last?.kind === 'primitive' && last.glyph === '-') return 'A negative number is written with ¯, as in ¯2';
  if (name && right.kind === 'list' && right.merge) return `To index ${name}, write the index first, as in 1⊑${name}`;
  const show = (term: Expression): string | undefined =>
    term.kind === 'literal' && typeof term.value === 'number' ? String(term.value).replace('-', '¯') : spellingOf(term);
  const example = show(left) && show(right) ? `${show(left)}‿${show(right)}` : '1‿2';
  const join = `To make a list, join them with ‿, as in ${example}`;
  const called = name ?? spellingOf(right);
  const call = called && `To call ${called}, spell it as a function: ${respell(called, Role.Function)}`;
  return call ? (name ? `${call}. ${join}` : `${join}. ${call}`) : join;
}

/** For a function that has a subject on its left and nothing on its right. */
export function suggestForCall(f: Expression): string {
  const name = spellingOf(f);
  if (name) return `To use ${name} as a value, spell it ${respell(name, Role.Subject)}`;
  return `To make a function with its left argument fixed, use ⊸, as in 1⊸${f.kind === 'primitive' ? f.glyph : '+'}`;
}
