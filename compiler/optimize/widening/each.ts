// Each or Table of a function without branches, as one call on all the elements for each of its steps. A value that
// differs from element to element is held as an array of them all. Any such call may give Nothing, and then the loop
// runs after all.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { constant, foldLink } from '../../ir/constants.ts';
import { Type, UNKNOWN, type Facts } from '../../ir/facts.ts';
import { branch, letOf, native, newCell, newTemp, reading, runtimeCall } from '../../ir/make.ts';
import {
  Effect,
  type Instruction,
  type Let,
  type Native,
  type Operand,
  type Operation,
  type Procedure,
  type Program,
  type Temp,
} from '../../ir/nodes.ts';
import { rowOf } from '../../ir/operations.ts';
import { MAYBE_ARRAY, someArray } from '../../ir/rules.ts';
import { effectOf } from '../../ir/walk.ts';
import { FOLDED, folds } from '../formula/definitions.ts';
import { eachAt, isRead, type EachLoop } from './loops.ts';

/** A longer function is left to its loop. */
const MAX_STEPS = 24;

/** Several calls on whole arrays need this many times the elements that one does, to pay for themselves. */
const CHAINED = 4;

const NUMERALS = ['systemRepr', 'systemFmt'];

/** Those that can be given a value which differs from element to element. */
const NATIVES: readonly Native[] = ['copy', 'isSomething', 'isNothing'];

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
  if (FOLDED.has(operation.name)) return ['foldEach', [foldLink(operation.name), lift(args[0])]];
  const { each } = rowOf(operation);
  return each ? [each, args.map(lift)] : undefined;
}

/** A call of a value that is probably data, which gives itself. */
const isDataCall = (operation: Operation): boolean =>
  operation.kind === 'call' && operation.args[0].facts.types !== Type.Operation;

/** What it makes matches nothing else, so each element needs its own. */
const hasIdentity = ({ kind }: Operation): boolean => kind === 'closure' || kind === 'namespace';

/** A branch that is taken only by an argument that does not fit a header. */
const isGuard = (instruction: Instruction): instruction is Instruction & { kind: 'if' } =>
  instruction.kind === 'if' && !instruction.then.length;

function mayWidenStep(step: Instruction): boolean {
  if (step.kind !== 'let') return isGuard(step);
  const { operation } = step;
  if (operation.kind === 'native') return NATIVES.includes(operation.name);
  return (
    operation.kind === 'scalar' || operation.kind === 'get' || isDataCall(operation) || !!wholeCall(operation, (x) => x)
  );
}

/** Whether the loop is likely to be widened, once its arithmetic has been fused. */
export const mayWiden = (each: EachLoop): boolean =>
  each.steps.every((step) => isRead(step, each) || mayWidenStep(step));

/** The steps of an Each or a Table that has just been lowered to this code, if it is likely to be widened. */
export function widenedSteps(
  code: readonly Instruction[],
  calleeOf: (f: Operand) => Procedure | undefined,
): readonly Instruction[] | undefined {
  for (const [start, instruction] of code.entries()) {
    const each = eachAt(code, start);
    if (each) return mayWiden(each) ? each.steps : undefined;
    if (instruction.kind !== 'let') continue;
    const { operation } = instruction;
    const isTable = operation.kind === 'runtime' && operation.name === 'table';
    const body = isTable || operation.kind === 'call' ? calleeOf(operation.args[0])?.body : undefined;
    if (body && !isTable) return widenedSteps(body, calleeOf);
    if (body) return body.slice(0, -1).every(mayWidenStep) ? body : undefined;
  }
  return undefined;
}

class Widener {
  readonly start: Instruction[] = [];
  /** Where instructions go: inside the test of each call so far. */
  private out = this.start;
  /** How many calls on whole arrays there are. */
  calls = 0;
  /** What stands for each of the loop's values: the same value if it is steady, and otherwise an array of them. */
  private readonly steady = new Map<Operand, Operand>();
  private readonly varying = new Map<Operand, Operand>();
  /** The arguments of the modifier. */
  private readonly given = new Set<Operand>();
  /** The tests that come out the same for every element, and how. */
  private readonly decided = new Map<Operand, boolean>();
  /** The arrays whose elements have been called as data, and are not yet known to be. A call on them proves it. */
  private readonly unproved = new Set<Operand>();

  constructor(private readonly program: Program) {}

  /** Takes `whole` for the array of all the values that `value` has. */
  vary(value: Operand, whole: Operand): void {
    this.varying.set(value, whole);
    this.given.add(whole);
  }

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
    const { closing } = formula;
    const inputs = formula.inputs.map((input, i) =>
      this.varying.has(args[i]) ? { ...input, facts: UNKNOWN, mapped: true } : input,
    );
    const mapped = { ...formula, inputs, closing: undefined };
    const whole = this.attempt({ kind: 'fused', formula: mapped, args: args.map((arg) => this.resolve(arg)) }, at);
    return closing
      ? this.attempt(runtimeCall('foldEach', [foldLink(folds[closing.name].name), whole], Effect.Fails), closing.at)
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
      if (!NATIVES.includes(operation.name)) return undefined;
      if (operation.name !== 'copy') this.decided.set(target, operation.name === 'isSomething');
      return this.resolve(first);
    }
    const call = wholeCall(operation, (operand) => this.lift(operand));
    if (call?.[0] === 'fittingEach') this.decided.set(target, true);
    return call && this.attempt(runtimeCall(...call, Effect.Fails), at);
  }

  /** It tells whether the instruction can be done for all elements at once. */
  add(step: Instruction): boolean {
    if (step.kind === 'if')
      return this.decided.has(step.test) && !(this.decided.get(step.test) ? step.then : step.otherwise).length;
    if (step.kind !== 'let') return false;
    const { operation, target, at } = step;
    // A test stands for no value.
    if (operation.args.some((arg) => this.decided.has(arg))) return false;
    if (isDataCall(operation)) this.dataCall(step as Let);
    else if (effectOf(operation) === Effect.Any || hasIdentity(operation)) return false;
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

  /** The array of all the results, in the shape of `frame`. */
  private resultOf(value: Operand, frame: Operand): Operand | undefined {
    const result = this.varying.get(value);
    if (this.unproved.size || this.decided.has(value)) return undefined;
    if (!result) return this.let(runtimeCall('eachConstant', [this.resolve(value), frame]), someArray());
    const settled = this.given.size === 1 && this.given.has(frame) && result !== frame;
    return settled ? result : this.let(runtimeCall('asResults', [result, frame]), someArray());
  }

  /** How many elements the calls need, to pay for themselves. */
  get least(): Operand {
    return constant(Tuning.ManyLists * (this.calls > 1 ? CHAINED : 1));
  }

  /** What replaces a modifier whose `last` instruction gives its result. What comes `before` that must hold `start`. */
  finish(value: Operand, frame: Operand, before: () => Instruction[], last: Let): Instruction[] | undefined {
    const result = this.resultOf(value, frame);
    if (!result) return undefined;
    const cell = newCell(this.program, 'result', 'result');
    const label = { name: 'each' };
    const slow = newTemp(this.program, last.target.facts);
    this.out.push({ kind: 'set', cell, value: result }, { kind: 'break', label });
    const body: Instruction[] = [...before(), { ...last, target: slow }, { kind: 'set', cell, value: slow }];
    return [{ kind: 'declare', cell }, { kind: 'block', label, body }, letOf(last.target, reading(cell))];
  }
}

/** The instructions that replace those of the Each, if it can be widened. */
export function widenEach(program: Program, each: EachLoop): Instruction[] | undefined {
  const { results, loop, finish, counter, steps, value, frame } = each;
  const widener = new Widener(program);
  if (steps.length > MAX_STEPS) return undefined;
  for (const step of steps) {
    if (isRead(step, each)) widener.vary(step.target, step.operation.args[0]);
    else if (!widener.add(step)) return undefined;
  }
  const before = (): Instruction[] => [
    ...branch(program, native('isAtLeast', counter.count, widener.least), widener.start),
    results,
    loop,
  ];
  return widener.finish(value, frame, before, finish);
}

/** The same for a call of the runtime's Table, which is Each on `w` and copies of `x`. */
export function widenTable(program: Program, call: Let, { params, body }: Procedure): Instruction[] | undefined {
  const [, x, w] = call.operation.args;
  const end = body.at(-1);
  if (!w || end?.kind !== 'return' || body.length > MAX_STEPS) return undefined;
  const widener = new Widener(program);
  const [tried, frame, left] = [MAYBE_ARRAY, someArray(), someArray()].map((facts) => newTemp(program, facts));
  widener.start.push(letOf(frame, native('copy', tried)), letOf(left, runtimeCall('asArray', [w])));
  widener.vary(params[0], frame);
  widener.vary(params[1], left);
  if (!body.slice(0, -1).every((step) => widener.add(step))) return undefined;
  const before = (): Instruction[] => [
    letOf(tried, runtimeCall('tableArgument', [w, x, widener.least])),
    ...branch(program, native('isSomething', tried), widener.start),
  ];
  return widener.finish(end.value, frame, before, call);
}
