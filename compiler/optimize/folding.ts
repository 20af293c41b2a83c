// Computing primitives at compile time, where arguments and result are small.
import { item, items } from '../../runtime/arrays/elements.ts';
import { BQNError } from '../../runtime/values/errors.ts';
import { isArray, isFlat, isNumeric, type Value } from '../../runtime/values/types.ts';
import { rowNamed } from '../ir/operations.ts';
import { functions } from '../ir/primitives.ts';
import { isScalarFunction } from './formula/index.ts';
import * as arithmetic from '../../runtime/arithmetic/index.ts';
import * as primitives from '../../runtime/primitives/index.ts';

/** The most elements, at all depths, that an argument or a result may have. */
const BUDGET = 64;

const runtime: Readonly<Record<string, unknown>> = { ...arithmetic, ...primitives };

const PRIMITIVES = Object.entries(functions).flatMap(([glyph, names]) => (glyph === '!' ? [] : names));
const PURE = new Set([...PRIMITIVES, 'sum', 'product', 'least', 'greatest', 'all', 'any']);

/** What is left of a budget after counting `x`, negative if it runs out or `x` is not plain data. */
function spend(x: Value | undefined, budget: number): number {
  if (!isArray(x)) return typeof x === 'function' || typeof x === 'object' ? -1 : budget - 1;
  if (x.shape.some((length) => length > BUDGET)) return -1;
  if (isFlat(x)) return budget - x.size - 1;
  budget = x.fill === undefined || budget < 0 ? budget - 1 : spend(x.fill, budget - 1);
  for (let i = 0; i < x.size && budget >= 0; i++) budget = spend(item(x, i), budget);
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
  if (args.some((arg) => spend(arg, BUDGET) < 0) || (rowNamed(name).expands && !expandsLittle(args[0])))
    return undefined;
  try {
    const result = (runtime[name] as (...values: readonly Value[]) => Value)(...args);
    return spend(result, BUDGET) < 0 ? undefined : result;
  } catch (error) {
    if (error instanceof BQNError) return undefined;
    throw error;
  }
}
