// Strength reduction: tries the rules on each step of a formula, and records what fired and what was withheld.
import { exactly, hasNoZero } from '../../../runtime/arithmetic/ranges.ts';
import { codePointOf } from '../../../runtime/values/types.ts';
import { Type } from '../../ir/facts.ts';
import type { Formula, Operation, ReducedFormula, ReducedStep, Step, Term } from '../../ir/formula.ts';
import { booleanRules } from './booleans.ts';
import { constant, NUMBER } from './conditions.ts';
import { scalars } from './definitions.ts';
import { divisionRules } from './division.ts';
import { onNumbers, partsOf, stepRange } from './facts.ts';
import { trivialRules } from './trivial.ts';
import type { Operand, RuleReport, Site } from './types.ts';

const ruleSets = [trivialRules, booleanRules, divisionRules];

/** Makes one step of each `⌊w÷x` whose quotient has no other use. */
function joinFloors(steps: readonly Step[]): readonly Step[] {
  if (!steps.some((step) => step.name === 'floor')) return steps;
  const uses = steps.map(() => 0);
  for (const { args } of steps) for (const arg of args) if (arg.kind === 'step') uses[arg.index]++;
  const joined: Step[] = [];
  const moved: number[] = [];
  for (const step of steps) {
    const [x] = step.args;
    const quotient = step.name === 'floor' && x.kind === 'step' && uses[x.index] === 1 ? x.index : -1;
    if (steps[quotient]?.name === 'divide') {
      joined[moved[quotient]] = { ...joined[moved[quotient]], name: 'floorDivide', label: step.label };
      moved.push(moved[quotient]);
    } else {
      const args = step.args.map((arg) => (arg.kind === 'step' ? { ...arg, index: moved[arg.index] } : arg));
      moved.push(joined.push({ ...step, args }) - 1);
    }
  }
  return joined;
}

const known = (value: number): Operand => ({ term: constant(value), range: exactly(value), value });

/** The step as its definition has it, less the care for -0 where the divisor is not 0. */
function plainOperation({ name, w, x }: Site): Operation {
  const { js } = scalars[name];
  return {
    js: hasNoZero(x.range) ? js.replace('(x + 0)', 'x') : js,
    args: w ? { w: w.term, x: x.term } : { x: x.term },
  };
}

export function reduce(formula: Formula): { formula: ReducedFormula; report: RuleReport[] } {
  const report: RuleReport[] = [];
  const operations: Operation[] = [];
  const inputs = formula.inputs.map(({ facts }, index): Operand => {
    const range = partsOf(facts) & Type.Char ? undefined : facts.range;
    return { term: { kind: 'input', index }, range };
  });
  const loops = formula.inputs.some(({ facts }) => facts.types & Type.Array);
  const results: Operand[] = [];
  const operand = (term: Term): Operand =>
    term.kind === 'constant'
      ? known(typeof term.value === 'string' ? codePointOf(term.value) : term.value)
      : (term.kind === 'input' ? inputs : results)[term.index];

  const steps = joinFloors(formula.steps).map((step): ReducedStep => {
    const { name, at, label } = step;
    const args = step.args.map(operand);
    const [w, x] = args.length > 1 ? args : [undefined, args[0]];
    const site = { name, w, x };
    const termOf = (value: Operand | number): Term =>
      typeof value === 'number' ? constant(value) : step.args[args.indexOf(value)];
    const comesTo = (value: Operand | number): ReducedStep => {
      results.push(typeof value === 'number' ? known(value) : value);
      return { ...step, same: termOf(value) };
    };
    if (x.value !== undefined && (!w || w.value !== undefined)) return comesTo(onNumbers(name)(w?.value ?? 0, x.value));

    let reduced: ReducedStep = step;
    let operation: Operation | undefined;
    for (const rules of ruleSets) {
      const match = rules(site);
      if (!match) continue;
      const { rule, needs, subject, result } = match;
      const computed = typeof result === 'object' && 'js' in result;
      if (needs.holds(subject.range)) {
        const reason = needs === NUMBER ? 'it holds for every number' : `the argument is ${needs.text}`;
        report.push({ rule, at, fired: true, reason });
        if (!computed) return comesTo(result);
        operation = result;
        break;
      }
      report.push({ rule, at, fired: false, reason: `it is not proved that the argument is ${needs.text}` });
      if (!needs.guardable || !loops) continue;
      report.push({ rule, at, fired: true, reason: 'in a SIMD kernel, under the guard that the argument is integers' });
      if (!computed) reduced = { ...step, same: termOf(result), guarded: true };
    }
    const index = operations.push({ ...(operation ?? plainOperation(site)), label }) - 1;
    results.push({ term: { kind: 'step', index }, range: stepRange(name, w ? w.range : exactly(0), x.range) });
    return reduced;
  });
  return { formula: { ...formula, steps, operations, result: results[results.length - 1].term }, report };
}

/** How many times the result needs each operation. */
export function countUses({ operations, result }: ReducedFormula): number[] {
  const uses = operations.map(() => 0);
  if (result.kind === 'step') uses[result.index]++;
  for (let index = operations.length; index--;) {
    if (!uses[index]) continue;
    const { js, args } = operations[index];
    for (const word of js.match(/\w+/g) ?? []) {
      const term = args[word] as Term | undefined;
      if (term?.kind === 'step') uses[term.index]++;
    }
  }
  return uses;
}
