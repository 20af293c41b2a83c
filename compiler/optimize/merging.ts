// Joins an Each with the Each or the Fold that alone reads its result, so that the array between them is never made.
// Neither may have an effect. One that can run on all elements at once is not joined to one that cannot.
import { constant, MAYBE_NOTHING } from '../ir/constants.ts';
import { UNKNOWN } from '../ir/facts.ts';
import { branch, letOf, native, newCell, newTemp, reading, runtimeCall, substitute } from '../ir/make.ts';
import {
  Effect,
  type Instruction,
  type Let,
  type Operand,
  type Procedure,
  type Program,
  type Temp,
} from '../ir/nodes.ts';
import { usageOf, type Usage } from '../ir/usage.ts';
import { effectOf, mapBodies, walk } from '../ir/walk.ts';
import { FOLDED, folds } from './formula/definitions.ts';
import { mayWiden } from './widening/each.ts';
import { EACH_LENGTH, eachAt, isNamed, isRead, type EachLoop } from './widening/loops.ts';

function isPure(body: readonly Instruction[]): boolean {
  let pure = true;
  walk(body, (each) => {
    if (each.kind === 'let') pure &&= effectOf(each.operation) !== Effect.Any;
    else if (each.kind === 'set') pure &&= each.cell.use === 'result' || each.cell.use === 'state';
  });
  return pure;
}

/** The operand of a Fold of arithmetic on this array. */
const foldOn = (instruction: Instruction | undefined, array: Operand): string | undefined =>
  instruction?.kind === 'let' && instruction.operation.kind === 'runtime' && instruction.operation.args[0] === array
    ? FOLDED.get(instruction.operation.name)
    : undefined;

/** The Each of one argument that starts here, if that argument is `array`. */
function eachOn(body: readonly Instruction[], start: number, array: Operand): EachLoop | undefined {
  const each = isNamed(body[start], 'count') ? eachAt(body, start + 1) : undefined;
  return each?.frame === array && isRead(each.steps[0], each) && isPure(each.steps) ? each : undefined;
}

/** The procedure of a loop that has one of its own, if the two instructions that make and call it start here. */
function isolatedAt(body: readonly Instruction[], start: number): Procedure | undefined {
  const [closure, call] = [body[start], body[start + 1]];
  if (closure?.kind !== 'let' || closure.operation.kind !== 'closure' || call?.kind !== 'let') return undefined;
  return closure.operation.procedure.onlyUse === call.target ? closure.operation.procedure : undefined;
}

/** An Each reads its argument's length, an element and its shape. */
const EACH_READS = 3;

class Merger {
  constructor(
    private readonly program: Program,
    private readonly usage: Usage,
  ) {}

  /** The Each that reads `array`, the result of `first`, if the two are better as one. */
  private nextEach(first: EachLoop, array: Temp, body: readonly Instruction[], start: number): EachLoop | undefined {
    const next = this.usage.uses[array.id] === EACH_READS ? eachOn(body, start, array) : undefined;
    if (!next || this.usage.captured[(next.steps[0] as Let).target.id]) return undefined;
    return mayWiden(next) || !mayWiden(first) ? next : undefined;
  }

  /** The same for the operand of a Fold. */
  private nextFold(first: EachLoop, array: Temp, fold: Instruction | undefined): string | undefined {
    return this.usage.uses[array.id] === 1 && !mayWiden(first) ? foldOn(fold, array) : undefined;
  }

  private withEach(first: EachLoop, next: EachLoop): Instruction[] {
    const [read, ...rest] = next.loop.body;
    substitute(rest, (read as Let).target, first.value);
    substitute(rest, next.results.target, first.results.target);
    const finish = letOf(next.finish.target, native('finish', first.results.target, first.frame));
    return [first.results, { ...first.loop, body: [...first.steps, ...rest] }, finish];
  }

  /** The loop runs from the end, as Fold does. */
  private withFold({ counter, steps, value, frame }: EachLoop, name: string, { target, at }: Let): Instruction[] {
    const { program } = this;
    const cell = newCell(program, 'total', 'state');
    const [before, after, last] = [MAYBE_NOTHING, UNKNOWN, MAYBE_NOTHING].map((facts) => newTemp(program, facts));
    const total = newTemp(program);
    const set = (operand: Operand): Instruction => ({ kind: 'set', cell, value: operand });
    const combine = [
      letOf(total, native('copy', before)),
      letOf(after, { kind: 'scalar', name, args: [value, total] }, at),
      set(after),
    ];
    const body = [
      ...steps,
      letOf(before, reading(cell)),
      ...branch(program, native('isNothing', before), [set(value)], combine),
    ];
    return [
      letOf(newTemp(program), runtimeCall('checkFoldArgument', [frame], Effect.Fails), at),
      { kind: 'declare', cell },
      { kind: 'loop', counter: { ...counter, down: true }, body },
      letOf(last, reading(cell)),
      ...branch(program, native('isNothing', last), [set(constant(folds[name].identity))]),
      letOf(target, reading(cell)),
    ];
  }

  /** Where a loop has a procedure of its own, moves what it can be joined with into that. */
  private gather(body: Instruction[], start: number): boolean {
    const procedure = isolatedAt(body, start);
    const first = procedure && eachAt(procedure.body, procedure.body.length - EACH_LENGTH - 1);
    if (!first || !isPure(first.steps)) return false;
    const array = procedure.onlyUse as Temp;
    const other = isolatedAt(body, start + 2);
    if (other ? !this.nextEach(first, array, other.body, 0) : !this.nextFold(first, array, body[start + 2]))
      return false;
    const taken = body.splice(start + 2, other ? 2 : 1) as Let[];
    const { target } = taken[taken.length - 1];
    const result = newTemp(this.program, target.facts);
    const moved: Instruction[] = other?.body ?? [
      { ...taken[0], target: result },
      { kind: 'return', value: result },
    ];
    substitute(moved, array, first.finish.target);
    this.usage.uses[first.finish.target.id] = this.usage.uses[array.id];
    procedure.body = this.merge([...procedure.body.slice(0, -1), ...moved]);
    body[start + 1] = { ...(body[start + 1] as Let), target: (procedure.onlyUse = target) };
    return true;
  }

  private join(body: Instruction[], start: number): boolean {
    const first = eachAt(body, start);
    if (!first || !isPure(first.steps)) return false;
    const end = start + EACH_LENGTH;
    const next = this.nextEach(first, first.finish.target, body, end);
    const fold = this.nextFold(first, first.finish.target, body[end]);
    if (next) body.splice(start, 2 * EACH_LENGTH + 1, ...this.withEach(first, next));
    else if (fold) body.splice(start, EACH_LENGTH + 1, ...this.withFold(first, fold, body[end] as Let));
    return !!(next ?? fold);
  }

  merge(body: Instruction[]): Instruction[] {
    for (const instruction of body) mapBodies(instruction, (inner) => this.merge(inner));
    for (let i = 0; i < body.length;) if (!this.gather(body, i) && !this.join(body, i)) i++;
    return body;
  }
}

export function mergeEaches(program: Program): void {
  const usage = usageOf(program);
  const merger = new Merger(program, usage);
  for (const procedure of usage.procedures.toReversed()) merger.merge(procedure.body);
}
