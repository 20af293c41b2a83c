// Between JavaScript strings and BQN's lists of characters.
import { isPlain, Kind, type Flat } from '../values/types.ts';
import type { View } from '../wasm/loader.ts';
import { listShape } from './shapes.ts';
import { elementsOf, fromBytes, fromCodePoints } from './storage.ts';

/** A string as a list of its code points. */
export function fromString(text: string): Flat {
  if (text.length > 256 && typeof TextEncoder === 'function') {
    const bytes = new TextEncoder().encode(text);
    if (bytes.length === text.length) return fromBytes(bytes, Kind.Text);
  }
  const codePoints: number[] = [];
  for (let i = 0; i < text.length; i++) {
    const codePoint = text.codePointAt(i) as number;
    codePoints.push(codePoint);
    if (codePoint > 0xffff) i++;
  }
  return fromCodePoints(listShape(codePoints.length), codePoints);
}

/** Arguments take room on the stack. */
const PART = 4096;
/** V8 gives a much longer string fresh pages of its own. */
const ASCII_PART = 65536;

/** Code points as a string. Two surrogates side by side would be read back as one character. */
export function decode(x: Flat): string {
  if (isPlain(x)) return String.fromCodePoint(...x.data);
  const data = elementsOf(x) as View;
  let text = '';
  // Node's decoder for these bytes is a plain copy.
  const ascii = data instanceof Int8Array && globalThis.Buffer?.from(data.buffer, data.byteOffset, x.size);
  if (ascii) for (let i = 0; i < x.size; i += ASCII_PART) text += ascii.toString('latin1', i, i + ASCII_PART);
  else for (let i = 0; i < x.size; i += PART) text += String.fromCodePoint(...data.subarray(i, i + PART));
  return text;
}
