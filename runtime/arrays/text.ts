// Between JavaScript strings and BQN's lists of characters.
import { Tuning } from '../values/tuning.ts';
import { isPlain, Kind, type Flat } from '../values/types.ts';
import { viewOf, type View } from '../wasm/loader.ts';
import { newTyped, typed } from './make.ts';
import { listShape } from './shapes.ts';
import { elementsOf, fromCodePoints, shortened } from './storage.ts';

/** Writes the code points of `text`, and gives how many there are. */
function writeCodePoints(text: string, codes: Record<number, number>): number {
  let size = 0;
  for (let i = 0; i < text.length; i++) {
    const code = (codes[size++] = text.codePointAt(i) as number);
    if (code > 0xffff) i++;
  }
  return size;
}

/** A string as a list of its code points. A long one goes straight to its storage. */
export function fromString(text: string): Flat {
  if (text.length <= Tuning.LongText) {
    const codes: number[] = [];
    return fromCodePoints(listShape(writeCodePoints(text, codes)), codes);
  }
  const ascii = !/[\x80-\uffff]/.test(text);
  const room = newTyped(ascii ? Kind.I8Text : /[\u8000-\uffff]/.test(text) ? Kind.I32Text : Kind.I16Text, text.length);
  const view = viewOf(room);
  const size =
    ascii && typeof TextEncoder === 'function'
      ? new TextEncoder().encodeInto(text, new Uint8Array(view.buffer, view.byteOffset, text.length)).written
      : writeCodePoints(text, view);
  return shortened(typed(room.kind, listShape(size), size, room.data));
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
