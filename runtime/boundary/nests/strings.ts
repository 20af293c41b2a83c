// Searching and sorting the first `count` of some strings, which a nest has as JavaScript's own.
import { scratch } from './buffers.ts';
import { hasSurrogates } from './text.ts';

/** `⊐`, written to `classes`, and for each class the index of its first string. */
export function classifyStrings(
  strings: string[],
  count: number,
  classes: Int32Array,
): { classes: Int32Array; firsts: number[] } {
  const seen = new Map<string, number>();

  const firsts: number[] = [];
  for (let i = 0; i < count; i++) {
    let found = seen.get(strings[i]);
    if (found === undefined) seen.set(strings[i], (found = firsts.push(i) - 1));
    classes[i] = found;
  }
  return { classes, firsts };
}

/** `strings⊐sought` */
export function indexOfStrings(strings: string[], count: number, sought: string[], length: number): number[] {
  const firsts = new Map<string, number>();
  for (let i = count; i--;) firsts.set(strings[i], i);
  const indices = new Array<number>(length);
  for (let i = 0; i < length; i++) indices[i] = firsts.get(sought[i]) ?? count;
  return indices;
}

/** A string whose code units are in the order of these code points, which from U+D800 on a string's own are not. */
const inOrder = (text: string): string =>
  text.replace(/[\ud800-\u{10ffff}]/gu, (char) => {
    const code = char.codePointAt(0) as number;
    return String.fromCharCode(0xd800 + (code >> 10), code & 1023);
  });

const room = /* @__PURE__ */ scratch(Int32Array);

/** `⍋`, or with a `sign` of ¯1 `⍒`. Each different string is compared once, and the rest are counted into place. */
export function gradeStrings(strings: string[], count: number, sign: number): number[] {
  const { classes, firsts } = classifyStrings(strings, count, room(count) as Int32Array);
  const distinct = firsts.map((first) => strings[first]);
  const keys = distinct.some(hasSurrogates) ? distinct.map(inOrder) : distinct;
  const places = keys.map(() => 0);
  for (let i = 0; i < count; i++) places[classes[i]]++;
  let total = 0;
  for (const found of keys.map((_, i) => i).sort((a, b) => (keys[a] < keys[b] ? -sign : sign)))
    places[found] = (total += places[found]) - places[found];
  const order = new Array<number>(count);
  for (let i = 0; i < count; i++) order[places[classes[i]]++] = i;
  return order;
}
