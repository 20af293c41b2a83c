// The type, range and rank of a scalar function's result, and whether it can fail.
import { spanCharacter } from '../../../runtime/arithmetic/characters.ts';
import { exactly } from '../../../runtime/arithmetic/ranges.ts';
import type { OnNumbers, Operator } from '../../../runtime/arithmetic/types.ts';
import { Kind } from '../../../runtime/values/types.ts';
import { isNumbers, Type, type Facts, type Range } from '../../ir/facts.ts';
import { scalars } from './definitions.ts';
import * as runtime from '../../../runtime/arithmetic/scalar.generated.ts';

export const operatorOf = (name: string): Operator => (runtime as unknown as Record<string, Operator>)[`${name}Op`];

export const onNumbers = (name: string): OnNumbers => operatorOf(name).onNumbers;

const ATOMS = [Type.Number, Type.Char, Type.Operation, Type.Namespace];
const ZERO: Facts = { types: Type.Number, elements: 0, range: exactly(0) };

/** Marks a set of result types for which some pair of arguments fails. */
const FAILS = 64;

function pairResult(name: string, w: Type, x: Type): number {
  const { characters, others, glyph } = scalars[name];
  if ((w | x) === Type.Number) return Type.Number;
  const data = (w | x) <= (Type.Number | Type.Char);
  if (others === spanCharacter && w !== x) return w === Type.Char && x === Type.Number ? Type.Char | FAILS : FAILS;
  if (others) return data || '=≠'.includes(glyph) ? Type.Number : FAILS;
  const text = data ? characters?.(w === Type.Char ? Kind.Text : 0, x === Type.Char ? Kind.Text : 0) : undefined;
  return text === undefined ? FAILS : text ? Type.Char | FAILS : Type.Number;
}

/** The types of the results for atoms of these types. */
function atomResults(name: string, ws: number, xs: number): number {
  let types = 0;
  for (const w of ATOMS) for (const x of ATOMS) if (ws & w && xs & x) types |= pairResult(name, w, x);
  return types;
}

/** The types of the atoms that a function may be given without failing. */
export const acceptedAtoms = (name: string): number =>
  ATOMS.reduce(
    (all, type) =>
      (atomResults(name, type, Type.Any) | atomResults(name, Type.Any, type)) & ~FAILS ? all | type : all,
    0,
  );

const mayBeArray = (facts: Facts): boolean => (facts.types & Type.Array) !== 0;

/** The types of the value if it is an atom, and of its elements otherwise. */
export const partsOf = (facts: Facts): number => (facts.types & ~Type.Array) | (mayBeArray(facts) ? facts.elements : 0);

const pair = (args: readonly Facts[]): readonly Facts[] => (args.length > 1 ? args : [ZERO, args[0]]);

function rankOf(w: Facts, x: Facts): number | undefined {
  if (!mayBeArray(w)) return x.rank;
  if (!mayBeArray(x)) return w.rank;
  if (w.rank === undefined || x.rank === undefined) return undefined;
  const higher = w.rank > x.rank ? w : x;
  return w.rank === x.rank || higher.types === Type.Array ? higher.rank : undefined;
}

/** The range of a step on numbers. */
export const stepRange = (name: string, w: Range | undefined, x: Range | undefined): Range | undefined =>
  scalars[name].range?.(w, x, onNumbers(name));

/** The facts of a step's result, if it has one. */
export function scalarFacts(name: string, args: readonly Facts[]): Facts {
  const [w, x] = pair(args);
  const [ws, xs] = [partsOf(w), partsOf(x)];
  const types = (atomResults(name, w.types, x.types) & ~FAILS) | ((w.types | x.types) & Type.Array);
  const parts = atomResults(name, ws, xs);
  let elements = (parts & ~FAILS) | ((ws | xs) & Type.Array);
  // Elements that are numbers alone promise a fill of 0, which an empty argument of another kind may not lead to.
  const filled = !(parts & FAILS) && args.every((arg) => !mayBeArray(arg) || isNumbers(arg));
  if (!(elements & ~Type.Number) && !filled) elements = Type.Number | Type.Char;
  // Two characters give a number that no range of numbers bounds.
  const range = ws & xs & Type.Char ? stepRange(name, undefined, undefined) : stepRange(name, w.range, x.range);
  return { types, elements: types & Type.Array ? elements : 0, rank: rankOf(w, x), range };
}

/** Whether a step may fail, other than by running out of memory. */
export function canFail(name: string, args: readonly Facts[]): boolean {
  const [w, x] = pair(args);
  const [ws, xs] = [partsOf(w), partsOf(x)];
  if ((ws | xs) & (Type.Array | Type.Nothing) || atomResults(name, ws, xs) & FAILS) return true;
  return mayBeArray(w) && mayBeArray(x) && w.rank !== 0 && x.rank !== 0;
}
