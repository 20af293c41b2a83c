// A module from the first release, which has another runtime, exchanges values with modules that are built now.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../support/project.ts';

const fixture = (name: string) => readFileSync(new URL(`released/${name}`, import.meta.url));
const project = new Project({ 'old.js': fixture('module.js'), 'new.bqn': fixture('module.bqn') });

beforeAll(() => project.bqn2js('build', '--minify', 'new.bqn'));

describe.each([
  ['old', 'new'],
  ['new', 'old'],
])('from the %s module to the %s', (giver, taker) => {
  const value = async (expression: string) =>
    JSON.parse(
      await project.script(`import * as giver from './${giver}.js'; import * as taker from './${taker}.js';
        console.log(JSON.stringify(${expression}))`),
    );

  test('arrays', async () => {
    const [table, bits, nested] = await value('[giver.table, giver.bits, giver.nested].map((x) => taker.Describe(x))');
    expect(table).toEqual([[40, 3], 1, Array.from({ length: 120 }, (_, i) => 119.5 - i)]);
    expect(bits).toEqual([[100], 1, Array.from({ length: 100 }, (_, i) => +(i % 3 === 0))]);
    expect(nested).toEqual([
      [5],
      3,
      [Array.from({ length: 50 }, (_, i) => 300 + i), ['wx', 'yz'], [[1, 2], 3], 'c', 'ab'],
    ]);
  });

  test('arrays, there and back', async () => {
    const [back, original] = await value('[giver.Same(taker.Same(giver.nested)), giver.nested].map(String)');
    expect(back).toBe(original);
  });

  test('functions', async () => {
    expect(
      await value('[taker.Apply(giver.Minus, [1, 2]), taker.Apply(giver.Describe, taker.table).toJS()[0]]'),
    ).toEqual([
      [-1, -2],
      [40, 3],
    ]);
  });

  test('namespaces', async () => {
    // An object from elsewhere is read once, so the field is the one from before the call.
    expect(await value('((counter) => [taker.Field(counter), counter.total])(giver.Counter(5))')).toEqual([0, 5]);
  });
});
