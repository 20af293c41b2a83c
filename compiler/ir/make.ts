// The instructions that passes add to a program.
import { UNKNOWN } from './facts.ts';
import {
  Effect,
  type Cell,
  type Instruction,
  type Let,
  type Native,
  type Operand,
  type Operation,
  type Program,
  type Temp,
} from './nodes.ts';
import { walk } from './walk.ts';

export const newTemp = (program: Program, facts = UNKNOWN, name?: string): Temp => ({
  kind: 'temp',
  id: program.ids++,
  global: false,
  facts,
  name,
});

export const newCell = (program: Program, name: string, use: Cell['use']): Cell => ({
  kind: 'cell',
  id: program.ids++,
  name,
  use,
});

/** Only one with a position can fail. */
export const letOf = (target: Temp, operation: Operation, at = ''): Let => ({ kind: 'let', target, operation, at });

export const runtimeCall = (name: string, args: Operand[], effect = Effect.None): Operation => ({
  kind: 'runtime',
  name,
  effect,
  args,
});

export const native = (name: Native, ...args: Operand[]): Operation => ({ kind: 'native', name, args });

export const reading = (cell: Cell): Operation => ({ kind: 'get', cell, checked: false, args: [] });

/** Runs one of two branches by the result of a test. */
export function branch(
  program: Program,
  test: Operation,
  then: Instruction[],
  otherwise: Instruction[] = [],
): Instruction[] {
  const holds = newTemp(program);
  return [letOf(holds, test), { kind: 'if', test: holds, then, otherwise }];
}

/** Changes the operands that an instruction reads, but not those of the instructions inside it. */
export function replaceOperands(each: Instruction, replaced: (operand: Operand) => Operand): void {
  if (each.kind === 'let') each.operation.args = each.operation.args.map(replaced);
  else if (each.kind === 'set' || each.kind === 'return') each.value = replaced(each.value);
  else if (each.kind === 'if') each.test = replaced(each.test);
  else if (each.kind === 'loop' && each.counter) each.counter.count = replaced(each.counter.count);
}

/** Makes each instruction read `operand` in place of `temp`. It does not enter closures. */
export function substitute(body: readonly Instruction[], temp: Operand, operand: Operand): void {
  walk(body, (each) => replaceOperands(each, (old) => (old === temp ? operand : old)));
}
