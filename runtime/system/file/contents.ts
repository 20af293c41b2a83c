// Reading and writing whole files, as bytes, characters or lines.
import { items, list } from '../../arrays/elements.ts';
import { asLists } from '../../arrays/lists.ts';
import { slice } from '../../arrays/move.ts';
import { listShape } from '../../arrays/shapes.ts';
import { copyOut } from '../../arrays/storage.ts';
import { fromString } from '../../arrays/text.ts';
import type { Script } from '../../values/script.ts';
import { Tuning } from '../../values/tuning.ts';
import type { Flat, Fn, Value } from '../../values/types.ts';
import { decodeText } from '../decode.ts';
import { asBytes, asList, asString } from '../define.ts';
import { attempt, needModule } from '../host.ts';
import { readUntil } from '../input.ts';
import { printBytes } from '../output.ts';
import { readBytes } from '../read.ts';
import { fromByteText, fromDecoded, toUTF8 } from '../strings.ts';
import { fileField, locate, monadicField } from './paths.ts';

// The standard streams go through their descriptors: that keeps order with •Out and •GetLine, and works for sockets.
const read = (path: string, who: string): Uint8Array => (path === '/dev/stdin' ? readUntil(who) : readBytes(path, who));

function write(path: string, bytes: Uint8Array, who: string): void {
  if (path === '/dev/stdout' || path === '/dev/stderr') return printBytes(path === '/dev/stdout' ? 1 : 2, bytes);
  attempt(`${who}: cannot write "${path}"`, () => needModule('fs', who).writeFileSync(path, bytes));
}

/** Reads the file `x`, or writes `x` to the file `w`. A value that cannot be encoded leaves the file untouched. */
const contents = (
  script: Script,
  name: string,
  decode: (bytes: Uint8Array, path: string) => Value,
  encode: (x: Value, who: string) => Uint8Array,
): Fn =>
  fileField(name, (who, x, w) => {
    const path = locate(script, w ?? x, who);
    if (w === undefined) return decode(read(path, who), path);
    write(path, encode(x, who), who);
    return fromString(path);
  });

const decodeChars = (bytes: Uint8Array, path: string): Flat => fromDecoded(decodeText(bytes, path), bytes);

function decodeLines(bytes: Uint8Array, path: string): Value {
  const chars = decodeChars(bytes, path);
  const data = copyOut(chars);
  const lines: Value[] = [];
  for (let start = 0, end = 0; start < data.length; start = ++end) {
    while (end < data.length && data[end] !== 10 && data[end] !== 13) end++;
    lines.push(slice(chars, start, end - start, listShape(end - start)));
    if (data[end] === 13 && data[end + 1] === 10) end++;
  }
  const all = list(lines);
  return (lines.length >= Tuning.ManyLists && asLists(all)) || all;
}

function encodeLines(x: Value, who: string): Uint8Array {
  const lines = items(asList(x, who, 'a list of strings')).map((line) => `${asString(line, who)}\n`);
  return toUTF8(lines.join(''), who);
}

export const fileBytes = (script: Script): Fn => contents(script, 'Bytes', fromByteText, asBytes);

export const fileChars = (script: Script): Fn =>
  contents(script, 'Chars', decodeChars, (x, who) => toUTF8(asString(x, who), who));

export const fileLines = (script: Script): Fn => contents(script, 'Lines', decodeLines, encodeLines);

/** JavaScript cannot map a file into memory, so this reads it. */
export const fileMapBytes = (script: Script): Fn =>
  monadicField('MapBytes', (who, x) => fromByteText(read(locate(script, x, who), who)));
