// Constant arrays, as the calls that make them again with the same fill.
import type { Expression } from 'estree';
import { items } from '../../runtime/arrays/elements.ts';
import { elementsOf } from '../../runtime/arrays/storage.ts';
import { decode } from '../../runtime/arrays/text.ts';
import { isArray, isFlat, isText, type Value } from '../../runtime/values/types.ts';
import type { EmitContext } from './context.ts';
import * as b from './builders.ts';

/** A deeper part is declared on its own, since engines parse only so deep. */
const MAX_DEPTH = 24;

const isSurrogate = (codePoint: number): boolean => codePoint >= 0xd800 && codePoint < 0xe000;

export function emitConstant(value: Value, context: Pick<EmitContext, 'runtime' | 'hoist'>, depth = 0): Expression {
  if (!isArray(value)) return b.atom(value as number | string);
  const { shape, fill } = value;
  const data = isFlat(value) ? Array.from(elementsOf(value)) : undefined;
  const make = (name: string, ...args: Expression[]): Expression => b.call(context.runtime(name), ...args);
  if (isText(value) && shape.length === 1 && !data?.some(isSurrogate))
    return make('fromString', b.string(decode(value)));
  const elements: Expression[] = [];
  for (const element of data ?? items(value)) elements.push(emitConstant(element, context, depth + 1));
  let made: Expression;
  const args = [b.array(shape.map(b.number)), b.array(elements)];
  if (!data) made = make('boxed', ...args, ...(fill === undefined ? [] : [emitConstant(fill, context, depth + 1)]));
  else if (isText(value)) made = make('fromCodePoints', ...args);
  else made = shape.length === 1 ? make('list', args[1]) : make('fromNumbers', ...args);
  return depth % MAX_DEPTH === MAX_DEPTH - 1 ? context.hoist('part', made) : made;
}
