// The one place where bytes become text, and text bytes. UTF-8 goes through a library, since an audio worklet has no
// decoder or encoder of its own.
import { BQNError } from '../values/errors.ts';
import { needModule } from './host.ts';
import { getBOMEncoding } from './marks.generated.ts';
import { utf8fromString, utf8toString, utf8toStringLoose } from './utf8.generated.ts';

/** A decoder refuses its input with a TypeError, which may be of another realm. `file` is the one at fault. */
function strictly(decode: () => string, message: string, file?: string): string {
  try {
    return decode();
  } catch (error) {
    throw (error as Error).name === 'TypeError' ? Object.assign(new BQNError(message), { file }) : error;
  }
}

/** The encoding that a file's byte-order mark names, or else UTF-8. */
export const encodingOf = (bytes: Uint8Array): string => getBOMEncoding(bytes)?.toUpperCase() ?? 'UTF-8';

/** A file's text, for source and for data, without the mark. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  const decoder = new (needModule('util', name).TextDecoder)(encoding, { fatal: true });
  return strictly(() => decoder.decode(bytes), `${name} is not valid ${encoding}. Save it as UTF-8`, name);
}

/** Every character of `bytes`, a mark included. `name` says what they are, for an error. */
export const decodeUTF8 = (bytes: Uint8Array, name: string, advice?: string): string =>
  strictly(() => utf8toString(bytes), `${name} is not valid UTF-8${advice ? `. ${advice}` : ''}`);

/** For showing any bytes, with U+FFFD for what is not valid. */
export const decodeLoosely = (bytes: Uint8Array): string => utf8toStringLoose(bytes);

/** `text` has no lone surrogate. The library would refuse to give an array that the host made in another realm. */
export const encodeUTF8 = (text: string): Uint8Array => new Uint8Array(utf8fromString(text, 'arraybuffer'));
