// Between JavaScript strings and BQN's lists of characters.
import { Tuning } from '../values/tuning.ts';
import { isPlain, Kind, type Flat } from '../values/types.ts';
import { viewOf, type View } from '../wasm/loader.ts';
import { newTyped } from './make.ts';
import { listShape } from './shapes.ts';
import { elementsOf, fromCodePoints } from './storage.ts';

export function fromASCII(bytes: Uint8Array): Flat {
  if (bytes.length <= Tuning.Short) return fromCodePoints(listShape(bytes.length), bytes);
  const chars = newTyped(Kind.I8Text, bytes.length);
  viewOf(chars).set(bytes);
  return chars;
}

/** A string as a list of its code points. */
export function fromString(text: string): Flat {
  if (text.length > Tuning.LongText && typeof TextEncoder === 'function') {
    const bytes = new TextEncoder().encode(text);
    if (bytes.length === text.length) return fromASCII(bytes);
  }
  const codePoints: number[] = [];
  for (let i = 0; i < text.length; i++) {
    const codePoint = text.codePointAt(i) as number;
    codePoints.push(codePoint);
    if (codePoint > 0xffff) i++;
  }
  return fromCodePoints(listShape(codePoints.length), codePoints);
}

/** Code points as a string. Two surrogates side by side would be read back as one character. */
export function decode(x: Flat): string {
  if (isPlain(x)) return String.fromCodePoint(...x.data);
  const data = elementsOf(x) as View;
  // Node's decoder for these bytes is a plain copy.
  const ascii = data instanceof Int8Array && globalThis.Buffer?.from(data.buffer, data.byteOffset, x.size);
  if (!ascii) return toText(data, x.size);
  let text = '';
  for (let i = 0; i < x.size; i += Tuning.AsciiPart) text += ascii.toString('latin1', i, i + Tuning.AsciiPart);
  return text;
}

/** The first `length` code points as a string. */
export function toText(codes: View, length: number): string {
  let text = '';
  for (let start = 0; start < length; start += Tuning.TextPart) {
    // An Array is spread several times as fast as a typed array, and code units are joined faster than code points.
    const part = new Array<number>(Math.min(Tuning.TextPart, length - start));
    let all = 0;
    for (let i = 0; i < part.length; i++) all |= part[i] = codes[start + i];
    text += (all > 0xffff ? String.fromCodePoint : String.fromCharCode)(...part);
  }
  return text;
}
