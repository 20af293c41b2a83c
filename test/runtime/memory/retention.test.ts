// A small part of a long array must not keep the whole alive.
import { expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { VALUE } from '../../../runtime/boundary/keys.ts';
import { isArray, isTyped, Kind, type Value } from '../../../runtime/values/types.ts';
import { MODES, run } from '../../support/bqn.ts';
import { Project } from '../../support/project.ts';

const LENGTH = 40_000;

/** The bytes of the largest store or block that `x` keeps alive. */
function largestIn(x: Value | undefined): number {
  if (!isArray(x)) return 0;
  if (isTyped(x)) return Math.max((x.data.whole ?? x.data).bytes, x.data.block.bytes);
  if (x.kind === Kind.Lists) return Math.max(...[x.data.ravel, x.data.starts, x.fill].map(largestIn));
  return (x.data as Value[]).reduce((most: number, each) => Math.max(most, largestIn(each)), largestIn(x.fill));
}

const parts = ['40↑a', '¯100↑a', '¯39900↓a', '⊏∘‿100⥊a', '7⊏∘‿100⥊a', '100⥊a', '0↑⋈a', '1↓a⋈1', '0⥊<a', '0↑⋈⋈a'];
const ofLists = ['⊑<˘∘‿100⥊a', '9↑<˘∘‿4⥊a', '3⊑(⌊a÷100)⊔a', '9↑(⌊a÷10)⊔a', '⊑{40↑𝕩}¨⋈a'];

test('the measure sees a view and an element', () => {
  for (const source of ['1↓a', '⟨1,⋈a⟩']) expect(largestIn(run(`a←0.5+↕${LENGTH}⋄${source}`))).toBeGreaterThan(LENGTH);
});

test.each([...parts, ...ofLists])('%s', (source) => {
  for (const mode of MODES) {
    expect(largestIn(run(`a←{𝕩}⎊⊢0.5+↕${LENGTH}⋄${source}`, mode))).toBeLessThan(LENGTH);
  }
});

test.each([...parts, ...ofLists])('%s, when JavaScript gives the array and keeps the result', (source) => {
  for (const mode of MODES) {
    const f = evaluate(source, { ...mode, params: ['a'] }) as (a: Float64Array) => Record<symbol, Value>;
    const result = f(Float64Array.from({ length: LENGTH }, (_, i) => i + 0.5))[VALUE]();
    expect(isArray(result)).toBe(true);
    expect(largestIn(result)).toBeLessThan(LENGTH);
  }
});

test.each([
  ['{0.5+↕𝕩}', 30, 240],
  ['{⟨0.5+↕𝕩,1e5+↕𝕩⟩}', 200, 2400],
  ['{<˘𝕩‿2⥊0.5+↕9}', 50, 800],
])('results of %s that JavaScript keeps take at most four times their data', async (source, length, bytes) => {
  const project = new Project({
    'a.bqn': `F⇐${source} ⋄ Other⇐{+´0.5×↕𝕩}`,
    'main.js': `import { F, Other } from './a.js';
      const used = async () => { gc(); await new Promise(setImmediate); gc(); return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers; };
      const some = (count) => Array.from({ length: count }, () => { for (let i = 0; i < 40; i++) F(400); Other(9000); return F(${length}); });
      some(500);
      const before = await used();
      const results = some(4000);
      console.log((await used() - before) / results.length, String(results[0]) === String(F(${length})));`,
  });
  await project.attempt(['build', 'a.bqn']);
  const [each, same] = (await project.node('--expose-gc', 'main.js')).trim().split(' ');
  expect(same).toBe('true');
  expect(Number(each)).toBeLessThan(4 * bytes);
});

test('a result that holds a window of a typed array copies only that', () => {
  const f = evaluate('{1↓𝕩}') as (a: Float64Array) => Record<symbol, Value>;
  const whole = Float64Array.from({ length: 50 * LENGTH }, (_, i) => i);
  const result = f(whole.subarray(-LENGTH));
  whole.fill(0);
  expect(result.data[0]).toBe(49 * LENGTH + 1);
  const { block } = result[VALUE]().data;
  expect(block.address ? block.bytes : block.views.buffer.byteLength).toBeLessThanOrEqual(1.25 * 8 * LENGTH);
});

test.each(['•FChars', '•FLines'])('%s of accented text peaks at under 1.5 times the memory of ASCII', async (read) => {
  const text = 'a line of some words\n'.repeat(1e6);
  const project = new Project({
    'ascii.txt': text,
    'accented.txt': `é${text}`,
    'a.bqn': `F⇐≠${read}`,
    'main.js': `import { F } from './a.js'; F(process.argv[2]); console.log(process.resourceUsage().maxRSS);`,
  });
  await project.attempt(['build', 'a.bqn']);
  const [ascii, accented] = [await project.node('main.js', 'ascii.txt'), await project.node('main.js', 'accented.txt')];
  expect(+accented / +ascii).toBeLessThan(1.5);
});
