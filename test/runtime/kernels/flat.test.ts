// Every kernel, as WebAssembly and as JavaScript, through the primitives that call it.
import { describe, expect, test, vi } from 'vitest';
import * as kernels from '../../../runtime/kernels/index.generated.ts';
import { fromJS } from '../../../runtime/boundary/index.ts';
import { items } from '../../../runtime/arrays/elements.ts';
import { Kind, type Arr } from '../../../runtime/values/types.ts';
import type { Kernel } from '../../../runtime/wasm/loader.ts';
import { typedOf, within } from '../../support/storage.ts';
import { Dice } from '../primitives/support.ts';
import { SOURCES } from './elements.ts';
import { comparison, expressions, LENGTHS } from './support.ts';

const made = vi.hoisted((): Kernel[] => []);

// Each kernel starts as if it had had enough work to be compiled.
vi.mock('../../../runtime/wasm/loader.ts', async (original) => {
  const loader = await original<typeof import('../../../runtime/wasm/loader.ts')>();
  return { ...loader, kernel: (text: string) => made[made.push({ ...loader.kernel(text), work: Infinity }) - 1] };
});

/** `a` and `b` have one storage, and `c` any. `m` is a mask, `i` has indices, and `k` small counts. */
function checkOn(source: string, lengths: readonly number[], rounds: number): void {
  const compared = comparison('a,b,c,m,i,k,r', `n←≠a⋄t←⌊‿r⥊a⋄u←⌊‿r⥊b⋄${source}`);
  const dice = new Dice([...source].reduce((seed, char) => (seed * 31 + char.charCodeAt(0)) | 0, 0));
  for (const own of SOURCES) {
    for (let round = 0; round < rounds; round++) {
      const length = dice.of(lengths);
      const make = ([kind, next]: (typeof SOURCES)[0]): Arr =>
        typedOf(
          kind,
          [length],
          Array.from({ length }, () => next(dice)),
          dice.below(3),
        );
      compared.check(
        make(own),
        make(own),
        make(dice.of(SOURCES)),
        make(SOURCES[dice.below(3)]),
        make([dice.of([length < 128 ? Kind.I8 : Kind.I16, Kind.I32, Kind.F64]), () => dice.below(2 * length) - length]),
        make([dice.of([Kind.I8, Kind.I16, Kind.I32]), () => dice.below(4)]),
        dice.of([2, 3, 4, 5, 7, 8, 16, 17, 32, 33].filter((width) => width <= length)),
      );
    }
  }
  expect(compared.results, 'checks with a result').toBeGreaterThan(rounds);
}

const families = {
  structure: `⌽a r⌽a (-r)↑a (n+r)↑a r↓a »a «a (r↑c)»a a∾c a≍c (r+2×n)⥊a n⥊⊑a ↕n ⍉t ⍉⍉t ⌽t r↕a 1‿1⌽t 1‿¯1↓t ¯3‿9↑t ∾⟨a,c,b⟩
    >⟨a,b⟩ ⍉≍˘a 1‿0‿2⍉⌊‿2‿3⥊a`,
  selection: `i⊏a k⊏a m⊏2↑a ((≠t)|i)⊏t ⟨(≠t)|k,r|k⟩⊏t m/a k/a r/a 2/t 40/2↑t /m /k /⁼k /⁼n|i ((≠t)↑m)/t (k-1)⊔a (n|i)⊔a ⊔k
    (+ˋm)⊔a (1-˜(≠t)↑k)⊔t (((≠t)|i)⋈¨r|k)⊑t c⌾((⍋i)⊸⊏)a (m/b)⌾(m⊸/)a ⌽⌾(m⊸/)a ⌽⌾((⍋(≠t)↑i)⊸⊏)t`,
  searching: `a⊐b a⊐c a∊b a⊒b ⊐a ⊒a ∊a ∊∧a ∊a∾a∾b ⍷a a⊐¯1⊑a a⊐⊑c (r↑a)⊐b b∊3↑a ⊐t t⊐u t∊u (2↑b)⍷a (¯5↑a)⍷a a≡b a≡⌽⌽a
    a≡(¯1↓a)∾⊑b (∧a)⍋b (∨a)⍒b (∧r↑a)⍋b (∧a)⍋c`,
  sorting: `∧a ∨a ⍋a ⍒a ∧∧a ⍋∨a ∧t ⍒t`,
  folds: `+´a ⌈´a ⌊´a ∧´m ∨´m ≠´m =´m ×´a -´a r+´a +ˋa ⌈ˋa ⌊ˋa ≠ˋa ∧ˋa ∨ˋa <ˋa +˝t ⌈˝t ⌊˝t ≠˝t ∧˝t ∨˝t +ˋt ⌈ˋt ≠ˋt
    =ˋm ≤ˋm >ˋm ≥ˋm 1<ˋm -˝t r|˝t -ˋt -˜ˋt -˜˝t <˜ˋm`,
  cells: `+´˘t ⌈´˘t ⌊´˘t ∧´˘t ∨´˘t ≠´˘t +˝˘t +ˋ˘t ⌈ˋ˘t ≠ˋ˘t <ˋ˘t ∨ˋ˘t -ˋ˘t -˝˘t r≍˘a ⌽˘t 1⌽˘t »˘t «˘t (⊑c)»˘t 1«˘t 40↑˘t ⊏˘t ¯1⊑˘t 2↑˘t ¯40↑˘t 1↓˘t t∾˘u
    t≍˘u a≍˘c t≡˘u (r↑m)⊸/˘t 2/˘t (r|k)⊸⊏˘t ∧˘t ⍋˘t <˘t ><˘t ⍉˘⌊‿2‿3⥊a +˝⎉2⌊‿2‿3⥊a ⌽⎉1⌊‿2‿3⥊a t-⎉1⊏u t-(≠t)↑c
    ⌽⌾(1⊸↓˘)t ⌽⌾(¯2⊸↑˘)t ⌽⌾(⊏˘)t ⌽⌾(1‿¯1⊸↓)t a≍˘b (r↑m)∧⌜m m∧⌜r↑m`,
  products: `t+˝∘×⎉1‿∞⊏u (⍉t)+˝∘×⎉1‿∞⊢u (3↑t)+˝∘×⎉1‿∞⍉u (3↑t)⌊˝∘+⎉1‿∞⍉u (3↑t)∨˝∘∧⎉1‿∞⍉u (r↑a)-⌜c a=⌜3↑b`,
  lists: `+´¨k⊔a •Repr¨k •Repr¨|a ⌽¨(n|i)⊔a g←(n|i)⊔a⋄⟨g≡¨⌽g,g∾¨⌽g,⊐g,i⊏g∾g,⍋g,g⊐<⊑⌽g,g⊐⌽g,∧g⟩`,
  formulas: `a+b a-b a×b a+c a×c -a |a a⌊c a⌈b a<c a=b ¬a a∧b a∨b (a+b)-a (a×b)+c 1+a a-1 'a'+a @+256×a 127×a 256×a 65536×a a×a×a
    (|a)-|b +´a×b ⌈´a-b +´a<b 7|a ⌊a÷3 ⌊a÷4 (1+k)|a k|a b|a (1+k)|⌜3↑a m×a (m∧a<b)∨¬m`,
};

describe.each(Object.entries(families))('%s', (_, sources) => {
  test.each(expressions(sources))('%s', (source) => checkOn(source, LENGTHS, 2));
});

test.each(expressions('∧a ⍒a ⊐a ⊒a ∊a a⊐b a∊b a⊒b (∧a)⍋b ∧t'))('%s by the methods for long lists', (source) =>
  checkOn(source, [1023, 1025, 2048], 1),
);

test('bytes are widened', () => {
  for (const length of LENGTHS) {
    const bytes = Uint8Array.from({ length }, (_, i) => 255 - 7 * i);
    for (const simd of [true, false]) expect(items(within(simd, () => fromJS(bytes, 'x')) as Arr)).toEqual([...bytes]);
  }
});

test('every kernel has been reached', () => {
  expect(made).toHaveLength(Object.keys(kernels).length);
  expect(Object.keys(kernels).filter((_, i) => !made[i].routines)).toEqual([]);
});
