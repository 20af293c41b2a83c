// Between JavaScript strings and BQN's lists of characters.
import { fromCodePoints, listShape, flat } from './arrays.ts';
import { SHORT } from './storage.ts';
import { codePointOf, Kind, type Flat, type Numbers } from './values.ts';

/** A string as a list of its code points. */
export function fromString(text: string): Flat {
  if (text.length > SHORT) {
    const bytes = new TextEncoder().encode(text);
    if (bytes.length === text.length) return flat(Kind.ByteText, [bytes.length], bytes);
  }
  const codePoints: number[] = [];
  for (const char of text) codePoints.push(codePointOf(char));
  return fromCodePoints(listShape(codePoints.length), codePoints);
}

let megabyte: Buffer | undefined;

/** Code points as a string. Two surrogates side by side would be read back as one character. */
export function decode(data: Numbers): string {
  // Node's decoder for these bytes is a plain copy. The web's "latin1" is another encoding.
  if (data instanceof Uint8Array && data.length > SHORT && typeof Buffer === 'function') {
    const { length } = data;
    if (length < 2 ** 18 || length > 2 ** 20)
      return Buffer.from(data.buffer, data.byteOffset, length).toString('latin1');
    // Node keeps a string of a megabyte or more in memory that it reuses, and maps a somewhat shorter one afresh.
    (megabyte ??= Buffer.alloc(2 ** 20)).set(data);
    return megabyte.toString('latin1').slice(0, length);
  }
  let text = '';
  for (let i = 0; i < data.length; i += 4096)
    text += String.fromCodePoint.apply(null, data.slice(i, i + 4096) as number[]);
  return text;
}
