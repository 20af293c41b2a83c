// The notation that display and source share: numbers, characters, strings and compound functions.
import { decode } from '../arrays/text.ts';
import { isNamespace, isText, Kind, type Arr, type Char, type Fn, type Value } from '../values/types.ts';

/** The shortest digits that read back as `x`, with an exponent outside the range from 1e¯4 up to 1e15. */
export function formatNumber(x: number): string {
  if ((x | 0) === x) return x < 0 ? `¯${-x}` : `${x}`;
  const size = Math.abs(x);
  const digits = size < 1e-4 || size >= 1e15 ? x.toExponential() : `${x}`;
  return digits.replace('+', '').replaceAll('-', '¯').replace('Infinity', '∞');
}

export const formatChar = (x: Char): string => (x === '\0' ? '@' : `'${x}'`);

export const formatString = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** The elements of `x` as a string, if all are characters. */
export function textOf(x: Arr): string | undefined {
  if (isText(x)) return decode(x);
  return x.kind === Kind.Boxed && x.data.every((e) => typeof e === 'string') ? x.data.join('') : undefined;
}

/** A train or a derived function, with parentheses and spaces where it needs them; undefined for other operations. */
export function formatCompound(f: Fn, show: (part: Value) => string): string | undefined {
  return (f.train ?? f.parts)?.reduce((left: string, part, i, { length }) => {
    const { train, parts } = part as Fn;
    const last = i === length - 1;
    const enclosed = f.train ? train && !(last && train.length > 2) : train || (i > 1 && parts);
    const text = enclosed ? `(${show(part)})` : show(part);
    const space = /[\w∞]/.test(left.slice(-1)) && /[\w∞¯]/.test(text[0]) ? ' ' : '';
    return left + space + text + (f.train && last && typeof part !== 'function' && !isNamespace(part) ? '{𝔽}' : '');
  }, '');
}
