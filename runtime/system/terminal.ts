// Printing and reading: •Out, •Show, •GetLine and •term.
import { format } from '../display/format.ts';
import { namespaceOf } from '../values/namespaces.ts';
import { toChar, type Fn, type Value } from '../values/types.ts';
import { asBytes, asString, expected, monadic } from './define.ts';
import { openInput, peek, readUntil, setRawMode, take } from './input.ts';
import { flushOutput, print, printBytes } from './output.ts';
import { fromUTF8 } from './strings.ts';

export const systemOut = /* @__PURE__ */ monadic('•Out', (x) => {
  print(`${asString(x, '•Out')}\n`);
  return x;
});

export const systemShow = /* @__PURE__ */ monadic('•Show', (x) => {
  print(`${format(x)}\n`);
  return x;
});

export const systemGetLine = /* @__PURE__ */ monadic('•GetLine', () => {
  const line = readUntil('•GetLine', 10);
  if (!line.length) return '\0';
  const ending = line.at(-1) !== 10 ? 0 : line.at(-2) === 13 ? 2 : 1;
  const mark = line[0] === 0xef && line[1] === 0xbb && line[2] === 0xbf ? 3 : 0;
  return fromUTF8(line.subarray(mark, line.length - ending), '•GetLine: the line');
});

export const termFlush = /* @__PURE__ */ monadic('•term.Flush', (x) => {
  flushOutput();
  return x;
});

const rawWriter = (name: string, descriptor: 1 | 2): Fn =>
  monadic(name, (x) => {
    printBytes(descriptor, asBytes(x, name));
    return x;
  });

export const termOutRaw = /* @__PURE__ */ rawWriter('•term.OutRaw', 1);
export const termErrRaw = /* @__PURE__ */ rawWriter('•term.ErrRaw', 2);

export const termRawMode = /* @__PURE__ */ monadic('•term.RawMode', (x) => {
  if (x !== 0 && x !== 1) expected('•term.RawMode', '0 or 1', x);
  setRawMode('•term.RawMode', x === 1);
  return x;
});

function readByte(who: string, wait: boolean): Value {
  const bytes = peek(who, wait);
  take(1);
  return bytes.length ? toChar(bytes[0]) : 0;
}

export const termCharB = /* @__PURE__ */ monadic('•term.CharB', () => readByte('•term.CharB', true));

export const termCharN = /* @__PURE__ */ monadic('•term.CharN', () => {
  openInput('•term.CharN');
  return readByte('•term.CharN', false);
});

export const systemTerm = /* @__PURE__ */ namespaceOf({
  Flush: termFlush,
  RawMode: termRawMode,
  CharB: termCharB,
  CharN: termCharN,
  OutRaw: termOutRaw,
  ErrRaw: termErrRaw,
});
