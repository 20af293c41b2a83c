import { describe, it } from 'vitest';
import { list } from '../../../runtime/arrays/elements.ts';
import { type Arr, type Value } from '../../../runtime/values/types.ts';
import * as P from '../../../runtime/primitives/index.ts';
import { examples, expectAgreement, forSeeds, type Dice, tabulate } from './support.ts';

describe('examples', () =>
  examples(`
    ⟨∧,∨,⍋,⍒⟩{𝕎𝕩}¨<"baca" → ⟨"aabc", "cbaa", 1‿3‿0‿2, 2‿0‿1‿3⟩
    ∧⟨'a', 0÷0, ∞, ¯1⟩ → ⟨¯1, ∞, 0÷0, 'a'⟩
    ∧"𝕩ﬁa" → "aﬁ𝕩"
    ∧⟨"ab", "a", 'a', <'a', "", ≍"a", 5⟩ → ⟨"", 5, 'a', <'a', "a", ≍"a", "ab"⟩
    ⍋⟨2‿5⥊1, 4‿3‿2⥊1⟩ → 1‿0
    ⍋⟨0‿3⥊0, 0‿2⥊0, ⟨⟩⟩ → 2‿1‿0
    ⍋⟨2‿+, 1‿-⟩ → 1‿0
    ∨["ab","ba","aa"] → ["ba","ab","aa"]
    ⟨1‿3‿3⍋0‿3‿2‿9, 3‿3‿1⍒0‿3‿2‿9, "ab"‿"c"⍋<"b"⟩ → ⟨0‿3‿1‿3, 3‿2‿2‿0, <1⟩
    ["ab","cd"]⍋"c" → <1
    ∧⟨+,-⟩ ✗ ∧: cannot order a function and a function
    2‿1⍋0 ✗ ⍋: the left argument must be sorted up, but is out of order at index 1
    w←↕100 ⋄ w⍋5 ⋄ w⍒5 ✗ must be sorted down
    w←↕300 ⋄ w⍋5 ⋄ w⍒5 ✗ must be sorted down
    w←⌽↕300 ⋄ w⍒5 ⋄ w⍋5 ✗ must be sorted up
    ⍒0 ✗ must have rank 1 or more`));

/** Cells that nest unevenly, and often start with the same atom or with an empty array. */
function uneven(shape: number[], dice: Dice): Arr {
  const atom = dice.of<() => Value>([dice.numbers(), () => dice.of([...'abc']), () => dice.of([1, -Infinity, 'a'])]);
  const next = (depth: number): Value =>
    dice.below(3) > depth ? tabulate(dice.of([[], [0], [1], [2], [2, 1]]), () => next(depth + 1)) : atom();
  return tabulate(shape, () => next(0));
}

function sortable(dice: Dice): Arr {
  if (!dice.below(4)) return uneven(dice.of([[dice.length(400)], [dice.length(200), 2]]), dice);
  return dice.array(dice.below(4) ? [dice.length(10_000)] : [dice.length(2000), dice.below(9)]);
}

it('grades and sorts as a stable sort by comparison does', () =>
  forSeeds(330, (dice) => {
    const x = sortable(dice);
    const cells = P.majorCells(x);
    const [sign, grade, sort] = dice.of([[1, P.gradeUp, P.sortUp] as const, [-1, P.gradeDown, P.sortDown] as const]);
    const order = list([...cells.keys()].sort((i, j) => sign * P.compare(cells[i], cells[j])));
    expectAgreement(
      () => grade(x),
      () => order,
    );
    expectAgreement(
      () => sort(x),
      () => P.select(order, x),
    );
  }));

it('gives bins that count the cells that come no later', () =>
  forSeeds(200, (dice) => {
    const x = dice.array(dice.below(5) ? [dice.length(3000)] : [dice.length(300), 2]);
    const [sign, bins, sort] = dice.of([[1, P.binsUp, P.sortUp] as const, [-1, P.binsDown, P.sortDown] as const]);
    const count = dice.length(x.shape[0] > 100 ? 60 : 1000);
    const w = sort(dice.below(2) ? P.take(count, x) : dice.array([count, ...x.shape.slice(1)]));
    const edges = P.majorCells(w);
    expectAgreement(
      () => bins(w, x),
      () => list(P.majorCells(x).map((cell) => edges.filter((edge) => sign * P.compare(edge, cell) <= 0).length)),
    );
  }));
