// The one place where a file's bytes become text, for source and for data.
import { BQNError, fail } from '../values/errors.ts';
import { decodeLoosely, encodeUTF8, type Encoding } from './encoding.ts';

const REPLACEMENT = { 'UTF-8': [0xef, 0xbf, 0xbd], 'UTF-16LE': [0xfd, 0xff], 'UTF-16BE': [0xff, 0xfd] };

const holds = (bytes: Uint8Array, part: number[], at = 0): boolean => part.every((byte, i) => bytes[at + i] === byte);

/** UTF-8, or UTF-16 with a byte-order mark, as a string without the mark. `name` is the file's, for errors. */
export function decodeText(bytes: Uint8Array, name: string): string {
  if (holds(bytes, [0xff, 0xfe, 0, 0]) || holds(bytes, [0, 0, 0xfe, 0xff])) {
    fail(`${name} is in UTF-32, by its byte-order mark: save it as UTF-8`);
  }
  const encoding = holds(bytes, [0xff, 0xfe]) ? 'UTF-16LE' : holds(bytes, [0xfe, 0xff]) ? 'UTF-16BE' : 'UTF-8';
  if (encoding === 'UTF-8' && looksWide(bytes)) {
    fail(
      `${name} looks like UTF-16 without a byte-order mark (line 1 has a zero byte for each letter): save it as UTF-8`,
    );
  }
  const text = decodeStrictly(bytes, encoding, name, 'Save it as UTF-8');
  return text[0] === '\ufeff' ? text.slice(1) : text;
}

/** Whether the start has zeros at most of its odd or its even bytes alone. Such text may well be valid UTF-8. */
function looksWide(bytes: Uint8Array): boolean {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 64);
  for (let i = 0; i < length; i++) if (!bytes[i]) zeros[i & 1]++;
  return length >= 8 && bytes.length % 2 === 0 && Math.min(...zeros) === 0 && Math.max(...zeros) > length * 0.4;
}

/** Every character of `bytes`, a mark included, or an error with the place of the first that is not valid. */
export function decodeStrictly(bytes: Uint8Array, encoding: Encoding, name: string, advice?: string): string {
  const text = decodeLoosely(bytes, encoding);
  // The decoder puts U+FFFD for what is not valid, but the text may also hold that character in its own right.
  let offset = 0;
  for (let from = 0, at; (at = text.indexOf('\ufffd', from)) >= 0; from = at + 1) {
    offset += encoding === 'UTF-8' ? encodeUTF8(text.slice(from, at)).length : 2 * (at - from);
    if (!holds(bytes, REPLACEMENT[encoding], offset)) {
      const lines = text
        .slice(0, at)
        .replace(/^\ufeff/, '')
        .split(/\r\n?|\n/);
      const [line, column] = [lines.length, [...lines[lines.length - 1]].length + 1];
      const byte = `0x${bytes[offset].toString(16).padStart(2, '0').toUpperCase()}`;
      const message = `${name} is not valid ${encoding} at line ${line}, column ${column} (byte ${byte} at offset ${offset})`;
      throw Object.assign(new BQNError(advice ? `${message}. ${advice}` : message), { file: name, line, column });
    }
    offset += REPLACEMENT[encoding].length;
  }
  return text;
}
