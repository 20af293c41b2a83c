// Empties the fields of an imported file that its importers never read, so that what only those need is dead code.
import { constant } from '../ir/constants.ts';
import type { Instruction, Let, Operand, Operation, Procedure, Program } from '../ir/nodes.ts';
import { operandsOf, proceduresOf, walk } from '../ir/walk.ts';
import { findLive } from './dead-code.ts';

/** The file's procedure, if the instruction imports one that is compiled into the program. */
const importedBy = ({ operation }: Let): Operand | undefined =>
  operation.kind === 'runtime' && operation.name === 'importFile' ? operation.args[2] : undefined;

const isPatternCheck = (operation: Operation): boolean =>
  operation.kind === 'runtime' && (operation.name === 'checkPattern' || operation.name === 'fitsPattern');

/** For each imported file, the fields that are read. One whose namespace goes anywhere else has no entry. */
function fieldsRead(procedures: readonly Procedure[]): Map<Operand, Set<string>> {
  const files = new Map<Operand, Operand>();
  const read = new Map<Operand, Set<string>>();
  const everywhere = (visit: (instruction: Instruction) => void): void =>
    procedures.forEach(({ body }) => walk(body, visit));
  everywhere((instruction) => {
    const file = instruction.kind === 'let' && importedBy(instruction);
    if (!file) return;
    files.set(instruction.target, file);
    read.set(file, new Set());
  });
  everywhere((instruction) => {
    const operation = instruction.kind === 'let' ? instruction.operation : undefined;
    for (const operand of operandsOf(instruction)) {
      const file = files.get(operand);
      if (file && operation?.kind === 'field') read.get(file)?.add(operation.key);
      else if (file && !(operation && isPatternCheck(operation))) read.delete(file);
    }
  });
  return read;
}

/** What makes the namespace that a file's procedure ends by giving. */
export function namespaceOf({ body }: Procedure): (Operation & { kind: 'namespace' }) | undefined {
  const [made, end] = body.slice(-2);
  const given = made.kind === 'let' && end?.kind === 'return' && end.value === made.target;
  return given && made.operation.kind === 'namespace' ? made.operation : undefined;
}

/** It gives the arguments that each namespace had. */
function emptyUnreadFields(program: Program): Map<Operation, Operand[]> {
  const read = fieldsRead(proceduresOf(program));
  const emptied = new Map<Operation, Operand[]>();
  for (const instruction of program.prelude) {
    if (instruction.kind !== 'let' || instruction.operation.kind !== 'closure') continue;
    const keys = read.get(instruction.target);
    const namespace = keys && namespaceOf(instruction.operation.procedure);
    if (!namespace) continue;
    emptied.set(namespace, namespace.args);
    namespace.args = namespace.args.map((arg, i) => (keys.has(namespace.fields[i].key) ? arg : constant(0)));
  }
  return emptied;
}

/** Those that the program itself may run, whatever it offers to others. */
export function proceduresInUse(program: Program): Procedure[] {
  const emptied = emptyUnreadFields(program);
  const { procedures } = findLive(program);
  for (const [namespace, args] of emptied) namespace.args = args;
  return procedures;
}

export function dropUnreadFields(program: Program): void {
  if (!program.ownsImports) return;
  const emptied = emptyUnreadFields(program);
  // Code that is compiled as the program runs may import the same files.
  const compiles = (each: Instruction): boolean =>
    each.kind === 'let' && each.operation.kind === 'runtime' && !!each.operation.dynamic;
  if (emptied.size && findLive(program).kept.some(compiles))
    for (const [namespace, args] of emptied) namespace.args = args;
}
