// Between values and text: •Fmt, •Repr, •ParseFloat and UTF-8.
import { flat, listShape, pack } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import { fromString } from '../core/text.ts';
import { isArray, isText, Kind, type Flat, type Numbers } from '../core/values.ts';
import { format, repr } from '../display/index.ts';
import { decodeStrictly } from './decode.ts';
import { asBytes, asString, monadic } from './define.ts';

export const fromBytes = (bytes: Uint8Array): Flat => flat(Kind.ByteText, listShape(bytes.length), bytes);

/** `text` as characters, where it was decoded from `bytes`. ASCII needs no copy. */
export function fromDecoded(text: string, bytes: Uint8Array): Flat {
  if (text.length === bytes.length) return fromBytes(bytes);
  const codePoints = new Int32Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) if ((codePoints[length++] = text.codePointAt(i) as number) > 0xffff) i++;
  return pack(listShape(length), codePoints.subarray(0, length), Kind.Text);
}

export const fromUTF8 = (bytes: Uint8Array, name: string, advice?: string): Flat =>
  fromDecoded(decodeStrictly(bytes, 'UTF-8', name, advice), bytes);

/** Fails on a surrogate, which UTF-8 cannot hold. */
export function toUTF8(text: string, who: string): Uint8Array {
  const stray = /\p{Surrogate}/u.exec(text)?.[0];
  if (stray) fail(`${who}: the surrogate code point ${stray.charCodeAt(0)} cannot be written in UTF-8`);
  return new TextEncoder().encode(text);
}

export const systemFmt = /* @__PURE__ */ monadic('•Fmt', (x) => fromString(format(x)));

export const systemRepr = /* @__PURE__ */ monadic('•Repr', (x) => fromString(repr(x)));

export const systemToUTF8 = /* @__PURE__ */ monadic('•ToUTF8', (x) =>
  fromBytes(toUTF8(asString(x, '•ToUTF8'), '•ToUTF8')),
);

export const systemFromUTF8 = /* @__PURE__ */ monadic('•FromUTF8', (x) =>
  fromUTF8(asBytes(x, '•FromUTF8'), '•FromUTF8: the argument'),
);

/** The value of up to 15 digits, which doubles add up exactly, after an optional minus; otherwise NaN. */
function shortInteger(chars: Numbers): number {
  const start = chars[0] === 45 ? 1 : 0;
  if (chars.length === start || chars.length > 15) return NaN;
  let value = 0;
  for (let i = start; i < chars.length; i++) {
    const digit = chars[i] - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return start ? 0 - value : value;
}

export const systemParseFloat = /* @__PURE__ */ monadic('•ParseFloat', (x) => {
  const integer = isArray(x) && isText(x) && x.shape.length === 1 ? shortInteger(x.data) : NaN;
  if (!Number.isNaN(integer)) return integer;
  const text = asString(x, '•ParseFloat');
  if (/^-?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
  return fail(`•ParseFloat: ${shown} is not a number such as 12, -1.5 or 2e-3`);
});
