// Reading an element and making a short list, written out at the site. V8 then learns the storage that each site meets.
// In the runtime's shared functions it meets them all, and boxes every fraction that passes through.
import type { Expression } from 'estree';
import { Kind } from '../../runtime/core/values.ts';
import { Type } from '../ir/facts.ts';
import type { Operand } from '../ir/nodes.ts';
import * as b from './builders.ts';
import type { EmitContext } from './context.ts';

const MAX_ITEMS = 8;

const textBit = (x: Expression): Expression => b.binary(b.member(x, 'kind'), '&', b.number(Kind.Text));
const element = (x: Expression, index: Expression): Expression => b.index(b.member(x, 'data'), index);

/** The runtime's `item`. */
export function readItem(x: Expression, index: Expression, context: EmitContext): Expression {
  const general = (): Expression => b.call(context.runtime('item'), x, index);
  return context.isHot() ? b.conditional(textBit(x), general(), element(x, index)) : general();
}

/** `general`, which is `w⊑x`, behind the case of a natural index into a list. */
export function withListPick(
  [left, right]: readonly Operand[],
  [w, x]: readonly Expression[],
  general: Expression,
  context: EmitContext,
): Expression {
  const { types, range } = left.facts;
  const { elements, rank = 1 } = right.facts;
  if (!context.isHot() || !(types & Type.Number) || (range && range.max < 0)) return general;
  if (!(right.facts.types & Type.Array) || rank !== 1 || elements === Type.Char) return general;
  const shape = b.member(x, 'shape');
  const length: Expression = { type: 'ChainExpression', expression: { ...b.member(shape, 'length'), optional: true } };
  const tests = [
    ...(types === Type.Number ? [] : [b.isType(w, 'number')]),
    ...(range?.int && range.min >= 0 ? [] : [b.equal(b.binary(w, '>>>', b.number(0)), w)]),
    b.equal(length, 1),
    b.binary(w, '<', b.index(shape, b.number(0))),
    b.unary('!', textBit(x)),
  ];
  return b.conditional(b.logical('&&', ...tests), element(x, w), general);
}

/** The runtime's `list`. */
export function makeList(items: readonly Operand[], args: Expression[], context: EmitContext): Expression {
  const general = (): Expression => b.call(context.runtime('list'), b.array(args));
  if (!context.isHot() || !items.length || items.length > MAX_ITEMS) return general();
  const count = b.number(items.length);
  const shape = context.hoist('shape', b.call(context.runtime('listShape'), count), `shape ${items.length}`);
  const boxed = (): Expression => b.call(context.runtime('boxed'), shape, b.array(args));
  const all = (type: Type): boolean => items.every(({ facts }) => facts.types & type);
  if (!all(Type.Number)) return all(Type.Char) ? general() : boxed();
  const numbers = b.call(context.runtime('flat'), b.number(Kind.Plain), shape, b.array(args));
  const unsure = args.filter((_, i) => items[i].facts.types !== Type.Number);
  if (!unsure.length) return numbers;
  const others = all(Type.Char) ? b.conditional(b.isType(args[0], 'string'), general(), boxed()) : boxed();
  return b.conditional(b.logical('&&', ...unsure.map((arg) => b.isType(arg, 'number'))), numbers, others);
}
