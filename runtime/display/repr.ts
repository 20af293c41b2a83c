// •Repr: source code for a value.
import { items } from '../arrays/elements.ts';
import { describe, fail } from '../values/errors.ts';
import { isArray, type Arr, type Value } from '../values/types.ts';
import { formatChar, formatCompound, formatNumber, formatString, textOf } from './atoms.ts';

export function repr(x: Value): string {
  if (typeof x === 'number') return formatNumber(x);
  if (typeof x === 'string') return formatChar(x);
  if (isArray(x)) {
    if (x.shape.length === 1) return reprRavel(x);
    return x.shape.length ? `(${x.shape.map(formatNumber).join('‿')}⥊${reprRavel(x)})` : `(<${repr(items(x)[0])})`;
  }
  const source = typeof x === 'function' ? (x.glyph ?? formatCompound(x, repr)) : undefined;
  return (
    source ??
    fail(`•Repr: cannot represent ${describe(x)}${typeof x === 'function' ? ' that is not built of primitives' : ''}`)
  );
}

function reprRavel(x: Arr): string {
  const text = textOf(x);
  if (text) return formatString(text);
  const values = items(x);
  const strand = values.length > 1 && values.every((value) => typeof value === 'number' || typeof value === 'string');
  return strand ? values.map(repr).join('‿') : `⟨${values.map(repr).join()}⟩`;
}
