// Finds each Each and Table of a program, and puts what widens it in front of it.
import type { Instruction, Let, Operand, Procedure, Program } from '../../ir/nodes.ts';
import { mapBodies, proceduresOf } from '../../ir/walk.ts';
import { widenEach, widenTable } from './each.ts';
import { EACH_LENGTH, eachAt, isNamed } from './loops.ts';

export function widenMappings(program: Program): void {
  const closures = new Map<Operand, Procedure>();

  /** Notes the procedure that a value runs, if it is a closure or a train that one stands in for. */
  function note({ target, operation }: Let): void {
    const isStandIn = operation.kind === 'runtime' && operation.name === 'standIn';
    const procedure = operation.kind === 'closure' ? operation.procedure : isStandIn && closures.get(operation.args[0]);
    if (procedure) closures.set(target, procedure);
  }

  function widenCall(call: Instruction): Instruction[] | undefined {
    if (!isNamed(call, 'table')) return undefined;
    const procedure = closures.get(call.operation.args[0]);
    return procedure && widenTable(program, call, procedure);
  }

  function rewrite(body: Instruction[]): Instruction[] {
    for (const instruction of body) {
      if (instruction.kind === 'let') note(instruction);
      else mapBodies(instruction, rewrite);
    }
    const out: Instruction[] = [];
    for (let i = 0; i < body.length;) {
      const each = eachAt(body, i);
      const widened = each && widenEach(program, each);
      out.push(...(widened ?? widenCall(body[i]) ?? [body[i]]));
      i += widened ? EACH_LENGTH : 1;
    }
    return out;
  }

  for (const instruction of program.prelude) if (instruction.kind === 'let') note(instruction);
  for (const procedure of proceduresOf(program)) procedure.body = rewrite(procedure.body);
}
