// What the optimiser believes of each runtime function, against what the function does.
import { expect, test } from 'vitest';
import { Type, type Facts } from '../../../compiler/ir/facts.ts';
import { Gives, OPERATION_NAMES, rowNamed } from '../../../compiler/ir/operations.ts';
import { items } from '../../../runtime/arrays/elements.ts';
import { fillOf } from '../../../runtime/arrays/fills.ts';
import * as runtime from '../../../runtime/internal.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { isArray, Kind, type Arr, type Value } from '../../../runtime/values/types.ts';
import { run } from '../../support/bqn.ts';
import { within } from '../../support/storage.ts';

const SAMPLES =
  `0 1 ¯1 40 2.5 'a' <3 <↕40 ⟨⟩ "" ⟨0⟩ 1‿0 "ab" ↕40 ⌽↕40 40⥊1 40⥊0 40⥊0‿1 0.5+↕40 40⥊"abc" 40‿2⥊↕7 1‿40⥊↕40 0‿2⥊0
  ⋈↕40 ⟨1,"ab"⟩ 40⥊⟨1,'a'⟩ <˘40‿2⥊↕7 ⟨⟨0⟩,⟨1⟩⟩ 0⥊<↕40`.split(/\s+/);

const sample = (source: string): Value => run(source, { optimize: false });
const [same, pair] = ['⊑⟨⊢⟩', '⊑⟨⋈⟩'].map(sample);

/** The arguments of the functions that take more than one or two values, or that the compiler gives only some. */
const CALLS: Record<string, (a: Value, b: Value) => unknown[] | false> = {
  fitsPattern: (a) => [a, 2, 0],
  checkPattern: (a) => [a, 2, 0],
  checkCells: (a) => [a, 2],
  choiceOf: (a) => [a, 2],
  item: (a) => isArray(a) && a.size > 0 && [a, a.size - 1],
  spreadItem: (a) => isArray(a) && a.size > 0 && [a, 1, 2 * a.size],
  foldStart: (a) => isArray(a) && [a],
  frameOf: (a, b) => isArray(a) && isArray(b) && [a, b],
  selection: (a, b) => [a, '⊑', b],
  each: (a, b) => [pair, a, b],
  table: (a, b) => [pair, a, b],
  tableOf: (a, b) => [runtime.add, a, b],
  cells: (a) => [same, a],
  atRank: (a) => [same, 1, a],
  scan: (a) => [pair, a],
  foldEach: (a, b) => [runtime.sumFold, a, b],
  foldFrom: (a, b) => [runtime.sumFold, a, b],
  asResults: (a, b) => isArray(a) && isArray(b) && !a.shape.length && [a, b],
  pickAt: (a, b) => [a, a, b],
  putFirst: (a) => [runtime.first(a), a],
  putFirstCell: (a) => [runtime.firstCell(a), a],
  putPath: (a, b) => [runtime.first(runtime.pick(a, b)), b, a, undefined],
  putPick: (a, b) => [a, runtime.pickUnder(a, b), b],
  putRavelPick: (a, b) => [a, runtime.ravelPick(a, b), b],
  putRavelSelect: (a, b) => [a, runtime.ravelSelect(a, b), b],
  putSelect: (a, b) => [a, runtime.select(a, b), b],
};

const typeOf = (x: Value): Type =>
  isArray(x) ? Type.Array : typeof x === 'number' ? Type.Number : typeof x === 'string' ? Type.Char : Type.Operation;

const numbersIn = (x: Value) => (isArray(x) ? items(x) : [x]).filter((each) => typeof each === 'number');

/** The tightest facts that hold of `x`. */
function factsOf(x: Value): Facts {
  const numbers = numbersIn(x);
  return {
    types: typeOf(x),
    elements: isArray(x) ? [...items(x), fillOf(x) ?? ' '].reduce((set: number, each) => set | typeOf(each), 0) : 0,
    rank: isArray(x) ? x.shape.length : undefined,
    range: numbers.length
      ? { min: Math.min(...numbers), max: Math.max(...numbers), int: numbers.every(Number.isInteger) }
      : undefined,
  };
}

function holdOf({ types, elements, rank, range }: Facts, x: Value): boolean {
  const inRange = (n: number) => !range || (n >= range.min && n <= range.max && (!range.int || Number.isInteger(n)));
  if (!(types & typeOf(x)) || !numbersIn(x).every(inRange)) return false;
  if (!isArray(x)) return true;
  const filled = elements !== Type.Number || fillOf(x) === 0;
  return filled && (rank ?? x.shape.length) === x.shape.length && items(x).every((each) => elements & typeOf(each));
}

/** The arrays inside `x`, fills included. */
const inside = (x: Value | undefined): Arr[] =>
  isArray(x)
    ? [...(x.kind === Kind.Boxed ? x.data : []), x.fill].filter(isArray).flatMap((y) => [y, ...inside(y)])
    : [];

function givesAsSaid(name: string, args: Value[], result: Value): boolean {
  switch (rowNamed(name).gives) {
    case Gives.Atom:
      return !isArray(result);
    case Gives.Element:
    case Gives.Array:
      return !inside(result).some((each) => each.size > 0 && args.includes(each));
    case Gives.Same:
      return args.includes(result) || (!isArray(args[0]) && isArray(result) && !result.shape.length);
    case Gives.Holder:
      return true;
  }
}

const [lefts, rights] = [SAMPLES.map(sample), SAMPLES.map(sample)];

test.each(OPERATION_NAMES)('%s', (name) => {
  const functions = runtime as unknown as Record<string, (...args: unknown[]) => Value>;
  const { facts, total } = rowNamed(name);
  const argumentsFor = CALLS[name] ?? ((a, b) => [a, b].slice(0, functions[name].length));
  const wrong: string[] = [];
  let results = 0;
  for (const [i, a] of lefts.entries()) {
    for (const [j, b] of rights.entries()) {
      try {
        const args = argumentsFor(a, b) as Value[] | false;
        if (!args || (j && !args.includes(b))) continue;
        const result = within(true, () => functions[name](...args));
        results++;
        if (!givesAsSaid(name, args, result)) wrong.push(`what it gives for ${SAMPLES[i]} and ${SAMPLES[j]}`);
        if (facts && !holdOf(facts(factsOf(args[0]), factsOf(args[1] ?? 0), factsOf(args[2] ?? 0)), result))
          wrong.push(`its facts for ${SAMPLES[i]} and ${SAMPLES[j]}`);
      } catch (error) {
        if (total || !(error instanceof BQNError)) throw error;
      }
    }
  }
  expect(wrong.join('; ')).toBe('');
  expect(results).toBeGreaterThan(0);
});
