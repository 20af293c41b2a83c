// Strings, as nests read them.

/** What `codeAt` reads: the string itself, if each of its code units is a code point. */
export const codePoints = (text: string): string | Int32Array =>
  /[\u{10000}-\u{10ffff}]/u.test(text) ? Int32Array.from(text, (char) => char.codePointAt(0) as number) : text;

export const codeAt = (chars: string | Int32Array, i: number): number =>
  typeof chars === 'string' ? chars.charCodeAt(i) : chars[i];
