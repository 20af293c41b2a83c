// Where only the first element or the length of a result is read, or nothing of it, calls a function that may find no more.
import { constant } from '../ir/constants.ts';
import { native } from '../ir/make.ts';
import type { Instruction, Let, Operand, Program } from '../ir/nodes.ts';
import { either } from '../ir/rules.ts';
import { usageOf } from '../ir/usage.ts';
import { walk } from '../ir/walk.ts';

/** By the function that reads a result: those that give it and have such a form, under the two names together. */
const NARROWED: Readonly<Partial<Record<string, readonly string[]>>> = {
  first: ['indexOf', 'memberOf', 'indices', 'replicate', 'gradeUp', 'gradeDown'],
  length: ['indices', 'replicate'],
};

/** They take a last argument that says that their result is not wanted. */
const OPTIONAL = ['repeatBy', 'repeatOneWay', 'repeatWith'];

export function narrowResults(program: Program): void {
  const { procedures, uses } = usageOf(program);
  const producers = new Map<Operand, Let>();
  const visit = (instruction: Instruction): void => {
    if (instruction.kind !== 'let' || instruction.operation.kind !== 'runtime') return;
    const { operation, target } = instruction;
    if (!uses[target.id] && OPTIONAL.includes(operation.name)) operation.args.push(constant(1));
    if (uses[target.id] === 1) producers.set(target, instruction);
    const producer = Object.hasOwn(NARROWED, operation.name) ? producers.get(operation.args[0]) : undefined;
    if (producer?.operation.kind !== 'runtime') return;
    const { name } = producer.operation;
    if (!NARROWED[operation.name]?.includes(name)) return;
    producer.operation = { ...producer.operation, name: operation.name + name[0].toUpperCase() + name.slice(1) };
    // First gives an atom back as it is.
    producer.target.facts = operation.name === 'first' ? either(producer.target.facts, target.facts) : target.facts;
    if (operation.name === 'length') instruction.operation = native('copy', producer.target);
  };
  for (const { body } of procedures) walk(body, visit);
}
