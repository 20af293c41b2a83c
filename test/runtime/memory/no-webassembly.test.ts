import { expect, test, vi } from 'vitest';
import { heap } from '../../../runtime/memory/heap.ts';
import { run } from '../../support/bqn.ts';

vi.stubGlobal('WebAssembly', undefined);

test.each([
  ['+´1+3×↕1e4', 149995000],
  ['+´(0=3|↕9000)∧0=2|↕9000', 1500],
  ['(↕9000)≡∧9000|7×↕9000', 1],
  ['¯1⊑⥊+˝∘×⎉1‿∞˜40‿40⥊2', 160],
  ['+´≠¨⌽¨(100|↕9000)⊔9000⥊"abc"', 9000],
  ['⊑{⌽𝕩+1}⍟50 0.5+↕9000', 50.5],
  ['⌊+´⋆9000⥊1', 24464],
])('a host with no WebAssembly gives %s', (source, expected) => {
  expect(run(source)).toBe(expected);
  expect(heap.arena).toBeNull();
});
