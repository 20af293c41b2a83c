// The cases that are kept beside the checkout, in ../shared/cases, each in the three modes.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Project, root } from './support/project.ts';

// The longest file takes some 25 seconds of processor time, which a busy machine stretches many times.
vi.setConfig({ testTimeout: 300_000 });

const folder = join(root, '../shared/cases');
const check = async (file) => JSON.parse(await new Project().node(join(root, 'test/support/cases.js'), file));

if (existsSync(folder)) {
  test.concurrent.each(readdirSync(folder).filter((name) => name.endsWith('.jsonl')))('%s', async (name) => {
    const file = join(folder, name);
    expect(await check(file)).toEqual({ cases: readFileSync(file, 'utf8').trim().split('\n').length, faults: [] });
  });
} else {
  test.skip('the shared cases, because ../shared/cases is absent');
}

test('the checker sees each kind of wrong outcome', async () => {
  const wrong = [
    { src: '1', expect: 2 },
    { src: '1', error: true },
    { src: '!0', expect: 0 },
    { src: '"ab"', expect: 'ac' },
    { src: '⟨"a"⟩', expect: 'a' },
    { src: '≍1‿2', expect: [1, 2] },
    { src: 'a×3>↕≠a', args: { a: [1, 2] }, expect: [1, 2], repeat: true },
  ];
  const project = new Project({ 'wrong.jsonl': wrong.map((each) => JSON.stringify(each)).join('\n') });
  const { faults } = await check(project.path('wrong.jsonl'));
  expect([...new Set(faults.map((fault) => fault.split(' ')[0]))]).toEqual([...new Set(wrong.map(({ src }) => src))]);
  expect(faults).toHaveLength(3 * (wrong.length + 1));
});
