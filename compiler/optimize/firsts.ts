// Where only the first element of a search or a grade is read, calls a function that may find that alone.
import type { Instruction, Let, Program, Operand } from '../ir/nodes.ts';
import { COUNT, either } from '../ir/rules.ts';
import { usageOf } from '../ir/usage.ts';
import { walk } from '../ir/walk.ts';

/** The runtime's functions that have such a form, under their name after `first`. */
const SHORTENED: ReadonlySet<string> = new Set(['indexOf', 'memberOf', 'indices', 'gradeUp', 'gradeDown']);

export function findFirsts(program: Program): void {
  const { procedures, uses } = usageOf(program);
  const producers = new Map<Operand, Let>();
  const visit = (instruction: Instruction): void => {
    if (instruction.kind !== 'let' || instruction.operation.kind !== 'runtime') return;
    const { operation, target } = instruction;
    if (SHORTENED.has(operation.name) && uses[target.id] === 1) producers.set(target, instruction);
    const producer = operation.name === 'first' ? producers.get(operation.args[0]) : undefined;
    if (producer?.operation.kind !== 'runtime') return;
    const { name } = producer.operation;
    producer.operation = { ...producer.operation, name: `first${name[0].toUpperCase()}${name.slice(1)}` };
    producer.target.facts = either(producer.target.facts, COUNT);
  };
  for (const { body } of procedures) walk(body, visit);
}
