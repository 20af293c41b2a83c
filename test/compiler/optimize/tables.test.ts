// Each row of the tables of inverses and of selections is resolved when compiling, and gives what the runtime does.
import { describe, expect, test } from 'vitest';
import { explain } from '../../../compiler/explain.ts';
import { functions } from '../../../compiler/ir/primitives.ts';
import { isScalarFunction } from '../../../compiler/optimize/formula/index.ts';
import { analyze } from '../../../compiler/pipeline.ts';
import { selectionFor } from '../../../runtime/modifiers/under/selections.ts';
import { inverseFor, WHOLE_SCANS, type Inverse } from '../../../runtime/modifiers/undo/inverses.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { plain, run } from '../../support/bqn.ts';
import { exporter, typedSource } from '../signatures/support.ts';

const RIGHTS = [
  '1',
  '0.75',
  "'c'",
  '<2',
  '⋈4',
  '0‿1‿1',
  '1‿2',
  '⟨1,2‿3⟩',
  '1‿2⥊1‿5',
  '6‿5⥊↕30',
  '↕40',
  '↑"a"',
  '↓"a"',
  '⊔1‿0',
];
const LEFTS = ['1', '2', '1‿0', '⟨⟩'];

/** What `w F x` gives for arguments that the compiler cannot see, or else the message of its error. */
function outcomes(f: string, dyadic: boolean, optimize: boolean): unknown[] {
  const call = run(`⊑⟨{${dyadic ? '𝕨' : ''}(${f})𝕩}⟩`, { optimize }) as (...args: unknown[]) => never;
  const values = (sources: string[]) => sources.map((source) => run(source));
  return values(RIGHTS).flatMap((x) =>
    (dyadic ? values(LEFTS) : [undefined]).map((w) => {
      try {
        return { value: plain(call(x, w), true) };
      } catch (error) {
        if (!(error instanceof BQNError)) throw error;
        return error.message;
      }
    }),
  );
}

function expectResolved(f: string, dyadic: boolean, succeeds = true): void {
  expect(explain(`${dyadic ? 'w' : ''}(${f})x`, { params: ['w', 'x'] }).ir).not.toMatch(/\b(undo|under)\(/);
  const general = outcomes(f, dyadic, false);
  expect(outcomes(f, dyadic, true)).toEqual(general);
  expect(general.some((outcome) => typeof outcome === 'object')).toBe(succeeds);
}

function expectNest(code: string): void {
  const type = '(w: number, x: Float64Array) => Float64Array';
  expect([...analyze(typedSource(type, code), {}).nests.refused]).toEqual([]);
  const [nest, general] = [{}, { optimize: false }].map((mode) => exporter(mode)(type, code));
  const x = Float64Array.of(0.25, 0.5, 2, 9, -1, 0);
  expect(nest(2, x)).toEqual(general(2, x));
}

const isArithmetic = (inverse: Inverse): boolean =>
  typeof inverse !== 'object' || (isScalarFunction(inverse[0]) && (inverse.slice(1) as Inverse[]).every(isArithmetic));

describe.each([false, true])('with a left argument: %s', (dyadic) => {
  const glyphs = Object.keys(functions);
  const uses = glyphs.flatMap((glyph) =>
    (['', '˜'] as const).map((suffix) => [`${glyph}${suffix}⁼`, inverseFor(glyph, suffix, dyadic)] as const),
  );

  test.each(uses)('%s is resolved', (f, inverse) => expectResolved(f, dyadic, !!inverse));

  test.each([...WHOLE_SCANS])('%s`⁼ is resolved', (glyph) => expectResolved(`${glyph}\`⁼`, dyadic));

  test.each(uses.filter(([, inverse]) => inverse && isArithmetic(inverse)))('%s is traced', (f) =>
    expectNest(`{w𝕊x: ${dyadic ? 'w' : ''}${f}x}`),
  );

  const rows = glyphs.map((glyph) => [glyph, selectionFor(glyph, dyadic)] as const);

  test.each(rows.filter(([, row]) => row?.put ?? row?.undone))('Under %s is resolved', (glyph) => {
    for (const f of ['-', '⌽', '7˙']) {
      const source = `{${f}⌾(${dyadic ? '𝕨⊸' : ''}${glyph})𝕩}`;
      if (f === '-') expectResolved(source, dyadic);
      else expect(outcomes(source, dyadic, true)).toEqual(outcomes(source, dyadic, false));
    }
  });

  test.each(rows.filter(([, row]) => row?.put ?? row?.permutes))('Under %s is traced', (glyph) => {
    const left = { '/': '(x>0)', '⍉': '0' }[glyph] ?? 'w';
    expectNest(`{w𝕊x: -⌾(${dyadic ? `${left}⊸` : ''}${glyph})x}`);
  });
});

test.each(Object.keys(functions).filter((glyph) => !selectionFor(glyph, false)))('Under %s is undone', (glyph) => {
  const source = `⊢⌾${glyph}`;
  expectResolved(source, false, !!inverseFor(glyph, '', false));
});
