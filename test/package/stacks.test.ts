// The stack of an error that leaves a module: the chain of BQN calls, and then the JavaScript caller.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { evaluate } from '../../compiler/index.ts';
import { BQNError, locate, withStack } from '../../runtime/values/errors.ts';
import { Project } from '../support/project.ts';

const files = {
  'lib.bqn': 'Get ⇐ {𝕨⊑𝕩}',
  'a.bqn': `⟨Get⟩ ← •Import "lib.bqn"
Add ← {𝕨+𝕩}
Shift ← {𝕩 Add 1‿2‿3}
Inlined ⇐ {2×Shift 𝕩}
Deep ⇐ {𝕩=0 ? 5 Get ⟨⟩; 1+𝕊𝕩-1}
# @type {(i: number, a: Float64Array) => number}
Nest ⇐ {1+𝕨 Get 𝕩}
# @type {(i: number, a: string[]) => string}
Typed ⇐ {𝕨 Get 𝕩 ⋄ 𝕨𝕊𝕩}
Sure ← {"no"!𝕩}
# @type {(n: number) => number}
Atomic ⇐ {𝕩=0 ? Sure 0; 1+𝕊𝕩-1}
_now ⇐ {Shift 𝕗}`,
  'use.js': `const a = await import(process.argv[2]);
    const calls = {
      inlined: () => a.Inlined([1, 2]),
      deep: () => a.Deep(30),
      nest: () => a.Nest(5, new Float64Array(2)),
      typed: () => a.Typed(5, ['a']),
      atomic: () => a.Atomic(1),
      modifier: () => a._now([1, 2]),
    };
    for (const [name, call] of Object.entries(calls))
      try { call(); } catch (error) { calls[name] = error.stack.split('\\n    at ').slice(1); }
    console.log(JSON.stringify(calls));`,
};

const CHAINS = {
  inlined: ['a.bqn:2:9', 'a.bqn:3:12', 'a.bqn:4:14'],
  deep: ['lib.bqn:1:9', 'a.bqn:5:17', 'a.bqn:5:27'],
  nest: ['lib.bqn:1:9', 'a.bqn:7:13'],
  typed: ['lib.bqn:1:9', 'a.bqn:9:12', 'a.bqn:9:1'],
  atomic: ['a.bqn:10:13', 'a.bqn:12:17', 'a.bqn:12:27', 'a.bqn:12:1'],
  modifier: ['a.bqn:2:9', 'a.bqn:3:12', 'a.bqn:13:9'],
};

test.each([
  ['built and minified', ['use.js', './a.js']],
  ['loaded', ['--import', 'bqn2js/register', 'use.js', './a.bqn']],
])('a module that is %s', async (how, args) => {
  const project = new Project(files, ['bqn2js']);
  if (how !== 'loaded') await project.bqn2js('build', '--minify', 'a.bqn');
  const stacks = JSON.parse(await project.node(...args));
  for (const [name, chain] of Object.entries(CHAINS)) {
    const expected = [...chain, expect.stringMatching(/use\.js/), expect.stringMatching(/use\.js/)];
    expect.soft(stacks[name].slice(0, expected.length), name).toEqual(expected);
  }
});

const stackOf = (run: () => unknown): string[] => {
  try {
    return [`${run()}`];
  } catch (error) {
    return error.stack.split('\n    at ').slice(1);
  }
};

test('an error in compiling, or in the statements of a program, starts with its places', () => {
  expect(stackOf(() => evaluate('\n2*3', { filename: 'f.bqn' }))[0]).toBe('f.bqn:2:2');
  expect(stackOf(() => evaluate('F←{⌽𝕩}\nF 1', { filename: 'f.bqn' })).slice(0, 2)).toEqual(['f.bqn:1:4', 'f.bqn:2:1']);
});

test('an error that passes through a callback keeps the frame of that', () => {
  const inner = evaluate('{⌽𝕩}', { filename: 'inner.bqn' });
  const outer = evaluate('{𝕎𝕩}', { filename: 'outer.bqn' });
  const callback = (x: number): unknown => inner(x);
  expect(stackOf(() => outer(callback, 1)).slice(0, 2)).toEqual(['inner.bqn:1:2', expect.stringMatching(/^callback /)]);
});

describe('other forms of stack', () => {
  afterEach(() => vi.restoreAllMocks());

  test.each([
    ['V8 with no frames', 'BQNError: m', 'BQNError: m\n    at a.bqn:2:3\n    at a.bqn:4:1'],
    ['Firefox', 'f@a.js:1:1\n', '@a.bqn:2:3\n@a.bqn:4:1\nf@a.js:1:1\n'],
  ])('%s', (_, stack, expected) => {
    const error = locate(new BQNError('m'), { file: 'a.bqn' }, '2:3 4:1');
    vi.spyOn(Error, 'captureStackTrace').mockImplementationOnce((target) => void Object.assign(target, { stack }));
    expect(withStack(error, stackOf).stack).toBe(expected);
  });
});
