import { describe, expect, test } from 'vitest';
import { errorOf, run } from '../support/bqn.ts';
import { Project } from '../support/project.ts';

const project = new Project({}, ['bqn2js']);
const many = (count: number, make: (i: number) => string, between = '') =>
  Array.from({ length: count }, (_, i) => make(i)).join(between);
const nest = (open: string, inside: string, close: string, depth = 1000) =>
  open.repeat(depth) + inside + close.repeat(depth);

/**
 * Each program's value for x = 1, or the message of its BQNError, when it is compiled and imported in a process with
 * Node's own stack and a 2 GB heap.
 */
async function outcomes(sources: string[]) {
  project.write({ 'sources.json': JSON.stringify(sources) });
  const script = `import { readFileSync, writeFileSync } from 'node:fs';
    import { BQNError, compile } from 'bqn2js';
    const results = [];
    for (const source of JSON.parse(readFileSync('sources.json'))) {
      try {
        const file = './' + results.length + '.js';
        writeFileSync(file, compile(source, { params: ['x'] }).code);
        results.push((await import(file)).default(1));
      } catch (error) {
        if (!(error instanceof BQNError)) throw error;
        results.push(error.message);
      }
    }
    console.log(JSON.stringify(results));`;
  return JSON.parse(await project.script(script, '--max-old-space-size=2048'));
}

async function expectValues(cases: [string, unknown][]) {
  expect(await outcomes(cases.map(([source]) => source))).toEqual(cases.map(([, value]) => value));
}

describe('within the limits', () => {
  test('in a long file, a tacit function that is passed around keeps its parts, and fails at its own place', async () => {
    const long = `k←x\n${'k↩-k\n'.repeat(3002)}fs←⌽⟨⊑∘⌽,\n  +´÷≠⟩\n`;
    await expectValues([
      [`${long}+´{𝕏 k‿5}¨fs`, 8],
      [`${long}(•Repr fs)≡"⟨+´÷≠,⊑∘⌽⟩"`, 1],
      [`${long}{𝕏⁼k}⊑⌽⟨3⊸+∘-⟩`, 2],
    ]);
    expect(errorOf(`x←1⋄${long}{𝕏 k}¨fs`).line).toBe(3005);
  });
  test('chains of 10,000 functions', () =>
    expectValues([
      [`${'1+'.repeat(10_000)}x`, 10_001],
      [`⊑${'⌽'.repeat(10_000)}⋈x`, 1],
      [`${'-∘'.repeat(10_000)}⊢x`, 1],
      [`(${'⊢+'.repeat(5000)}⊢)x`, 5001],
      [`${'{𝕩+1}'.repeat(10_000)}x`, 10_001],
    ]));

  test('1,000 levels of brackets', () =>
    expectValues([
      [nest('(1+', 'x', ')'), 1001],
      [`≡${nest('⟨', 'x', '⟩')}`, 1000],
      [`${nest('⟨', 'a', '⟩')}←${nest('⟨', '7', '⟩')}⋄a`, 7],
      [`=${nest('[', 'x', ']')}`, 1000],
      [nest('{x=1?', 'x', ';0}'), 1],
      [`n←0⋄{${nest('{𝕩+', 'n+↩𝕩', '}𝕩', 999)}}x`, 1000],
      [`{${nest('{', '1+𝕩', '}⍟x 𝕩', 999)}}x`, 2],
      [`${nest('{a⇐', 'x', '}')}${'.a'.repeat(1000)}`, 1],
    ]));

  test('literals of 200,000 items', () =>
    expectValues([
      [`+´${many(200_000, String, '‿')}`, 19_999_900_000],
      [`≠⟨${many(200_000, (i) => `"s${i}"`, ',')}⟩`, 200_000],
      [`+´⟨${many(200_000, () => 'x', ',')}⟩`, 200_000],
    ]));

  test('a source of 5 MB', async () => {
    const source = `s←0\n${many(60_000, (i) => `Rule${i} ← {𝕩<2 ? 𝕩+${i} ; +´↕𝕩}  # a rule of its own\ns +↩ Rule${i} x\n`)}s`;
    expect(Buffer.byteLength(source)).toBeGreaterThan(5e6);
    await expectValues([[source, 1_800_030_000]]);
  });

  test('recursion 2,500 deep', () =>
    expectValues([
      ['{𝕩=0?0;1+𝕊𝕩-1}2500×x', 2500],
      ['{𝕩=0?0;1+⊑𝕊¨⋈𝕩-1}2500×x', 2500],
      ['F←{(𝕩>0)◶0‿{1+F𝕩-1}𝕩}⋄F 2500×x', 2500],
    ]));
});

test('past a limit there is a BQNError, which Catch takes, and the runtime works afterwards', async () => {
  const failing = ['⌽↕1e12×x', '⌽1e6‿1e6⥊0‿x', '⌽↕1e5‿1e4×x', '⌽(1e15×x)/"a"', '{1+𝕊𝕩}x', '{𝕊˘𝕩}⋈x'];
  const deep = '{⟨𝕩,1⟩}⍟1e6 x';
  const limit = expect.stringMatching(/^(Out of memory|Stack overflow|.*: .*(limit|too (many|large)))/);
  await expectValues([
    [nest('(', 'x', ')', 100_000), 'Brackets nest more than 1200 deep'],
    ['{'.repeat(100_000), 'Brackets nest more than 1200 deep'],
    ...failing.map((source) => [source, limit]),
    ...failing.map((source) => [`({𝕊:${source}}⎊7@)++´↕1e5`, 4_999_950_007]),
    [`(${deep})≡${deep}`, 1],
    [`≠•Fmt ${deep}`, limit],
  ]);
});

test('the longest list of booleans is too long for the 32-bit counts of a kernel, and still works', () => {
  expect(run('+´⌽2147483647⥊1‿0')).toBe(2 ** 30);
});
