import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromValues, items, list } from '../../../../runtime/arrays/elements.ts';
import { fillOf } from '../../../../runtime/arrays/fills.ts';
import { Type, type Facts } from '../../../../compiler/ir/facts.ts';
import { isDyadic, scalars } from '../../../../compiler/optimize/formula/definitions.ts';
import { canFail, scalarFacts } from '../../../../compiler/optimize/formula/index.ts';
import * as arithmetic from '../../../../runtime/arithmetic/index.ts';
import { BQNError } from '../../../../runtime/values/errors.ts';
import { isArray, type Value } from '../../../../runtime/values/types.ts';

const typeOf = (x: Value) =>
  isArray(x) ? Type.Array : typeof x === 'number' ? Type.Number : typeof x === 'string' ? Type.Char : Type.Operation;

const numbersIn = (x: Value) => (isArray(x) ? items(x) : [x]).filter((each) => typeof each === 'number');

/** The tightest facts that hold of all these values. */
function factsOf(values: Value[]): Facts {
  const arrays = values.filter(isArray);
  const union = (all: readonly Value[]) => all.reduce((set: number, x) => set | typeOf(x), 0);
  const numbers = values.flatMap(numbersIn);
  const ranks = new Set(arrays.map(({ shape }) => shape.length));
  return {
    types: union(values),
    elements: union(arrays.flatMap((x) => [...items(x), fillOf(x) ?? ' '])),
    rank: ranks.size === 1 ? [...ranks][0] : undefined,
    range:
      numbers.length && !numbers.some(Number.isNaN)
        ? { min: Math.min(...numbers), max: Math.max(...numbers), int: numbers.every(Number.isInteger) }
        : undefined,
  };
}

const number = fc.oneof(
  fc.integer({ min: -4, max: 4 }),
  fc.integer(),
  fc.constantFrom(0.5, -1e-20, 1e17, 1e308, Infinity, -Infinity, NaN),
);
const atom = fc.oneof(
  { weight: 12, arbitrary: number },
  fc.constantFrom<Value>('a', '\0', () => 0),
);
const value = fc.oneof(
  { weight: 3, arbitrary: atom },
  { weight: 2, arbitrary: fc.array(atom, { maxLength: 2 }).map(list) },
  fc.array(atom, { minLength: 2, maxLength: 2 }).map((pair) => fromValues([2, 1], pair)),
  fc.constantFrom(fromValues([0], [], ' '), fromValues([], [list([1, 2])])),
);
const values = fc.array(value, { minLength: 1, maxLength: 3 });

test('the facts of a step hold of its result, and it fails only if it is said to', () => {
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(scalars)), values, values, (name, ws, xs) => {
      const given = isDyadic(scalars[name]) ? [ws, xs] : [xs];
      const { types, elements, rank, range } = scalarFacts(name, given.map(factsOf));
      let result: Value;
      try {
        result = (arithmetic as unknown as Record<string, (...args: Value[]) => Value>)[name](
          ...given.map(([first]) => first),
        );
      } catch (error) {
        expect(error).toBeInstanceOf(BQNError);
        return canFail(name, given.map(factsOf));
      }
      const typed = (types & typeOf(result)) !== 0;
      const inRange =
        !range ||
        numbersIn(result).every((x) => x >= range.min && x <= range.max && (!range.int || Number.isInteger(x)));
      if (!isArray(result)) return typed && inRange;
      const filled = elements !== Type.Number || fillOf(result) === 0;
      const ranked = (rank ?? result.shape.length) === result.shape.length;
      return typed && inRange && filled && ranked && items(result).every((x) => elements & typeOf(x));
    }),
    { seed: 5, numRuns: 30_000 },
  );
});
