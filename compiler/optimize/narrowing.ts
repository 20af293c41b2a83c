// Where only the first few elements or the length of a result is read, or nothing of it, calls a function that may find no more.
import { constant, link } from '../ir/constants.ts';
import { native } from '../ir/make.ts';
import type { Instruction, Let, Operand, Program } from '../ir/nodes.ts';
import { either, MAYBE_ARRAY } from '../ir/rules.ts';
import { usageOf } from '../ir/usage.ts';
import { mapBodies, walk } from '../ir/walk.ts';

/** By the function that reads a result: those that give it and have such a form, under the two names together. */
const NARROWED: Readonly<Partial<Record<string, readonly string[]>>> = {
  first: ['indexOf', 'memberOf', 'indices', 'replicate', 'gradeUp', 'gradeDown'],
  length: ['indices', 'replicate'],
};

/** They take a last argument that says that their result is not wanted. */
const OPTIONAL = ['repeatBy', 'repeatOneWay', 'repeatWith'];

const ORDERS = ['gradeUp', 'gradeDown', 'sortUp', 'sortDown'];

/** The name of the function that does `producer` for the sake of `reader`. */
export const joinedName = (reader: string, producer: string): string =>
  reader + producer[0].toUpperCase() + producer.slice(1);

/** Leaves it to Take to order a long list. They must be in one body, or it might do so again and again. */
function narrowOrders(body: Instruction[], uses: Int32Array): Instruction[] {
  const orders = new Map<Operand, Let>();
  for (const instruction of body) {
    mapBodies(instruction, (inner) => narrowOrders(inner, uses));
    if (instruction.kind !== 'let' || instruction.operation.kind !== 'runtime') continue;
    const { operation, target } = instruction;
    if (ORDERS.includes(operation.name) && uses[target.id] === 1) orders.set(target, instruction);
    const order = operation.name === 'take' ? orders.get(operation.args[1]) : undefined;
    if (order?.operation.kind !== 'runtime') continue;
    const { name, args } = order.operation;
    instruction.operation = {
      ...operation,
      name: joinedName('take', name),
      args: [operation.args[0], args[0], order.target],
    };
    order.operation = { ...order.operation, name: 'orderUnlessLong', args: [link(name), ...args] };
    order.target.facts = MAYBE_ARRAY;
  }
  return body;
}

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
    producer.operation = { ...producer.operation, name: joinedName(operation.name, name) };
    // First gives an atom back as it is.
    producer.target.facts = operation.name === 'first' ? either(producer.target.facts, target.facts) : target.facts;
    if (operation.name === 'length') instruction.operation = native('copy', producer.target);
  };
  for (const { body } of procedures) walk(narrowOrders(body, uses), visit);
}
