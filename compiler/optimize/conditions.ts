// What a condition shows of its inputs. Arithmetic on an array gives an array, which no condition accepts: so after
// `𝕩<2?`, on either branch, `𝕩` is an atom. Facts belong to temps, so the code that follows is given a new one.
import { constant } from '../ir/constants.ts';
import { Type } from '../ir/facts.ts';
import { letOf, native, newTemp, replaceOperands } from '../ir/make.ts';
import type { Instruction, Operand, Operation, Program } from '../ir/nodes.ts';
import { isNative, mapBodies, proceduresOf } from '../ir/walk.ts';
import { acceptedAtoms } from './formula/index.ts';

/** Steps further than this from a condition are not looked at. */
const MAX_DEPTH = 4;

export function learnFromConditions(program: Program): void {
  const steps = new Map<Operand, Operation & { kind: 'scalar' }>();
  const atoms = new Map<Operand, Operand>();
  const current = (operand: Operand): Operand => atoms.get(operand) ?? operand;

  function rewrite(body: Instruction[]): Instruction[] {
    const out: Instruction[] = [];
    const learnt: Operand[] = [];
    function learn(result: Operand, depth: number): void {
      const step = depth < MAX_DEPTH ? steps.get(result) : undefined;
      for (const arg of step?.args ?? []) {
        if (arg.kind !== 'temp' || !(arg.facts.types & Type.Array) || atoms.has(arg)) continue;
        const types = acceptedAtoms(step?.name as string);
        const atom = newTemp(program, { ...arg.facts, types: arg.facts.types & types });
        out.push(letOf(atom, native('atom', arg, constant(types))));
        atoms.set(arg, atom);
        learnt.push(arg);
        learn(arg, depth + 1);
      }
    }
    for (const instruction of body) {
      if (atoms.size) replaceOperands(instruction, current);
      mapBodies(instruction, rewrite);
      out.push(instruction);
      if (instruction.kind !== 'let') continue;
      if (instruction.operation.kind === 'scalar') steps.set(instruction.target, instruction.operation);
      else if (isNative(instruction, 'isTrue')) learn(instruction.operation.args[0], 0);
    }
    for (const operand of learnt) atoms.delete(operand);
    return out;
  }
  for (const procedure of proceduresOf(program)) procedure.body = rewrite(procedure.body);
}

/** Once formulas and results have their facts, the old temps serve again. */
export function forgetConditions(program: Program): void {
  const originals = new Map<Operand, Operand>();
  const original = (operand: Operand): Operand => originals.get(operand) ?? operand;
  const rewrite = (body: Instruction[]): Instruction[] =>
    body.filter((instruction) => {
      if (originals.size) replaceOperands(instruction, original);
      mapBodies(instruction, rewrite);
      if (!isNative(instruction, 'atom')) return true;
      originals.set(instruction.target, instruction.operation.args[0]);
      return false;
    });
  for (const procedure of proceduresOf(program)) procedure.body = rewrite(procedure.body);
}
