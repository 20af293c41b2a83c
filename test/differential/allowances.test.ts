// An allowance that is too wide hides faults, so these are given differences on both sides of their line.
import { expect, test } from 'vitest';
import { allowances } from './allowances.ts';
import { reachable } from './bodies.ts';
import { apply } from './case.ts';
import { PRELUDE } from './grammar.ts';
import { outcomeOf } from './outcomes.ts';

test.each([
  ['', '+`˘', '0‿3⥊"a"', '0', true],
  ['', '+`⎉1 ', '2‿0‿3⥊"a"', '2‿0', true],
  ["'a'", '+⎉∞‿1 ', '0‿3⥊"a"', '0', true],
  ['', '+`˘', '0‿3⥊0', '0', false],
  ['1', '+⎉∞‿1 ', '0‿3⥊"a"', '0', false],
  ['', '+`⎉1 ', '0‿2‿3⥊"a"', '0', false],
])('%s %s %s may have the shape %s where CBQN keeps the axes: %s', (w, f, x, shape, allowed) => {
  const [ours, theirs] = [outcomeOf(`${shape}⥊0`), outcomeOf(x)];
  const difference = { test: apply(f, { source: x }, w), ours, theirs, here: outcomeOf, there: outcomeOf };
  expect(allowances['With no cells, an operand that fails on fills adds no axes'](difference)).toBe(allowed);
});

test.each([
  ['{ 𝕨 ? 1 ; 2 ; 3 }', '{ 𝕩 ? 1 ; 2 ; 3 }'],
  ['{ 𝕨 𝕊 𝕩 : 𝕎 𝕩 ; 𝕊 𝕩 : 2 }', '{ 𝕨 𝕊 𝕩 : 𝕏 𝕩 ; 𝕊 𝕩 : 2 }'],
  ['{ _m : 1 ; 1 ? 2 }', '{ _m : 1 ? 1 ; 1 ? 2 }'],
  ['{ 𝕨 ; 2 ; 3 }', undefined],
  ['{ 𝕨 ; 1 ? 2 }', undefined],
  ['{ _m : 1 ; 2 }', undefined],
  ['{ _m : { 1 ; 2 } }', undefined],
])('%s is excused as %s', (program, changed = program) => {
  expect(reachable(PRELUDE + program)).toBe(PRELUDE + changed);
});
