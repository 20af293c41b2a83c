// Whether a program's own code could need a deep stack. If it could not, `run` need not wait for a thread that has one.
import { Type, type Facts } from '../ir/facts.ts';
import type { Instruction, Operand, Procedure, Program } from '../ir/nodes.ts';
import { operandsOf, proceduresOf, walk } from '../ir/walk.ts';

/** A program with more values may be deep by its length alone, as a chain of calls or of enclosures. */
const SMALL_PROGRAM = 2000;

const ATOMS = Type.Number | Type.Char;

const mayNest = ({ types, elements }: Facts): boolean =>
  !!(types & (Type.Operation | Type.Namespace) || (types & Type.Array && elements & ~ATOMS));

function instructionsOf(body: readonly Instruction[]): Instruction[] {
  const all: Instruction[] = [];
  walk(body, (instruction) => all.push(instruction));
  return all;
}

const calleeOf = (instruction: Instruction): Operand | undefined =>
  instruction.kind === 'let' && instruction.operation.kind === 'call' ? instruction.operation.args[0] : undefined;

/** A loop that puts each result inside the next makes a deep array or function, which the runtime follows by recursion. */
const mayBuildDeepValue = (all: readonly Instruction[]): boolean =>
  all.some(({ kind }) => kind === 'loop') &&
  all.some((each) => each.kind === 'set' && each.cell.use !== 'result' && mayNest(each.value.facts));

/** A procedure can be entered again if it is passed on as a value, or if direct calls lead back to it. */
function mayRecurse(all: readonly Instruction[]): boolean {
  const closures = new Map<Operand | undefined, Procedure>();
  for (const each of all)
    if (each.kind === 'let' && each.operation.kind === 'closure') closures.set(each.target, each.operation.procedure);
  const passesOn = (instruction: Instruction): boolean =>
    operandsOf(instruction).some((operand, i) => closures.has(operand) && (i > 0 || !calleeOf(instruction)));

  const cyclic = new Map<Procedure, boolean>();
  function reachesCycle(procedure: Procedure): boolean {
    if (!cyclic.has(procedure)) {
      // To meet it again meanwhile is to have found a cycle.
      cyclic.set(procedure, true);
      const callees = instructionsOf(procedure.body).flatMap((each) => closures.get(calleeOf(each)) ?? []);
      cyclic.set(procedure, callees.some(reachesCycle));
    }
    return cyclic.get(procedure) as boolean;
  }
  return all.some(passesOn) || [...closures.values()].some(reachesCycle);
}

export function needsDeepStack(program: Program): boolean {
  if (program.ids > SMALL_PROGRAM) return true;
  const all = [program.prelude, ...proceduresOf(program).map(({ body }) => body)].flatMap(instructionsOf);
  return mayBuildDeepValue(all) || mayRecurse(all);
}
