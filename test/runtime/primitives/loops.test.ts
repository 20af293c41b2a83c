import ts from 'typescript';
import { expect, it } from 'vitest';
import { translate } from '../../../compiler/generate/kernels-translate.ts';
import * as P from '../../../runtime/primitives/index.ts';
import * as loops from '../../../runtime/primitives/loops/index.generated.ts';
import { heapWith, temporary, withWorkspace } from '../../../runtime/primitives/workspace.ts';
import { current } from '../../../runtime/simd/current.ts';
import { simd } from '../../../runtime/simd/index.ts';
import { run } from '../../support/bqn.ts';
import { Dice, expectAgreement } from './support.ts';

it('runs every loop as WebAssembly, with the results of JavaScript', () => {
  const program = `
    small‿wide‿text ← ⟨300|×˜↕5e4, (2e9+11)|1e4××˜↕5e4, 'a'+7|×˜↕5e4⟩
    ⟨∧small, ∧wide, ⍋small, ⍋wide, ⊐wide, ⊒small, ∊small, small⊐⌽small, small⊒⌽small, wide∊3↓wide, ⊐wide÷3,
     (∧wide÷3)⍋wide, small⊏∘‿2⥊wide, /5|small, (+\`text='a')⊔text, (⌊0.5+small÷3)⊏wide, (1↓0.5∾small)⊏wide⟩`;
  current.simd = simd;
  const heap = heapWith(1 << 22)!;
  const fast = run(program);
  expect(heap.instances.size).toBe(Object.keys(loops).length);
  expect(P.match(fast, run(program, { simd: false }))).toBe(1);
});

it('keeps temporaries when the workspace is replaced by a larger one', () => {
  current.simd = simd;
  const x = new Dice(1).filled([5000], () => 0);
  withWorkspace(() => {
    const counts = temporary(2).fill(0);
    const old = heapWith(0)!;
    temporary(old.size / 4);
    expect(heapWith(0)).not.toBe(old);
    loops.tally(0, 5000, new Uint8Array(x.data as number[]), 0, counts);
    expect([...counts]).toEqual([5000, 0]);
  });
  expect(heapWith(0)!.top).toBe(0);
});

it('works on after the workspace has been given up', async () => {
  const x = list(Array.from({ length: 1000 }, (_, i) => (i * 7919) % 1000));
  await new Promise((resolve) => setTimeout(resolve));
  expectAgreement(
    () => P.sortUp(x),
    () => P.range(1000),
  );
});

it('refuses to translate what WebAssembly would compute differently', () => {
  const source = ts.createSourceFile(
    'sum.ts',
    'function f(a: Typed) {\n  a[0] = a[1] + a[2];\n}',
    ts.ScriptTarget.Latest,
    true,
  );
  const loop = source.statements[0] as ts.FunctionDeclaration;
  expect(translate(loop, new Map([['a', 4]]), 'f')).toContain('i32.add');
  expect(() => translate(loop, new Map([['a', 8]]), 'f')).toThrow('sum.ts:2: a loop cannot use a[1] + a[2]');
});
