// Between values and text: •Fmt, •Repr, •ParseFloat and UTF-8.
import { fromBytes } from '../arrays/storage.ts';
import { fromString } from '../arrays/text.ts';
import { format } from '../display/format.ts';
import { repr } from '../display/repr.ts';
import { fail } from '../values/errors.ts';
import { badNumeral } from '../values/messages.ts';
import { isArray, Kind, type Flat } from '../values/types.ts';
import { parseDecimal } from './decimals.ts';
import { asBytes, asString, monadic, wellFormed } from './define.ts';
import { decodeUTF8, encodeUTF8 } from './encoding.ts';
import { shown } from './numerals.ts';

export const fromByteText = (bytes: Uint8Array): Flat => fromBytes(bytes, Kind.Text);

export const fromUTF8 = (bytes: Uint8Array, name: string, advice?: string): Flat =>
  fromString(decodeUTF8(bytes, name, advice));

export const toUTF8 = (text: string, who: string): Uint8Array => encodeUTF8(wellFormed(text, who));

export const systemFmt = /* @__PURE__ */ monadic('•Fmt', (x) => shown(x, format));

export const systemRepr = /* @__PURE__ */ monadic('•Repr', (x) => shown(x, repr));

export const systemToUTF8 = /* @__PURE__ */ monadic('•ToUTF8', (x) =>
  fromByteText(toUTF8(asString(x, '•ToUTF8'), '•ToUTF8')),
);

export const systemFromUTF8 = /* @__PURE__ */ monadic('•FromUTF8', (x) =>
  fromUTF8(asBytes(x, '•FromUTF8'), '•FromUTF8: the argument'),
);

/** The value of a short decimal, or else NaN. Its digits and its power of ten are exact, so it is rounded once. */
function shortDecimal(chars: number[]): number {
  if (chars.length > 15) return NaN;
  const start = chars[0] === 45 ? 1 : 0;
  let digits = 0;
  /** 0 until the point. */
  let scale = 0;
  for (let i = start; i < chars.length; i++) {
    const digit = chars[i] - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (chars[i] === 46 && !scale) scale = 1;
    else return NaN;
  }
  if (chars.length === start + (scale ? 1 : 0)) return NaN;
  const size = scale ? digits / scale : digits;
  return start ? 0 - size : size;
}

export const systemParseFloat = /* @__PURE__ */ monadic('•ParseFloat', (x) => {
  const short = isArray(x) && x.kind === Kind.PlainText && x.shape.length === 1 ? shortDecimal(x.data) : NaN;
  if (!Number.isNaN(short)) return short;
  const text = asString(x, '•ParseFloat');
  const number = parseDecimal(text);
  return Number.isNaN(number) ? fail(badNumeral(text)) : number;
});
