// Each of a function without branches, as one call on all the elements for each of its steps. A value that differs from
// element to element is held as an array of them all. Any such call may give Nothing, and then the loop runs after all.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { constant, link, NO_VALUE } from '../../ir/constants.ts';
import { Type, UNKNOWN, type Facts } from '../../ir/facts.ts';
import { branch, letOf, native, newCell, newTemp, reading, runtimeCall } from '../../ir/make.ts';
import {
  Effect,
  type Instruction,
  type Let,
  type Operand,
  type Operation,
  type Program,
  type Temp,
} from '../../ir/nodes.ts';
import { rowOf } from '../../ir/operations.ts';
import { someArray } from '../../ir/rules.ts';
import { effectOf } from '../../ir/walk.ts';
import { FOLDED, folds } from '../formula/definitions.ts';
import { isRead, type EachLoop } from './loops.ts';

/** A longer function is left to its loop. */
const MAX_STEPS = 24;

/** Several calls on whole arrays need this many times the elements that one does, to pay for themselves. */
const CHAINED = 4;

const MAYBE_ARRAY: Facts = { ...someArray(), types: Type.Array | Type.Nothing };

const NUMERALS = ['systemRepr', 'systemFmt'];

const foldLink = (operand: string): Operand => link(`${folds[operand].name}Fold`, NO_VALUE);

/** Gives an operand as an argument of Each. */
type Lift = (operand: Operand) => Operand;

/** The runtime's function that does this for each element, and its arguments. */
function wholeCall(operation: Operation, lift: Lift): [string, Operand[]] | undefined {
  const { args } = operation;
  if (operation.kind === 'list') return operation.merge || args.length < 2 ? undefined : ['listEach', args.map(lift)];
  if (operation.kind === 'field')
    return operation.index === undefined ? undefined : ['pickEach', [constant(operation.index), lift(args[0])]];
  if (operation.kind === 'call') {
    const [f, x, w] = args;
    return f.kind === 'link' && NUMERALS.includes(f.name) && !w ? ['numeralEach', [lift(x)]] : undefined;
  }
  if (operation.kind !== 'runtime') return undefined;
  if (operation.name === 'item') return ['pickEach', args.toReversed().map(lift)];
  const folding = FOLDED.get(operation.name);
  if (folding) return ['foldEach', [foldLink(folding), lift(args[0])]];
  const { each } = rowOf(operation);
  return each ? [each, args.map(lift)] : undefined;
}

/** A call of a value that is probably data, which gives itself. */
const isDataCall = (operation: Operation): boolean =>
  operation.kind === 'call' && operation.args[0].facts.types !== Type.Operation;

/** A branch that is taken only by an argument that does not fit a header. */
const isGuard = (instruction: Instruction): instruction is Instruction & { kind: 'if' } =>
  instruction.kind === 'if' && !instruction.then.length;

/** Whether the loop is likely to be widened, once its arithmetic has been fused. */
export const mayWiden = (each: EachLoop): boolean =>
  each.steps.every((step) => {
    if (step.kind !== 'let') return isGuard(step);
    const { operation } = step;
    if (operation.kind === 'native') return operation.name === 'isSomething' || operation.name === 'copy';
    const simple = operation.kind === 'scalar' || operation.kind === 'get' || isDataCall(operation);
    return simple || isRead(step, each) || !!wholeCall(operation, (x) => x);
  });

class Widener {
  readonly start: Instruction[] = [];
  /** Where instructions go: inside the test of each call so far. */
  private out = this.start;
  /** How many calls on whole arrays there are. */
  calls = 0;
  /** What stands for each of the loop's values: the same value if it is steady, and otherwise an array of them. */
  private readonly steady = new Map<Operand, Operand>();
  private readonly varying = new Map<Operand, Operand>();
  /** The tests that every element passes. */
  private readonly passed = new Set<Operand>();
  /** The arrays whose elements have been called as data, and are not yet known to be. A call on them proves it. */
  private readonly unproved = new Set<Operand>();

  constructor(
    private readonly program: Program,
    private readonly each: EachLoop,
  ) {}

  private let(operation: Operation, facts: Facts, at = ''): Temp {
    const target = newTemp(this.program, facts);
    this.out.push(letOf(target, operation, at));
    return target;
  }

  /** Goes on only if the test gives this. */
  private require(test: Operation, wanted = true): void {
    const rest: Instruction[] = [];
    this.out.push(...(wanted ? branch(this.program, test, rest) : branch(this.program, test, [], rest)));
    this.out = rest;
  }

  private attempt(operation: Operation, at: string): Operand {
    const result = this.let(operation, MAYBE_ARRAY, at);
    for (const arg of operation.args) this.unproved.delete(arg);
    this.require(native('isSomething', result));
    this.calls++;
    return result;
  }

  private resolve(operand: Operand): Operand {
    return this.varying.get(operand) ?? this.steady.get(operand) ?? operand;
  }

  private lift(operand: Operand): Operand {
    const found = this.resolve(operand);
    return this.varying.has(operand) || !(found.facts.types & Type.Array)
      ? found
      : this.let(runtimeCall('asUnit', [found]), UNKNOWN);
  }

  private formula({ formula, args }: Operation & { kind: 'fused' }, at: string): Operand | undefined {
    const { closing, part } = formula;
    if (part) return undefined;
    const inputs = formula.inputs.map((input, i) =>
      this.varying.has(args[i]) ? { ...input, facts: UNKNOWN, mapped: true } : input,
    );
    const mapped = { ...formula, inputs, closing: undefined, each: true };
    const whole = this.attempt({ kind: 'fused', formula: mapped, args: args.map((arg) => this.resolve(arg)) }, at);
    return closing
      ? this.attempt(runtimeCall('foldEach', [foldLink(closing.name), whole], Effect.Fails), closing.at)
      : whole;
  }

  private dataCall({ target, operation: { args } }: Let): void {
    const f = this.resolve(args[0]);
    if (this.varying.has(args[0])) this.unproved.add(f);
    else this.require(native('isFunction', f), false);
    (this.varying.has(args[0]) ? this.varying : this.steady).set(target, f);
  }

  /** What stands for the result of an instruction that reads a varying value. */
  private widen({ operation, target, at }: Let): Operand | undefined {
    const [first] = operation.args;
    if (operation.kind === 'fused') return this.formula(operation, at);
    if (operation.kind === 'native') {
      if (operation.name === 'isSomething') this.passed.add(target);
      return operation.name === 'copy' || operation.name === 'isSomething' ? this.resolve(first) : undefined;
    }
    const call = wholeCall(operation, (operand) => this.lift(operand));
    if (call?.[0] === 'fittingEach') this.passed.add(target);
    return call && this.attempt(runtimeCall(...call, Effect.Fails), at);
  }

  /** It tells whether the instruction can be done for all elements at once. */
  add(step: Instruction): boolean {
    if (step.kind !== 'let') return isGuard(step) && this.passed.has(step.test);
    const { operation, target, at } = step;
    // A test stands for no value.
    if (operation.args.some((arg) => this.passed.has(arg))) return false;
    if (isRead(step, this.each)) this.varying.set(target, operation.args[0]);
    else if (isDataCall(operation)) this.dataCall(step as Let);
    else if (effectOf(operation) === Effect.Any || operation.kind === 'closure') return false;
    else if (operation.args.some((arg) => this.varying.has(arg))) {
      const whole = this.widen(step);
      if (!whole) return false;
      this.varying.set(target, whole);
    } else
      this.steady.set(
        target,
        this.let({ ...operation, args: operation.args.map((arg) => this.resolve(arg)) }, target.facts, at),
      );
    return true;
  }

  /** Gives the result to these instructions. It tells whether there is one, which is not merely an argument. */
  finish(give: (result: Operand) => Instruction[]): boolean {
    const { value, frame, steps } = this.each;
    const result = this.varying.get(value);
    const reads = steps.filter((step) => isRead(step, this.each)).map(({ operation }) => operation);
    if (!result || this.unproved.size || reads.some(({ args }) => args[0] === result)) return false;
    // With two arguments, the result may lack the axes of one that it does not depend on.
    if (reads.some(({ args }) => args[0] !== frame)) this.require(runtimeCall('fillsFrame', [result, frame]));
    this.out.push(...give(result));
    return true;
  }
}

/** The instructions that replace those of the Each, if it can be widened. */
export function widenEach(program: Program, each: EachLoop): Instruction[] | undefined {
  const { results, loop, finish, counter, steps } = each;
  const widener = new Widener(program, each);
  if (steps.length > MAX_STEPS || !steps.every((step) => widener.add(step))) return undefined;
  const cell = newCell(program, 'result', 'result');
  const label = { name: 'each' };
  if (
    !widener.finish((value) => [
      { kind: 'set', cell, value },
      { kind: 'break', label },
    ])
  )
    return undefined;
  const least = constant(Tuning.ManyLists * (widener.calls > 1 ? CHAINED : 1));
  const slow = newTemp(program, finish.target.facts);
  const body: Instruction[] = [
    ...branch(program, native('isAtLeast', counter.count, least), widener.start),
    results,
    loop,
    { ...finish, target: slow },
    { kind: 'set', cell, value: slow },
  ];
  return [{ kind: 'declare', cell }, { kind: 'block', label, body }, letOf(finish.target, reading(cell))];
}
