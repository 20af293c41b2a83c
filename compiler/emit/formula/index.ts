// A formula as JavaScript: inline arithmetic for atoms, and otherwise a call of the runtime.
// A lone step calls its shared function. A chain is hoisted, as its steps in data and a loop of its own.
import type { Expression } from 'estree';
import { isNumbers, Type } from '../../ir/facts.ts';
import type { Term } from '../../ir/formula.ts';
import { folds } from '../../optimize/formula/definitions.ts';
import type { ReducedFormula } from '../../optimize/formula/index.ts';
import type { ReducedStep } from '../../optimize/formula/types.ts';
import * as b from '../builders.ts';
import type { EmitContext } from '../context.ts';
import { atomForm } from './atoms.ts';
import { loopFunction } from './loop.ts';

/** A step as the runtime's type `Step`. */
function stepData({ name, at, args, same, guarded }: ReducedStep, inputs: number, context: EmitContext): Expression {
  const termData = (term: Term): Expression =>
    term.kind === 'constant'
      ? b.array([b.atom(term.value)])
      : b.number(term.index + (term.kind === 'step' ? inputs : 0));
  const fields = [context.runtime(`${name}Op`), b.string(at), ...args.map(termData).reverse()];
  if (same) fields.push(...(args.length > 1 ? [] : [b.UNDEFINED]), termData(same));
  if (guarded) fields.push(b.boolean(true));
  return b.array(fields);
}

function generalForm(formula: ReducedFormula, args: Expression[], context: EmitContext): Expression {
  const { steps, inputs, closing } = formula;
  const [first] = steps;
  if (steps.length === 1 && !closing && !(first.same && inputs.some(({ facts }) => facts.types & Type.Array))) {
    const operands = first.args.map((term) => (term.kind === 'constant' ? b.atom(term.value) : args[term.index]));
    return b.sequence(context.mark(first.at), b.call(context.runtime(first.name), ...operands));
  }
  const data = b.array(steps.map((step) => stepData(step, inputs.length, context)));
  const made = b.call(context.runtime('formula'), context.source(), data, loopFunction(formula, context));
  const chain = context.hoist('chain', made);
  const run = closing
    ? b.call(
        context.runtime('fusedFold'),
        chain,
        b.array(args),
        context.runtime(`${folds[closing.name].name}Fold`),
        b.string(closing.at),
        b.boolean(closing.ravel),
      )
    : b.call(context.runtime('fused'), chain, b.array(args));
  // The runtime locates a chain's errors, so the function's handler must add no position.
  return b.sequence(context.mark(''), run);
}

/** Whether the formula is its one input, whatever structure that has. */
const isIdentity = ({ inputs, steps, result, closing }: ReducedFormula): boolean =>
  !closing &&
  result.kind === 'input' &&
  inputs.length === 1 &&
  isNumbers(inputs[0].facts) &&
  steps.every(({ args }) => args.every((arg) => arg.kind !== 'constant' || typeof arg.value === 'number'));

/** `args` has an expression for each input, which may be repeated. */
export function emitFormula(formula: ReducedFormula, args: Expression[], context: EmitContext): Expression {
  if (isIdentity(formula)) return args[0];
  const atoms = atomForm(formula, args, context);
  if (atoms && !atoms.tests.length) return atoms.value;
  const general = generalForm(formula, args, context);
  return atoms ? b.conditional(b.logical('&&', ...atoms.tests), atoms.value, general) : general;
}
