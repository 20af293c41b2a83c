// A formula's JavaScript loop, of the runtime's type `Loop`. It meets only numbers and Arrays of doubles.
import type { Expression, Statement } from 'estree';
import { Type } from '../../ir/facts.ts';
import type { ReducedFormula } from '../../ir/formula.ts';
import * as b from '../builders.ts';
import type { EmitContext } from '../context.ts';
import { placed } from '../names.ts';
import { elementExpression } from './element.ts';

export function loopFunction(formula: ReducedFormula, context: EmitContext): Expression {
  const taken = new Set<string>();
  const local = (hint: string): ReturnType<typeof b.id> => {
    let name = context.localName(hint);
    for (let suffix = 2; taken.has(name); suffix++) name = context.localName(`${hint}${suffix}`);
    taken.add(name);
    return b.id(name);
  };
  const [result, count, i] = ['result', 'count', 'i'].map(local);
  const params = [result, count];
  const body: Statement[] = [];
  const bind = (hint: string, value: Expression): Expression => {
    const name = local(hint);
    body.push(b.declare('const', name, value));
    return name;
  };
  const arrays = formula.inputs.map(({ facts }) => facts).filter(({ types }) => types & Type.Array);
  // Where one input holds arrays the loop may run on each of those, and then an element of another is an atom.
  const nests = arrays.length > 1 && arrays.some(({ elements }) => elements & Type.Array);
  const elements = formula.inputs.map(({ facts, label = 'x' }) => {
    const isAtom = !(facts.types & Type.Array);
    const all = local(isAtom ? label : label.endsWith('s') ? `${label}Array` : `${label}s`);
    params.push(all);
    if (isAtom) return all;
    const one = b.index(all, i);
    // The plus tells V8 that both sides are numbers, so that it does not box each element.
    return bind(
      label,
      facts.types === Type.Array && !nests ? one : b.conditional(b.isType(all, 'number'), b.unary('+', all), one),
    );
  });
  const element = elementExpression(formula, elements, bind, context);
  const { name, at } = formula.steps[formula.steps.length - 1];
  const loop = b.block([
    {
      type: 'ForStatement',
      init: b.declare('let', i, b.number(0)),
      test: b.binary(i, '<', count),
      update: { type: 'UpdateExpression', operator: '++', prefix: false, argument: i },
      body: b.block([...body, b.statement(b.assign(b.index(result, i), element))]),
    },
  ]);
  return { type: 'FunctionExpression', id: b.id(context.localName(placed(name, at))), params, body: loop };
}
