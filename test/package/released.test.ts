// Modules from earlier releases, which have other runtimes, exchange values with modules that are built now.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { BUILD } from '../../runtime/values/build.generated.ts';
import { Project } from '../support/project.ts';

const fixture = (name: string) => readFileSync(new URL(`released/${name}`, import.meta.url));
const project = new Project({
  'layout-1.js': fixture('module.js'),
  'layout-4.js': fixture('layout-4.js'),
  'new.bqn': fixture('layout-4.bqn'),
});

beforeAll(() => project.bqn2js('build', '--minify', 'new.bqn'));

const valueOf = async (giver: string, taker: string, expression: string) =>
  JSON.parse(
    await project.script(`import * as giver from './${giver}.js'; import * as taker from './${taker}.js';
      console.log(JSON.stringify(${expression}))`),
  );

describe.each([
  ['layout-1', 'new'],
  ['new', 'layout-1'],
  ['layout-4', 'new'],
  ['new', 'layout-4'],
])('from the %s module to the %s', (giver, taker) => {
  const value = (expression: string) => valueOf(giver, taker, expression);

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

test.each([
  ['layout-4', 'new'],
  ['new', 'layout-4'],
])("the %s module's long arrays and errors reach the %s, whose memory is another", async (giver, taker) => {
  const [sum, text, numbers] = await valueOf(
    giver,
    taker,
    `[taker.Sum(giver.Long(1e5)), taker.Catch(giver.Throw, 'no'), taker.Catch((n) => giver.Throw(giver.Long(n)), 1e5)]`,
  );
  expect([sum, text]).toEqual([5e9, 'no']);
  // The value of an error stays in its own memory, and its message stands for it.
  expect(numbers).toMatch(/^⟨ 0.5 1.5 2.5 /);
});

test('modules of one build share a heap, which is named by the build', async () => {
  project.write({ 'twin.js': project.read('new.js') });
  const heaps = `Object.getOwnPropertySymbols(globalThis).map((key) => key.description).filter((key) => /bqn2js/.test(key))`;
  const live = '((counter) => taker.Field(counter))(giver.Counter(5))';
  const thrown = 'taker.Sum(taker.Catch((n) => giver.Throw(giver.Long(n)), 100))';
  expect(await valueOf('new', 'twin', `[${heaps}, ${live}, ${thrown}]`)).toEqual([[`bqn2js.heap.${BUILD}.0`], 5, 5000]);
});
