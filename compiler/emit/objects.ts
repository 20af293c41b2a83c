// Whether a program can make any use of JavaScript's objects and functions. If not, its module has no code to convert them.
import { Type, type Facts } from '../ir/facts.ts';
import {
  Effect,
  type Cell,
  type Operand,
  type Operation,
  type Procedure,
  type Program,
  type Temp,
} from '../ir/nodes.ts';
import { Gives, rowOf } from '../ir/operations.ts';
import { acceptedAtoms } from '../optimize/formula/index.ts';
import { effectOf, isNative, proceduresOf, walk } from '../ir/walk.ts';
import { findCallees } from '../optimize/inference.ts';

const ATOMS = Type.Number | Type.Char | Type.Nothing;

const isFlat = ({ types, elements }: Facts): boolean =>
  !(types & ~(ATOMS | Type.Array)) && !(types & Type.Array && elements & ~ATOMS);

/** What a procedure returns, unless that is known to be flat. */
function resultsOf({ body, result }: Procedure): Operand[] {
  const results: Operand[] = [];
  if (!result || !isFlat(result)) walk(body, (each) => each.kind === 'return' && results.push(each.value));
  return results;
}

/** The parameters that arithmetic would refuse, before anything else is done, if they held an object or a function. */
function refusedIn({ body }: Procedure): Operand[] {
  const refused: Operand[] = [];
  for (const each of body) {
    if (each.kind !== 'let' || effectOf(each.operation) === Effect.Any) break;
    const { operation } = each;
    if (operation.kind !== 'fused' || operation.args.length > 1 || operation.formula.inputs[0]?.mapped) continue;
    if (operation.formula.steps.every(({ name }) => !(acceptedAtoms(name) & ~ATOMS))) refused.push(...operation.args);
  }
  return refused;
}

/** It is false only if the program reads no field, runs no code that is out of sight, and gives back no such value. */
export function usesObjects(program: Program): boolean {
  const procedures = proceduresOf(program);
  const bodies = [program.prelude, ...procedures.map(({ body }) => body)];
  const [callees] = findCallees(bodies);
  const refused = new Set(
    procedures.flatMap((each) => refusedIn(each).filter((arg) => each.params.includes(arg as Temp))),
  );
  const definitions = new Map<Operand, Operation>();
  const contents = new Map<Cell | Operand, Operand[]>();
  const put = (place: Cell | Operand, value: Operand): unknown =>
    contents.get(place)?.push(value) ?? contents.set(place, [value]);
  /** What the program gives, and then whatever that may be, hold or return. */
  const leaving = new Set<Operand>([...resultsOf(program.main), ...(program.separated?.args ?? [])]);
  let opaque = false;

  function isOpaque(operation: Operation): boolean {
    if (operation.kind === 'field') return true;
    if (effectOf(operation) !== Effect.Any) return false;
    return operation.kind === 'runtime' ? operation.name !== 'fail' : !callees.has(operation.args[0]);
  }

  /** The values that a result may be or hold; undefined if it may be anything. */
  function sourcesOf(operation: Operation | undefined): readonly Operand[] | undefined {
    switch (operation?.kind) {
      // Arithmetic refuses them.
      case 'scalar':
      case 'fused':
        return [];
      case 'closure':
        return resultsOf(operation.procedure);
      case 'call':
        return callees.has(operation.args[0]) ? resultsOf(callees.get(operation.args[0]) as Procedure) : undefined;
      case 'get':
        return contents.get(operation.cell);
      case 'list':
      case 'namespace':
        return operation.args;
      case 'native':
        return operation.name === 'finish' ? (contents.get(operation.args[0]) ?? []) : undefined;
      case 'runtime':
        if (operation.name === 'standIn') return [operation.args[0]];
        if (operation.name === 'fail' || operation.name === 'noBodyApplies') return [];
        return rowOf(operation).gives === Gives.Holder ? undefined : operation.args;
      default:
        return undefined;
    }
  }

  for (const body of bodies) {
    walk(body, (each) => {
      if (each.kind === 'set') put(each.cell, each.value);
      else if (each.kind === 'let') {
        const { operation } = each;
        definitions.set(each.target, operation);
        if (isNative(each, 'store')) put(operation.args[0], operation.args[1]);
        opaque ||= isOpaque(operation);
      }
    });
  }
  if (opaque) return true;
  for (const operand of leaving) {
    const plain = operand.kind === 'constant' || isFlat(operand.facts) || refused.has(operand);
    const sources = plain ? [] : sourcesOf(definitions.get(operand));
    if (!sources) return true;
    for (const source of sources) leaving.add(source);
  }
  return false;
}
