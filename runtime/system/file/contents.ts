// Reading and writing whole files, as bytes, characters or lines.
import { items, list } from '../../arrays/elements.ts';
import { lists } from '../../arrays/lists.ts';
import { typed } from '../../arrays/make.ts';
import { listShape } from '../../arrays/shapes.ts';
import { asTyped, fromNumbers, stored } from '../../arrays/storage.ts';
import { fromString } from '../../arrays/text.ts';
import type { Script } from '../../values/script.ts';
import { Tuning } from '../../values/tuning.ts';
import { Kind, type Flat, type Fn, type Value } from '../../values/types.ts';
import { viewOf } from '../../wasm/loader.ts';
import { decodeText } from '../encoding.ts';
import { asBytes, asList, asString } from '../define.ts';
import { attempt, needModule } from '../host.ts';
import { readUntil } from '../input.ts';
import { printBytes } from '../output.ts';
import { readBytes } from '../read.ts';
import { fromByteText, toUTF8 } from '../strings.ts';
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

const decodeChars = (bytes: Uint8Array, path: string): Flat => fromString(decodeText(bytes, path));

/** The lines close up over their ends, where they lie. */
function decodeLines(bytes: Uint8Array, path: string): Value {
  const text = decodeText(bytes, path).replace(/\r\n?/g, '\n');
  const chars = asTyped(fromString(text));
  const view = viewOf(chars).subarray(0, chars.size);
  const starts = [0];
  let [size, uniform] = [0, true];
  for (let from = 0; from < view.length;) {
    const end = Math.min(view.indexOf(10, from) >>> 0, view.length);
    view.copyWithin(size, from, end);
    starts.push((size += end - from));
    uniform &&= end - from === starts[1];
    from = end + 1;
  }
  const shape = listShape(starts.length - 1);
  if (!size || shape[0] < Tuning.ManyLists) return list(text.split('\n', shape[0]).map(fromString));
  const ravel = typed(chars.kind, listShape(size), size, chars.data);
  if (uniform) return lists(shape, ravel, undefined, starts[1]);
  return lists(shape, ravel, stored(fromNumbers(listShape(starts.length), starts), Kind.I32), 0);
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
