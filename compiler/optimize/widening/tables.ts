// Table of a scalar function becomes that function on `w` and a tiled `x`, so that it can join a formula.
import { Type } from '../../ir/facts.ts';
import { letOf, newTemp, runtimeCall } from '../../ir/make.ts';
import type { Instruction, Let, Operand, Program } from '../../ir/nodes.ts';
import { mapBodies, proceduresOf } from '../../ir/walk.ts';

/** `x` once for each element of `w`. Only scalar functions can read it. */
function tile(program: Program, w: Operand, x: Operand): Let {
  const { types, elements, range } = x.facts;
  const facts = { types: Type.Array, elements: (types & ~Type.Array) | (types & Type.Array ? elements : 0), range };
  // Beside a constant, a tile could be a formula's only input, and a trivial formula gives that back as it is.
  const call = w.facts.types & Type.Array ? runtimeCall('tiled', [w, x]) : runtimeCall('asArray', [x]);
  return letOf(newTemp(program, facts), call);
}

export function openTables(program: Program): void {
  const open = (body: Instruction[]): Instruction[] =>
    body.flatMap((instruction) => {
      mapBodies(instruction, open);
      if (instruction.kind !== 'let') return instruction;
      const { operation } = instruction;
      if (operation.kind !== 'runtime' || operation.name !== 'tableOf') return instruction;
      const [dyad, w, x] = operation.args;
      if (dyad.kind !== 'link') return instruction;
      const tiled = tile(program, w, x);
      return [tiled, { ...instruction, operation: { kind: 'scalar', name: dyad.name, args: [w, tiled.target] } }];
    });
  for (const procedure of proceduresOf(program)) procedure.body = open(procedure.body);
}
