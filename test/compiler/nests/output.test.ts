// The JavaScript that loop nests come out as, and what `explain` says of it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { explain, printExplanation } from '../../../compiler/explain.ts';
import { compile } from '../../../compiler/index.ts';
import otherTasks from '../../bench/other-tasks.js';
import tasks from '../../bench/tasks.js';
import { Project, root } from '../../support/project.ts';
import { typedSource } from '../signatures/support.ts';

const read = (path: string) => readFileSync(join(root, path), 'utf8');
const codeOf = (source: string) => compile(source, { simd: false, filename: 'task.bqn' }).code;
const notesOn = (source: string, options = {}) => explain(source, options).nests.map(({ at, text }) => `${at} ${text}`);

test.each(['variance', 'moving average', 'smoothing', 'grey', 'blur', 'histogram'])('the loops for %s', (name) => {
  expect(codeOf(typedSource(tasks[name].type, tasks[name].bqn))).toMatchSnapshot();
});

test.each(Object.entries({ ...tasks, ...otherTasks }))('the task %s is a nest', (_, { type, bqn }) => {
  expect(notesOn(typedSource(type, bqn))[0]).toMatch(/F is a nest/);
});

test.each([
  ['the filters', read('docs/examples/image-filter/filters.bqn')],
  ["the README's example", /```bqn\n([^]*?)```/.exec(read('README.md'))![1]],
])('%s need no runtime', async (_, source) => {
  expect(notesOn(source).join()).not.toContain('runtime');
  const project = new Project({ 'a.bqn': source });
  await project.attempt(['build', 'a.bqn', '--minify', '--no-simd']);
  expect(gzipSync(project.read('a.js')).length).toBeLessThan(2560);
});

describe('spelling makes no difference', () => {
  const type = '(x: Float64Array) => number';
  const loopsOf = (code: string) => code.slice(code.indexOf('function F')).replace(/\b(?!for\b)[a-z]\w*\b/g, 'v');
  const wanted = loopsOf(codeOf(typedSource(type, '(+´×˜)÷≠')));

  test.each([
    ['', '{(+´𝕩×𝕩)÷≠𝕩}'],
    ['', '{𝕊 x: (0{𝕩+𝕨}´{𝕩×𝕩}¨x)÷≠x}'],
    ['Sum←+´ ⋄ _onSquares←{𝔽×˜𝕩}', '{(Sum _onSquares 𝕩)÷≠𝕩}'],
  ])('%s %s', (before, code) => {
    expect(loopsOf(codeOf(`${before}\n${typedSource(type, code)}`))).toBe(wanted);
  });

  test('nor does the file that a helper is in', () => {
    const project = new Project({ 'lib.bqn': 'Mean⇐+´÷≠ ⋄ Show⇐{•Show 𝕩}' });
    const source = `⟨Mean⟩←•Import "lib.bqn"\n${typedSource(type, 'Mean ×˜')}`;
    const { code, dependencies } = compile(source, { simd: false, filename: project.path('a.bqn') });
    expect(loopsOf(code)).toBe(wanted);
    expect(dependencies).toEqual([project.path('lib.bqn')]);
  });
});

test.each([
  ['(k: number, x: Float64Array) => Float64Array', '{(+´˘𝕨↕𝕩)÷𝕨}'],
  ['(a: Float64Array, b: Float64Array) => Float64Array', '{⌊˝|𝕨-⌜𝕩}'],
  ['(a: Float64Array, b: Float64Array) => number', '{+´⥊𝕨<⌜𝕩}'],
])('windows and folded Tables are never built: %s %s', (type, code) => {
  expect(notesOn(typedSource(type, code), { simd: false })).toEqual([expect.stringMatching(/^2:1 F is a nest/)]);
});

describe('explain', () => {
  test('counts loops and kernels, and names each stored array', () => {
    expect(notesOn(read('docs/examples/image-filter/filters.bqn')).slice(-2)).toEqual([
      '21:1 Edges is a nest of 5 loops and 2 SIMD kernels',
      '3:27 Edges stores luma as Uint8Array, which is cheaper than computing it at each use',
    ]);
  });

  test.each([
    ['{+´3↑∨𝕩}', '2:9 F calls the runtime for takeSortDown, which sorts or hashes'],
    ['{+´𝕩+⚇0 𝕩}', '2:10 F stays with the runtime: ⚇ is not written as a loop'],
  ])('names the place and the reason for %s', (code, note) => {
    const source = typedSource('(x: Float64Array) => number', code);
    expect(notesOn(source)).toContain(note);
    expect(printExplanation(explain(source))).toContain(note.replace(' ', '  '));
  });

  test('names what must run as the module loads', () => {
    expect(notesOn(`•Out "hi"\n${typedSource('(x: number) => number', '-')}`)).toEqual([
      '3:1 F is a nest of no loops and no SIMD kernels',
      expect.stringMatching(/^1:1 The runtime runs this as the module loads: .*•Out/),
    ]);
  });
});
