// Strings, as nests read them.

/** So short a string is read sooner than a regular expression starts. */
const BRIEF = 12;

export function hasSurrogates(text: string): boolean {
  if (text.length > BRIEF) return /[\ud800-\udfff]/.test(text);
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >> 11 === 0xd800 >> 11) return true;
  return false;
}

/** What `codeAt` reads: the string itself, if each of its code units is a code point. */
export const codePoints = (text: string): string | Int32Array =>
  hasSurrogates(text) ? Int32Array.from(text, (char) => char.codePointAt(0) as number) : text;

export const codeAt = (chars: string | Int32Array, i: number): number =>
  typeof chars === 'string' ? chars.charCodeAt(i) : chars[i];

/** The string of the characters from `from` up to `to`, or at those places in an `order`. */
export function textAt(chars: string | Int32Array, order: number[] | undefined, from: number, to: number): string {
  if (typeof chars === 'string' && !order) return chars.slice(from, to);
  let text = '';
  for (let i = from; i < to; i++) text += String.fromCodePoint(codeAt(chars, order ? order[i] : i));
  return text;
}
