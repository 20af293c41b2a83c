// Where each temp and cell is used.
import type { Instruction, Procedure, Program } from './nodes.ts';
import { operandsOf, proceduresOf, walk } from './walk.ts';

/** Tables by id. */
export interface Usage {
  readonly procedures: readonly Procedure[];
  /** How many times it is read. */
  readonly uses: Int32Array;
  /** 1 if it is used outside the procedure that defines it. */
  readonly captured: Uint8Array;
}

export function usageOf(program: Program): Usage {
  const procedures = proceduresOf(program);
  const uses = new Int32Array(program.ids);
  const captured = new Uint8Array(program.ids);
  const homes = new Int32Array(program.ids);

  let home = -1;
  const touch = (id: number): void => {
    if (homes[id] !== home) captured[id] = 1;
  };
  // A definition comes before every use in its own procedure, and outer procedures are visited first.
  const visit = (instruction: Instruction): void => {
    for (const operand of operandsOf(instruction)) {
      if (operand.kind !== 'temp') continue;
      uses[operand.id]++;
      touch(operand.id);
    }
    if (instruction.kind === 'let') {
      homes[instruction.target.id] = home;
      const { operation } = instruction;
      if (operation.kind === 'get') {
        uses[operation.cell.id]++;
        touch(operation.cell.id);
      }
      if (operation.kind !== 'namespace') return;
      // A live field's getter calls its argument later.
      for (const [i, arg] of operation.args.entries())
        if (operation.fields[i].live && arg.kind === 'temp') captured[arg.id] = 1;
    } else if (instruction.kind === 'declare') homes[instruction.cell.id] = home;
    else if (instruction.kind === 'set') touch(instruction.cell.id);
    else if (instruction.kind === 'loop' && instruction.counter) homes[instruction.counter.index.id] = home;
  };
  walk(program.prelude, visit);
  for (const [index, procedure] of procedures.entries()) {
    home = index + 1;
    for (const { id } of procedure.params) homes[id] = home;
    walk(procedure.body, visit);
  }
  return { procedures, uses, captured };
}
