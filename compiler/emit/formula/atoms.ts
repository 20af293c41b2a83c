// A formula on atoms: plain inline arithmetic, behind a test of whatever types are not known.
import type { Expression } from 'estree';
import { Kind, type Text } from '../../../runtime/values/types.ts';
import { Type } from '../../ir/facts.ts';
import type { ReducedFormula, Term } from '../../ir/formula.ts';
import { scalars } from '../../optimize/formula/definitions.ts';
import type { EmitContext } from '../context.ts';
import { elementExpression } from './element.ts';
import * as b from '../builders.ts';

export interface AtomForm {
  /** All must hold. */
  readonly tests: Expression[];
  readonly value: Expression;
}

const isCharacter = (term: Term): boolean => term.kind === 'constant' && typeof term.value === 'string';

/** `=` or `≠` with a side that is a number or a character, which JavaScript can compare with any atom. */
function equalityForm({ steps, inputs }: ReducedFormula, args: readonly Expression[]): AtomForm | undefined {
  const [{ name, args: terms }] = steps;
  if (steps.length > 1 || (name !== 'equals' && name !== 'notEquals')) return undefined;
  const typesOf = (term: Term): number => (term.kind === 'input' ? inputs[term.index].facts.types : Type.Char);
  if (!terms.some((term) => isCharacter(term) || (term.kind === 'input' && typesOf(term) === Type.Char)))
    return undefined;
  if (terms.some((term) => typesOf(term) === Type.Array)) return undefined;
  const [w, x] = terms.map((term) => (term.kind === 'constant' ? b.atom(term.value) : args[term.index]));
  return {
    tests: [w, x]
      .filter((_, i) => typesOf(terms[i]) & Type.Array)
      .map((side) => b.binary(b.unary('typeof', side), '!==', b.string('object'))),
    value: b.unary('+', b.binary(w, name === 'equals' ? '===' : '!==', x)),
  };
}

/** The likely type of each input: a character if it cannot be a number, or stands against a character. */
function likelyTypes({ steps, inputs }: ReducedFormula): Type[] {
  const types = inputs.map(({ facts }): Type => (facts.types & Type.Number ? Type.Number : Type.Char));
  for (const { name, args } of steps) {
    if (name === 'add' || !args.some(isCharacter)) continue;
    for (const arg of args) if (arg.kind === 'input') types[arg.index] = Type.Char;
  }
  return types;
}

/** The type of the result on inputs of these types, if code points serve and only the last step gives a character. */
function resultType({ steps }: ReducedFormula, types: readonly Type[]): Text | undefined {
  const textOf = (term: Term): Text =>
    isCharacter(term) || (term.kind === 'input' && types[term.index] === Type.Char) ? Kind.Text : 0;
  let type: Text | undefined = 0;
  for (const { name, args } of steps) {
    if (type !== 0) return undefined;
    const x = textOf(args[args.length - 1]);
    const w = args.length > 1 ? textOf(args[0]) : 0;
    if (w || x) type = scalars[name].characters?.(w, x);
  }
  return type;
}

export function atomForm(
  formula: ReducedFormula,
  args: readonly Expression[],
  context: EmitContext,
): AtomForm | undefined {
  if (formula.closing || formula.inputs.some((input) => input.mapped)) return undefined;
  const equality = equalityForm(formula, args);
  if (equality) return equality;
  const types = likelyTypes(formula);
  const { inputs } = formula;
  const type = resultType(formula, types);
  if (type === undefined || inputs.some(({ facts }, i) => !(facts.types & types[i]))) return undefined;

  const tests: Expression[] = [];
  const numbers = args.map((arg, i) => {
    if (inputs[i].facts.types !== types[i]) tests.push(b.isType(arg, types[i] === Type.Char ? 'string' : 'number'));
    return types[i] === Type.Char ? b.call(b.member(arg, 'codePointAt'), b.number(0)) : arg;
  });
  const before: Expression[] = [];
  const bind = (hint: string, value: Expression): Expression => {
    const name = context.temporary(hint);
    before.push(b.assign(name, value));
    return name;
  };
  const value = elementExpression(formula, numbers, bind, context);
  if (!type) return { tests, value: b.sequence(...before, value) };
  // An invalid code point is left to the general form, which reports it.
  const codePoint = context.temporary('codePoint');
  tests.push(b.call(context.runtime('isCodePoint'), b.sequence(...before, b.assign(codePoint, value))));
  return { tests, value: b.call(context.runtime('toChar'), codePoint) };
}
