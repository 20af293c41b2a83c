// Computing primitives at compile time, where arguments and result are small.
import * as arithmetic from '../../runtime/arithmetic/index.ts';
import { items } from '../../runtime/core/arrays.ts';
import { BQNError } from '../../runtime/core/errors.ts';
import { isArray, isNumeric, Kind, type Value } from '../../runtime/core/values.ts';
import * as primitives from '../../runtime/primitives/index.ts';
import { functions } from '../ir/primitives.ts';
import { isScalarFunction } from './formula/index.ts';

/** The most elements, at all depths, that an argument or a result may have. */
const BUDGET = 64;

const runtime: Readonly<Record<string, unknown>> = { ...arithmetic, ...primitives };

const PURE = new Set([...Object.values(functions).flat(), 'sum', 'product', 'least', 'greatest', 'all', 'any']);
for (const name of functions['!']) PURE.delete(name);

/** Functions whose result is as large as the numbers in their first argument say. */
const EXPANDING = new Set(['range', 'reshape', 'take', 'replicate', 'indices', 'group', 'groupIndices']);

/** What is left of a budget after counting `x`, negative if it runs out or `x` is not plain data. */
function spend(x: Value | undefined, budget: number): number {
  if (!isArray(x)) return typeof x === 'function' || typeof x === 'object' ? -1 : budget - 1;
  if (x.shape.some((length) => length > BUDGET)) return -1;
  if (x.kind !== Kind.Boxed) return budget - x.data.length - 1;
  budget = x.fill === undefined || budget < 0 ? budget - 1 : spend(x.fill, budget - 1);
  for (let i = 0; i < x.data.length && budget >= 0; i++) budget = spend(x.data[i], budget);
  return budget;
}

function expandsLittle(x: Value): boolean {
  if (typeof x === 'number') return Math.abs(x) <= BUDGET;
  if (!isArray(x) || !isNumeric(x)) return false;
  return items(x).reduce<number>((size, each) => size * Math.max(1, Math.abs(each as number)), 1) <= BUDGET;
}

/** The result of the runtime's function of this name, if it is cheap to find now. Failure is left for run time. */
export function fold(name: string, args: readonly Value[]): Value | undefined {
  if (!PURE.has(name) && !isScalarFunction(name)) return undefined;
  if (args.some((arg) => spend(arg, BUDGET) < 0) || (EXPANDING.has(name) && !expandsLittle(args[0]))) return undefined;
  try {
    const result = (runtime[name] as (...values: readonly Value[]) => Value)(...args);
    return spend(result, BUDGET) < 0 ? undefined : result;
  } catch (error) {
    if (error instanceof BQNError) return undefined;
    throw error;
  }
}
