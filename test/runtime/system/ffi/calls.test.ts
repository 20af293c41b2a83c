// Every form of •FFI, on a library that is compiled here. CBQN, if it has FFI, must give the same values.
import { spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { CRASH, runInCBQN } from '../../../differential/cbqn.ts';
import type { Outcome } from '../../../differential/outcomes.ts';
import { errorOf, expectSame, plain, run } from '../../../support/bqn.ts';
import { Project } from '../../../support/project.ts';
import { errors, furtherErrors, furtherValues, values } from './cases.ts';
import { compileLibrary, hasCompiler, prelude } from './library.ts';

const { CBQN = '' } = process.env;
const hasPeer = !!CBQN && spawnSync(CBQN, ['-e', '•FFI']).status === 0;

describe.skipIf(!hasCompiler)('•FFI, with a C compiler', () => {
  const library = new Project().path('library.so');
  const start = prelude(library);
  beforeAll(() => compileLibrary(library));

  test.each([...values, ...furtherValues])('%s is %s', (source, value) => expectSame(start + source, value));

  test.each([...errors, ...furtherErrors])('%s fails', (source, message) => {
    expect(errorOf(start + source).message).toContain(message);
  });

  test('C is not called if any argument is wrong', () => {
    const source = '"void reset"_c ⟨⟩ ⋄ "i32 tick i8 *i8"_c⎊@¨ ⟨1‿⟨200⟩, 200‿⟨1⟩, ⟨1⟩⟩ ⋄ "i32 tick"_c ⟨⟩';
    expect(run(start + source)).toBe(1);
  });

  test('a pointer into the copy of a list keeps that copy', () => {
    const source = `
      Same ← "*i32 same_pointer >*i32"_c
      pointers ← {Same (Same 𝕩+↕1000).Add 1}¨ ↕20
      {•internal.GC@ ⋄ Same¨ 20⥊<1000⥊𝕩}¨ -1+↕2
      {𝕩.Read 0}¨ pointers`;
    expect(plain(run(start + source))).toEqual(plain(run('1+↕20')));
  });

  describe.skipIf(!hasPeer)('and a CBQN that has FFI', () => {
    test('it gives the same values', () => {
      const given = runInCBQN(
        CBQN,
        values.map(([source]) => start + source),
      );
      const wanted = runInCBQN(
        CBQN,
        values.map(([, value]) => value),
      );
      const bySource = (outcomes: Outcome[]): unknown[] =>
        outcomes.map((outcome, i) => [values[i][0], 'value' in outcome ? outcome.value : outcome.error]);
      expect(wanted.filter((outcome) => 'error' in outcome)).toEqual([]);
      expect(bySource(given)).toEqual(bySource(wanted));
    });

    test('it fails on the same calls', () => {
      const outcomes = runInCBQN(
        CBQN,
        errors.map(([source]) => start + source),
      );
      expect(errors.filter((_, i) => !('error' in outcomes[i]) || outcomes[i].error === CRASH)).toEqual([]);
    });
  });
});
