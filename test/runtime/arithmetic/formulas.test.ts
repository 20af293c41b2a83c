import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { asArray, item, items, list } from '../../../runtime/arrays/elements.ts';
import { kindOfNumber } from '../../../runtime/arrays/numbers.ts';
import * as assembler from '../../../runtime/arithmetic/assemble.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { isArray, Kind, type Arr, type TypedKind, type Fn, type Value } from '../../../runtime/values/types.ts';
import { MODES, run } from '../../support/bqn.ts';
import { Random } from '../../support/random.ts';
import { typedOf, within } from '../../support/storage.ts';

const LENGTH = 4133;
const PERIOD = 23;

const between = (min: number, max: number) => fc.integer({ min, max });
const special = fc.constantFrom(NaN, Infinity, -Infinity, 0, -0, 1, 1e17, 5e-324, -1e-20, 2.5);
const storages: [TypedKind, fc.Arbitrary<number>][] = [
  [Kind.Bit, between(0, 1)],
  [Kind.I8, between(0, 7)],
  [Kind.I8, between(-128, 127)],
  [Kind.I16, between(-32768, 32767)],
  [Kind.I16, between(0, 255)],
  [Kind.I32, between(-100, 100)],
  [Kind.I32, between(-(2 ** 20), 2 ** 20 - 1)],
  [Kind.I32, fc.integer()],
  [Kind.F64, fc.constantFrom(0, -0, 1)],
  [Kind.F64, between(-1e15, 1e15)],
  [Kind.F64, fc.maxSafeInteger()],
  [Kind.F64, fc.double({ min: -4, max: 4, noNaN: true })],
  [Kind.F64, special],
  [Kind.I8Text, between(32, 126)],
];

/** An atom, or an array that repeats with `PERIOD` but for its second element, which alone may overflow. */
const argument = fc
  .oneof(
    ...storages.map(([kind, element]) =>
      fc.record({
        kind: fc.constant(kind),
        cycle: fc.array(element, { minLength: PERIOD, maxLength: PERIOD }),
        stray: fc.option(fc.constantFrom(255, -1, 1e9, 0.5), { freq: 2 }),
        atom: between(0, 4),
      }),
    ),
  )
  .map(({ kind, cycle, stray, atom }): Value => {
    const data = Array.from({ length: LENGTH }, (_, i) => cycle[i % PERIOD]);
    if (stray !== null && kindOfNumber(stray) <= kind && kind < Kind.Text) data[1] = stray;
    const x = typedOf(kind, [LENGTH], data, atom % 3);
    return atom ? x : item(x, 0);
  });

const leaf = fc.oneof(
  { weight: 2, arbitrary: fc.constantFrom('a', 'b', '(a>0)', '(b=1)', '(7|↕4133)') },
  fc.constantFrom(..."0 1 2 3 7 10 ¯1 0.5 128 256 65536 1e9 ∞ ¯∞ 'a'".split(' ')),
);
const { formula } = fc.letrec<{ formula: string; term: string }>((tie) => ({
  term: fc.oneof({ maxDepth: 3 }, leaf, tie('formula')),
  formula: fc.oneof(
    fc.tuple(fc.constantFrom(...'+-×÷√⌊⌈|¬'), tie('term')).map(([f, x]) => `(${f}${x})`),
    {
      weight: 5,
      arbitrary: fc
        .tuple(tie('term'), fc.constantFrom(...'++--××÷⋆⌊⌈||¬∧∨<>≠=≤≥', '⌊∘÷'), tie('term'))
        .map((parts) => `(${parts.join(' ')})`),
    },
  ),
}));

function outcome(source: string, args: Value[], mode: (typeof MODES)[number]): Value[] | string {
  try {
    const f = run(`{𝕊a‿b:${source}}`, mode) as Fn;
    const result = within(!('simd' in mode), () => f(list([...args])));
    return items(asArray(result)).map((x) => (typeof x === 'number' ? x + 0 : x));
  } catch (error) {
    if (error instanceof BQNError) return 'error';
    throw error;
  }
}

const agree = (a: Value[] | string, b: Value[] | string) =>
  a.length === b.length && [...a].every((x, i) => Object.is(x, b[i]));

/** Counts the runs that kernels finish, and those that they give up. */
function watchKernels() {
  const seen = { computed: 0, refused: 0, kinds: [] as number[] };
  const { assemble } = assembler;
  vi.spyOn(assembler, 'assemble').mockImplementation((...args) => {
    const made = assemble(...args);
    if (!made) return made;
    seen.kinds.push(made.kind & Kind.Storage);
    const run: typeof made.run = (...given) => {
      const outcome = made.run(...given);
      seen[outcome ? 'refused' : 'computed']++;
      return outcome;
    };
    return { ...made, run };
  });
  return seen;
}

afterEach(() => vi.restoreAllMocks());

test('the three modes agree with each other, and with arithmetic on atoms', () => {
  const seen = watchKernels();
  const closing = fc.constantFrom('', '', '', '', '+´', '⌊´', '⌈´', '∧´', '∨´', '×´');
  fc.assert(
    fc.property(closing, formula, argument, argument, (fold, body, a, b) => {
      const [fused, ...others] = MODES.map((mode) => outcome(fold + body, [a, b], mode));
      if (!others.every((other) => agree(fused, other))) return false;
      if (fold || fused.length !== LENGTH || body.includes('↕')) return true;
      // One period holds every case. Each on short lists takes it through the inline code for atoms.
      const start = [a, b].map((x) => list(Array.from({ length: PERIOD }, (_, i) => (isArray(x) ? item(x, i) : x))));
      const first = outcome(`a{a←𝕨⋄b←𝕩⋄${body}}¨b`, start, {});
      return agree(fused.slice(0, PERIOD), first);
    }),
    { seed: 2, numRuns: 500 },
  );
  expect(seen.computed).toBeGreaterThan(200);
  expect(seen.refused).toBeGreaterThan(20);
  expect(new Set(seen.kinds).size).toBe(5);
});

test('simd: false makes no kernel', () => {
  const seen = watchKernels();
  expect(run('+´1+3×↕1e4', { simd: false })).toBe(149995000);
  expect(seen.kinds).toEqual([]);
  expect(run('+´1+3×↕1e4')).toBe(149995000);
  expect(seen.computed).toBeGreaterThan(0);
});

test.each([3, 7, 10, 49, 255, 1000, 65537, 2 ** 20 - 1])('division by %i is exact at the limits of its lanes', (n) => {
  for (const limit of [2 ** 20, 2 ** 21, 2 ** 31, 2 ** 49, 2 ** 51]) {
    const near = (i: number) => (i % 2 ? -1 : 1) * ((Math.floor(limit / n) - 1) * n + (i % 3) - 1);
    const kind = limit > 2 ** 31 ? Kind.F64 : Kind.I32;
    const data = Array.from({ length: LENGTH }, (_, i) =>
      i % 5 ? near(i) : Math.trunc(near(i) / n / (1 + i)) * n - (i % 2),
    );
    const quotients = Array.from(data, (x) => Math.floor(x / n) + 0);
    const args = [typedOf(kind, [LENGTH], data), n];
    expect(agree(outcome('1×⌊a÷b', args, {}), quotients)).toBe(true);
    expect(
      agree(
        outcome(`1×${n}|a`, args, {}),
        quotients.map((q, i) => data[i] - n * q + 0),
      ),
    ).toBe(true);
  }
});

test.each([
  ['3>↕9000', Kind.Bit],
  ['100|↕9000', Kind.I8],
  ['200|↕9000', Kind.I16],
  ['5×↕9000', Kind.I32],
  ['×˜↕1e5', Kind.F64],
  ["'a'+26|↕9000", Kind.I8Text],
])('%s has narrow storage', (source, kind) => {
  for (const mode of MODES) expect((run(source, mode) as Arr).kind).toBe(kind);
});

test('powers and logarithms in kernels have the bits that they have on atoms', () => {
  const seen = watchKernels();
  const random = new Random(6);
  const uniform = () => (random.below(2 ** 26) + random.below(2 ** 26) / 2 ** 26) / 2 ** 26;
  const spreads = [
    uniform,
    () => 1 + (uniform() - 0.5) / 1e3,
    () => 60 * uniform() - 30,
    () => 10 ** (580 * uniform() - 290),
    () => 1390 * uniform() - 695,
    () => random.int(0, 40),
  ];
  const strays = [0, -0, 1, 2, 0.5, 3, -1, -720, -800, 720, 1e305, 1e-305, 1e31, Infinity, -Infinity, NaN];
  const list = (size: number) => {
    const data = Float64Array.from({ length: size }, random.pick(spreads));
    if (random.chance(0.4)) data[random.below(size)] = random.pick(strays);
    return typedOf(Kind.F64, [size], data);
  };
  for (const body of '⋆a ⋆⁼a 10⋆⁼a 1⋆⁼a b⋆⁼a a⋆b a⋆b 2⋆a 1⋆a a⋆3 a⋆8 a⋆9 a⋆¯1 a⋆2.2 a⋆¯0.5 3√a 0.5√a ¯2√a 0√a'.split(
    ' ',
  )) {
    const before = seen.computed;
    for (let i = 0; i < 24; i++) {
      const args = [list(LENGTH), list(LENGTH)];
      expect(agree(outcome(`1×${body}`, args, {}), outcome(body, args, { simd: false })), body).toBe(true);
    }
    if (!/^[01][⋆√]a/.test(body)) expect(seen.computed, body).toBeGreaterThan(before);
  }
  expect(seen.refused).toBeGreaterThan(50);
});
