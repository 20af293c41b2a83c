// Which of the runtime's ways to call a function with a signature its optimised code allows.
import { MAX_ATOMS } from '../../runtime/boundary/typed/calls.ts';
import { Type } from '../ir/facts.ts';
import { Effect, type Instruction, type Operand, type Procedure } from '../ir/nodes.ts';
import { effectOf, operandsOf, walk } from '../ir/walk.ts';
import type { Declared, DeclaredFunction } from './types.ts';

const isAtomType = ({ kind }: Declared): boolean => kind === 'number' || kind === 'boolean' || kind === 'void';

/** What only tells the runtime of lifetimes. */
const isBookkeeping = (each: Instruction): boolean =>
  each.kind === 'let' &&
  (each.operation.kind === 'sweep' || (each.operation.kind === 'runtime' && each.operation.name === 'mark'));

/** Whether no operand, here or in any function that is called, may be an array, and no call leads out of sight. */
function meetsNoArray(entry: Procedure, callees: ReadonlyMap<Operand, Procedure>): boolean {
  const reached = new Set([entry]);
  let clear = true;
  const visit = (each: Instruction): void => {
    if (each.kind === 'if' || isBookkeeping(each)) return;
    if (operandsOf(each).some(({ facts }) => facts.types & Type.Array)) clear = false;
    if (each.kind !== 'let' || each.operation.kind !== 'call') return;
    const callee = callees.get(each.operation.args[0]);
    if (callee) reached.add(callee);
    else if (effectOf(each.operation) === Effect.Any) clear = false;
  };
  for (const { body } of reached) walk(body, visit);
  return clear;
}

export function callerFor(
  { params, result }: DeclaredFunction,
  entry: Procedure,
  callees: ReadonlyMap<Operand, Procedure>,
): 'atomicCall' | 'checkedCall' {
  const others = params.filter(({ type, optional }) => optional || !isAtomType(type));
  if (!others.length && isAtomType(result) && params.length <= MAX_ATOMS && meetsNoArray(entry, callees))
    return 'atomicCall';
  return 'checkedCall';
}
