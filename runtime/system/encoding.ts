// Between text and bytes, by the host's encoder and decoder where it has them. An audio worklet has neither.
import { findModule } from './host.ts';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

/** A byte that is not ASCII, with the rest of its character if that is there. */
const SEQUENCE = /[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf7][\x80-\xbf]{3}|[\x80-\xff]/g;

function decodeSequence(bytes: string): string {
  try {
    return decodeURIComponent(escape(bytes));
  } catch {
    return '\ufffd';
  }
}

/** `text` has no lone surrogate. */
export const encodeUTF8 = (text: string): Uint8Array =>
  typeof TextEncoder === 'function'
    ? new TextEncoder().encode(text)
    : Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0));

/** Keeps a byte-order mark, and puts U+FFFD for what is not valid. UTF-16 comes only from files, and so with Node. */
export function decodeLoosely(bytes: Uint8Array, encoding: Encoding = 'UTF-8'): string {
  const Decoder = globalThis.TextDecoder ?? findModule('util')?.TextDecoder;
  if (Decoder) return new Decoder(encoding, { ignoreBOM: true }).decode(bytes);
  return Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join('')
    .replace(SEQUENCE, decodeSequence);
}
