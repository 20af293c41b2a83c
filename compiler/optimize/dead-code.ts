// Drops whatever neither has an effect nor leads to something that has.
import { Effect, type Instruction, type Let, type Procedure, type Program } from '../ir/nodes.ts';
import { effectOf, isNative, mapBodies, operandsOf, walk } from '../ir/walk.ts';
import { canFail } from './formula/index.ts';

function isNeeded({ operation }: Let): boolean {
  if (operation.kind !== 'scalar') return effectOf(operation) !== Effect.None;
  return canFail(
    operation.name,
    operation.args.map(({ facts }) => facts),
  );
}

/** The id of the temp or cell for whose sake alone the instruction exists. */
function servedBy(instruction: Instruction, procedure?: Procedure): number | undefined {
  if (instruction.kind === 'return') return procedure?.onlyUse?.id;
  if (instruction.kind === 'set' || instruction.kind === 'declare') {
    return instruction.cell.use === 'persistent' ? undefined : instruction.cell.id;
  }
  if (instruction.kind !== 'let' || isNeeded(instruction)) return undefined;
  const { operation, target } = instruction;
  const [results] = operation.args;
  return isNative(instruction, 'store') && results.kind === 'temp' ? results.id : target.id;
}

/** What is needed: the ids of temps and cells as a table, the instructions, and the procedures. */
export function findLive(program: Program): { live: Uint8Array; kept: Instruction[]; procedures: Procedure[] } {
  const live = new Uint8Array(program.ids);
  const waiting = new Array<Instruction[] | undefined>(program.ids);
  const kept: Instruction[] = [];
  const procedures = [program.main];
  const enter = (instruction: Instruction, procedure?: Procedure): void => {
    const id = servedBy(instruction, procedure);
    if (id === undefined || live[id]) kept.push(instruction);
    else (waiting[id] ??= []).push(instruction);
  };
  const need = (id: number): void => {
    if (live[id]) return;
    live[id] = 1;
    for (const instruction of waiting[id] ?? []) kept.push(instruction);
  };
  walk(program.prelude, enter);
  walk(program.main.body, enter);
  for (const instruction of kept) {
    for (const operand of operandsOf(instruction)) if (operand.kind === 'temp') need(operand.id);
    if (instruction.kind !== 'let') continue;
    const { operation } = instruction;
    if (operation.kind === 'get') need(operation.cell.id);
    if (operation.kind !== 'closure') continue;
    procedures.push(operation.procedure);
    walk(operation.procedure.body, (inner) => enter(inner, operation.procedure));
  }
  return { live, kept, procedures };
}

export function removeDeadCode(program: Program): void {
  const { live, procedures } = findLive(program);

  const sweep = (body: Instruction[], procedure?: Procedure): Instruction[] =>
    body.filter((instruction) => {
      mapBodies(instruction, sweep);
      const id = servedBy(instruction, procedure);
      return id === undefined || live[id];
    });
  program.prelude = sweep(program.prelude);
  for (const procedure of procedures) procedure.body = sweep(procedure.body, procedure);
}
