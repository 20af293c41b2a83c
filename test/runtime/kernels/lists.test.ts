// Lists that lie end to end in one array, against the same lists in boxes, fills included.
import { expect, test } from 'vitest';
import { item } from '../../../runtime/arrays/elements.ts';
import { lists } from '../../../runtime/arrays/lists.ts';
import { refilled } from '../../../runtime/arrays/make.ts';
import { Kind, type Arr } from '../../../runtime/values/types.ts';
import { typedOf } from '../../support/storage.ts';
import { Dice } from '../primitives/support.ts';
import { SOURCES } from './elements.ts';
import { comparison, expressions } from './support.ts';

function listsOf(dice: Dice, [kind, next]: (typeof SOURCES)[0], lengths: number[]): Arr {
  const starts = [0];
  for (const length of lengths) starts.push(starts.at(-1)! + length);
  const data = Array.from({ length: starts.at(-1)! }, () => next(dice));
  const ravel = typedOf(kind, [data.length], data, dice.below(3));
  const uniform = lengths[0] > 0 && lengths.every((length) => length === lengths[0]) && dice.below(4);
  const x = uniform
    ? lists([lengths.length], ravel, undefined, lengths[0])
    : lists([lengths.length], ravel, typedOf(Kind.I32, [starts.length], starts), 0);
  return refilled(x, item(x, 0));
}

// The lists of `a` and `b` have the same lengths, and those of `c` others. `v` has an atom for each, and `i` an index.
test.each(
  expressions(`≠¨a ⊑¨a ¯1⊑¨a 1⊸⊑¨a ⌽¨a 1↑¨a ¯2↑¨a 0↑¨a 1↓¨a ¯2↓¨a 40↓¨a a∾¨b a∾¨c a∾¨v v∾¨a a∾¨<⊑c a∾¨⊑v a≡¨b a≡¨c a≡¨⌽⌽a
    a≡¨<⊑a v⋈¨i v≍¨v v∾¨⊑v a⋈¨b +´¨a ⌈´¨a ⌊´¨a ∧´¨a ∨´¨a ≠´¨a -a a+b a×a a-⌽b a+1 v-a a<v a=b a+<⊑b i⊏a ⌽a 3⌽a ⌽⌊‿2⥊a 1‿1⌽⌊‿2⥊a +ˋa -ˋa <ˋa ⌈ˋ⌊‿2⥊a (2|(≠÷2˙)⊸(⌊⊸↑)i)⊔⌊‿2⥊a 2/a 2/⌊‿2⥊a 2↓a ¯3↑a
    (2+≠a)↑a »a (2|i)/a (3||i)/a a∾b a∾c ∾a >a (2|i)⊔a ∧a ∨a ⍋a ⍒a (∧a)⍋b ⊐a ⊒a ∊a ⍷a a⊐b a⊐c a∊⌽a a⊒⌽a a⊐¯1⊏a a≡b
    a≡⌽⌽a ≡a ⍉⌊‿2⥊a (⊑b)˙⌾(1⊸⊑)a ⌽¨⌾(2⊸↓)a`),
)('%s', (source) => {
  const [compared, withoutFills] = [true, false].map((fills) => comparison('a,b,c,v,i', source, fills));
  const dice = new Dice([...source].reduce((seed, char) => (seed * 31 + char.charCodeAt(0)) | 0, 0));
  for (const own of [...SOURCES, ...SOURCES]) {
    const count = dice.of([7, 8, 9, 15, 16, 17, 31, 33, 65]);
    const lengths = (): number[] => {
      const width = dice.of([1, 2, 2, 3, 8, 16, 17]);
      const next = dice.of([() => width, () => width, () => dice.below(4), () => 2 + dice.below(2 * width)]);
      return Array.from({ length: count }, next);
    };
    const shared = lengths();
    const other = dice.of([own, dice.of(SOURCES)]);
    // Numbers that are joined to no characters have a fill in flat storage, and none in boxes.
    ((own[0] ^ other[0]) & Kind.Text ? withoutFills : compared).check(
      listsOf(dice, own, shared),
      listsOf(dice, own, shared),
      listsOf(dice, other, lengths()),
      typedOf(
        own[0],
        [count],
        shared.map(() => own[1](dice)),
      ),
      typedOf(
        Kind.I16,
        [count],
        shared.map(() => dice.below(2 * count) - count),
      ),
    );
  }
  expect(compared.results, 'checks with a result').toBeGreaterThan(2);
});
