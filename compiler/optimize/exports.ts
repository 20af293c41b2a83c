// Takes the definitions of a module's exports out of its main procedure where they have no effect, and need nothing
// that has. Each is then a constant of the module, which a bundler can drop if nobody imports it.
import { isArray } from '../../runtime/values/types.ts';
import { Type } from '../ir/facts.ts';
import { Effect, type Instruction, type Let, type Program } from '../ir/nodes.ts';
import { effectOf, operandsOf, walk } from '../ir/walk.ts';
import { namespaceOf } from './fields.ts';

/** Each constant of a module takes room on the stack. */
const MAX_MOVED = 2000;

/** Whether the instruction makes a function, a modifier or a list, and does nothing else. */
function defines(instruction: Instruction): instruction is Let {
  if (instruction.kind !== 'let' || effectOf(instruction.operation) !== Effect.None) return false;
  const { operation, target } = instruction;
  if (operation.kind === 'runtime') return target.facts.types === Type.Operation || operation.name === 'pair';
  return operation.kind === 'closure' || operation.kind === 'list';
}

/** The ids of the temps and cells that some instructions use, and those that they define. */
function idsIn(
  body: readonly Instruction[],
  used = new Set<number>(),
  defined = new Set<number>(),
): [Set<number>, Set<number>] {
  walk(body, (each) => {
    for (const operand of operandsOf(each)) if (operand.kind === 'temp' && !operand.global) used.add(operand.id);
    if (each.kind === 'declare') defined.add(each.cell.id);
    else if (each.kind === 'set') used.add(each.cell.id);
    else if (each.kind === 'loop' && each.counter) defined.add(each.counter.index.id);
    if (each.kind !== 'let') return;
    const { operation, target } = each;
    defined.add(target.id);
    if (operation.kind === 'get') used.add(operation.cell.id);
    if (operation.kind !== 'closure') return;
    for (const { id } of operation.procedure.params) defined.add(id);
    idsIn(operation.procedure.body, used, defined);
  });
  return [used, defined];
}

/** For each definition that could be moved, by its id, the others that it needs. */
function movable(body: readonly Instruction[]): Map<number, number[]> {
  const needs = new Map<number, number[]>();
  const users = new Map<number, number[]>();
  for (const definition of body.filter(defines)) {
    const [used, defined] = idsIn([definition]);
    const outside = [...used].filter((id) => !defined.has(id));
    needs.set(definition.target.id, outside);
    for (const id of outside) if (!users.get(id)?.push(definition.target.id)) users.set(id, [definition.target.id]);
  }
  const staying = [...users.keys()].filter((id) => !needs.has(id));
  for (const id of staying) for (const user of users.get(id) ?? []) if (needs.delete(user)) staying.push(user);
  return needs;
}

export function separateExports(program: Program): void {
  const { main } = program;
  const namespace = program.namesExports && namespaceOf(main);
  if (!namespace) return;
  const needs = movable(main.body);
  const moved = new Set(namespace.args.flatMap((arg) => (arg.kind === 'temp' && needs.has(arg.id) ? arg.id : [])));
  for (const id of moved) for (const needed of needs.get(id) ?? []) moved.add(needed);
  if (moved.size > MAX_MOVED) return;
  main.body = main.body.filter((each) => {
    if (each.kind !== 'let' || !moved.has(each.target.id)) return true;
    each.target.global = true;
    program.prelude.push(each);
    return false;
  });
  namespace.fields.forEach((field, i) => {
    const arg = namespace.args[i];
    field.apart = !field.live && (arg.kind === 'temp' ? arg.global : arg.kind === 'link' || isArray(arg.value));
  });
  if (program.harmless || namespace.fields.some(({ apart }) => apart)) program.separated = namespace;
}
