// Whether a program can make any use of JavaScript's objects and functions. If not, its module has no code to convert them.
import { Type, type Facts } from '../ir/facts.ts';
import { Effect, type Cell, type Operand, type Operation, type Program } from '../ir/nodes.ts';
import { effectOf, proceduresOf, walk } from '../ir/walk.ts';
import { findCallees } from '../optimize/inference.ts';

const ATOMS = Type.Number | Type.Char | Type.Nothing;

const isFlat = ({ types, elements }: Facts): boolean =>
  !(types & ~(ATOMS | Type.Array)) && !(types & Type.Array && elements & ~ATOMS);

/** It is false only if the program reads no field, runs no code that is out of sight, and gives back no such value. */
export function usesObjects(program: Program): boolean {
  const bodies = [program.prelude, ...proceduresOf(program).map(({ body }) => body)];
  const [callees] = findCallees(bodies);
  const definitions = new Map<Operand, Operation>();
  const contents = new Map<Cell, Operand[]>();
  /** What is returned, and then whatever that may be or hold. */
  const leaving = new Set<Operand>();
  let opaque = false;

  function isOpaque(operation: Operation): boolean {
    if (operation.kind === 'field') return true;
    if (effectOf(operation) !== Effect.Any) return false;
    return operation.kind === 'runtime' ? operation.name !== 'fail' : !callees.has(operation.args[0]);
  }

  /** The values that a result may be or hold; undefined if it may be anything. */
  function sourcesOf(operation: Operation | undefined): readonly Operand[] | undefined {
    switch (operation?.kind) {
      // Arithmetic refuses them, and what each procedure returns is leaving already.
      case 'scalar':
      case 'fused':
      case 'closure':
        return [];
      case 'call':
        return callees.has(operation.args[0]) ? [] : undefined;
      case 'get':
        return contents.get(operation.cell);
      case 'list':
      case 'namespace':
        return operation.args;
      case 'runtime':
        if (operation.name === 'standIn') return [operation.args[0]];
        return operation.name === 'fail' || operation.name === 'noBodyApplies' ? [] : undefined;
      default:
        return undefined;
    }
  }

  for (const body of bodies) {
    walk(body, (each) => {
      if (each.kind === 'return') leaving.add(each.value);
      else if (each.kind === 'set' && !contents.get(each.cell)?.push(each.value)) contents.set(each.cell, [each.value]);
      else if (each.kind === 'let') {
        definitions.set(each.target, each.operation);
        opaque ||= isOpaque(each.operation);
      }
    });
  }
  if (opaque) return true;
  for (const operand of leaving) {
    const sources = operand.kind === 'constant' || isFlat(operand.facts) ? [] : sourcesOf(definitions.get(operand));
    if (!sources) return true;
    for (const source of sources) leaving.add(source);
  }
  return false;
}
