// A formula as JavaScript: inline arithmetic for atoms, and otherwise a call of the runtime.
// A lone step calls its shared function. A chain is hoisted, as its steps in data and a loop of its own.
import type { Expression } from 'estree';
import { isNumbers, Type } from '../../ir/facts.ts';
import type { ReducedFormula, ReducedStep, Term } from '../../ir/formula.ts';
import { folds, scalars } from '../../optimize/formula/definitions.ts';
import type { EmitContext } from '../context.ts';
import { atomForm } from './atoms.ts';
import { loopFunction } from './loop.ts';
import * as b from '../builders.ts';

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

/**
 * The sets of inputs that some costly step alone depends on. Where they are atoms, a loop would repeat that step for
 * each element.
 */
function costlyInputs({ steps, inputs }: ReducedFormula): number[] {
  const sets: number[] = [];
  const costly = new Set<number>();
  const arrays = inputs.reduce((set, { facts }, i) => set | (facts.types === Type.Array ? 1 << i : 0), 0);
  for (const { name, args, same } of steps) {
    const set = args.reduce(
      (all, arg) => all | (arg.kind === 'input' ? 1 << arg.index : arg.kind === 'step' ? sets[arg.index] : 0),
      0,
    );
    sets.push(set);
    const square = name === 'power' && args[1].kind === 'constant' && args[1].value === 2;
    if (scalars[name].costly && !square && !same && set && !(set & arrays) && set !== 2 ** inputs.length - 1)
      costly.add(set);
  }
  return [...costly];
}

const stepsData = ({ steps, inputs }: ReducedFormula, context: EmitContext): Expression =>
  b.array(steps.map((step) => stepData(step, inputs.length, context)));

function hoistChain(formula: ReducedFormula, context: EmitContext): Expression {
  const { closing } = formula;
  const chain = b.call(
    context.runtime('formula'),
    context.source(),
    stepsData(formula, context),
    loopFunction(formula, context),
  );

  if (!closing) return context.hoist('chain', chain);

  const fold = context.runtime(`${folds[closing.name].name}Fold`);
  return context.hoist(
    'chain',
    b.call(context.runtime('folded'), chain, fold, b.string(closing.at), b.boolean(closing.ravel)),
  );
}

function chainCall(formula: ReducedFormula, args: Expression[], context: EmitContext): Expression {
  const chain = hoistChain(formula, context);
  const mapped = formula.inputs.reduce((set, input, i) => set | (input.mapped ? 1 << i : 0), 0);
  if (mapped) return b.call(context.runtime('fusedEach'), chain, b.array(args), b.number(mapped));

  const suffix = formula.closing ? 'Fold' : '';
  const together =
    args.length && args.length <= 4
      ? b.call(context.runtime(`fused${suffix}`), chain, ...args)
      : b.call(context.runtime(`fusedList${suffix}`), chain, b.array(args));
  const tests = costlyInputs(formula).map((set) =>
    b.logical('&&', ...args.filter((_, i) => (set >> i) & 1).map((arg) => b.isType(arg, 'number'))),
  );
  if (!tests.length) return together;
  return b.conditional(
    b.logical('||', ...tests),
    b.call(context.runtime(`stepwise${suffix}`), chain, b.array(args)),
    together,
  );
}

/** The runtime's searches, by the comparison and the fold that each stands for. They may give Nothing. */
const SEARCHES: Readonly<Partial<Record<string, string>>> = { 'equals or': 'anyEqual', 'notEquals and': 'noneEqual' };

const operandsOf = ({ args: terms }: ReducedStep, args: readonly Expression[]): Expression[] =>
  terms.map((term) => (term.kind === 'constant' ? b.atom(term.value) : args[term.index]));

/** Whether it gives an atom, or else a `tested` array that is only there to be refused. */
const needsNoLoop = ({ inputs, closing }: ReducedFormula, tested: boolean): boolean =>
  !closing &&
  inputs.every(({ facts: { types }, mapped }) => !mapped && (tested ? types !== Type.Array : !(types & Type.Array)));

function formWithNoLoop(formula: ReducedFormula, args: Expression[], context: EmitContext): Expression {
  const [first, ...others] = formula.steps;
  const singly = context.runtime('singly');
  if (others.length) {
    const steps = context.hoist('steps', stepsData(formula, context));
    return b.sequence(
      context.mark(''),
      b.call(context.runtime('bySteps'), singly, context.source(), steps, b.array(args)),
    );
  }
  const [x, w = b.UNDEFINED] = operandsOf(first, args).reverse();
  return b.sequence(context.mark(first.at), b.call(singly, context.runtime(`${first.name}Op`), w, x));
}

function generalForm(formula: ReducedFormula, args: Expression[], context: EmitContext): Expression {
  const { steps, inputs, closing } = formula;
  const [first] = steps;
  const special = inputs.some(({ facts, mapped }) => mapped || (first.same && facts.types & Type.Array));
  const operands = operandsOf(first, args);
  if (steps.length > 1 || closing || special) {
    // The runtime locates a chain's errors, so the function's handler must add no position.
    const whole = b.sequence(context.mark(''), chainCall(formula, args, context));
    const search = steps.length === 1 && SEARCHES[`${first.name} ${closing?.name}`];
    return search ? b.logical('??', b.call(context.runtime(search), ...operands), whole) : whole;
  }
  return b.sequence(context.mark(first.at), b.call(context.runtime(first.name), ...operands));
}

/** Whether the formula is its one input, whatever structure that has. */
const isIdentity = ({ inputs, steps, result, closing }: ReducedFormula): boolean =>
  !closing &&
  result.kind === 'input' &&
  inputs.length === 1 &&
  isNumbers(inputs[0].facts) &&
  steps.every(({ args }) => args.every((arg) => arg.kind !== 'constant' || typeof arg.value === 'number'));

/** `args` has an expression for each input, which may be repeated. A `tested` formula is a condition. */
export function emitFormula(
  formula: ReducedFormula,
  args: Expression[],
  tested: boolean,
  context: EmitContext,
): Expression {
  if (isIdentity(formula)) return args[0];
  const atoms = atomForm(formula, args, context);
  if (atoms && !atoms.tests.length) return atoms.value;
  const general = (needsNoLoop(formula, tested) ? formWithNoLoop : generalForm)(formula, args, context);
  return atoms ? b.conditional(b.logical('&&', ...atoms.tests), atoms.value, general) : general;
}
