import { describe, expect, it } from 'vitest';
import { items, list } from '../../../runtime/arrays/elements.ts';
import { boxed } from '../../../runtime/arrays/make.ts';
import { sizeOf } from '../../../runtime/arrays/shapes.ts';
import type { Arr, Value } from '../../../runtime/values/types.ts';
import * as P from '../../../runtime/primitives/index.ts';
import { at, examples, expectAgreement, forSeeds, spell, tabulate, type Dice } from './support.ts';

describe('examples', () =>
  examples(`
    ⟨⊐,⊒,∊,⍷⟩{𝕎𝕩}¨<"banana" → ⟨0‿1‿2‿1‿2‿1, 0‿0‿0‿1‿1‿2, 1‿1‿1‿0‿0‿0, "ban"⟩
    ⊐⟨0÷0, 0, -0, 0÷0, @⟩ → 0‿1‿1‿2‿3
    (↕5e4)≡⊐5e4⥊⟨⋈0÷0⟩ → 1
    ⊐100‿0⥊0 → 100⥊0
    n←{a⇐1} ⋄ 12↑⊐100⥊⟨+, -, +´, n, {a⇐1}, +-×, +, -˜, +´, n, +-×, -´⟩ → 0‿1‿2‿3‿4‿5‿0‿6‿2‿3‿5‿7
    ⟨"abc"⊐"cx", "abc"⊐'b', "ab"‿"c"⊐<"c", "ab"⊐97‿98⟩ → ⟨2‿3, <1, <1, 2‿2⟩
    ["ab","cd"]⊐"cd" → <1
    ["ab","cd"]⊐"abc" → <2
    "aab"⊒"baaa" → 2‿0‿1‿3
    ["ax","yb"]∊"ab" → [1‿0,0‿1]
    "aa"⍷"aaab" → 1‿1‿0
    ⟨⟩⍷"ab" → 1‿1‿1
    "abc"⍷"a" → ⟨⟩
    ["a","c"]⍷["ab","cd"] → [1‿0]
    +´(5e4⥊0)⍷1e5⥊0 → 50001
    ⊐1 ✗ ⊐: the argument must have rank 1 or more
    ["ab"]⊐'a' ✗ too low a rank
    "a"⍷'a' ✗ more than the right's 0`));

/** A name for each major cell, the same just for those that match. */
function names(x: Arr): (string | symbol)[] {
  const size = sizeOf(x.shape, 1);
  const elements = items(x).map(spell);
  return Array.from({ length: x.shape[0] }, (_, i) => {
    const name = elements.slice(i * size, (i + 1) * size).join(' ');
    return name.includes('NaN') ? Symbol() : name;
  });
}

function placesIn(x: Arr): Map<string | symbol, number[]> {
  const places = new Map<string | symbol, number[]>();
  names(x).forEach((name, i) => places.get(name)?.push(i) ?? places.set(name, [i]));
  return places;
}

const searchable = (dice: Dice): Arr =>
  dice.array(dice.below(4) ? [dice.length(12_000)] : [dice.length(3000), dice.below(4)]);

it('searches an array in itself as a Map of its cells does', () =>
  forSeeds(150, (dice) => {
    const x = searchable(dice);
    const classes = new Array<number>(x.shape[0]);
    const counts = classes.slice();
    [...placesIn(x).values()].forEach((places, id) => places.forEach((i, n) => ((classes[i] = id), (counts[i] = n))));
    const firsts = list(counts.map((count) => Number(!count)));
    expectAgreement(
      () => P.classify(x),
      () => list(classes),
    );
    expectAgreement(
      () => P.occurrenceCount(x),
      () => list(counts),
    );
    expectAgreement(
      () => P.markFirsts(x),
      () => firsts,
    );
    expectAgreement(
      () => P.deduplicate(x),
      () => P.replicate(firsts, x),
    );
  }));

it('searches one array in another as a Map of its cells does', () =>
  forSeeds(200, (dice) => {
    const a = searchable(dice);
    const shared = P.select(
      dice.filled([a.shape[0] && dice.length(5000)], () => dice.below(a.shape[0])),
      a,
    );
    const other = dice.array([dice.length(300), ...a.shape.slice(1)]);
    const b = dice.of([shared, other, P.joinTo(shared, other)]);
    const [w, x] = dice.below(2) ? [a, b] : [b, a];
    const places = placesIn(w);
    const sought = names(x);
    expectAgreement(
      () => P.indexOf(w, x),
      () => list(sought.map((name) => places.get(name)?.[0] ?? w.shape[0])),
    );
    expectAgreement(
      () => P.memberOf(x, w),
      () => list(sought.map((name) => Number(places.has(name)))),
    );
    expectAgreement(
      () => P.progressiveIndexOf(w, x),
      () => list(sought.map((name) => places.get(name)?.shift() ?? w.shape[0])),
    );
  }));

it('seeks one number as indexOf does', () =>
  forSeeds(200, (dice) => {
    const next = dice.numbers();
    const data = new Array<number>(dice.length()).fill(next());
    const sought = dice.of([next, next, dice.numbers()])();
    if (data.length && dice.below(3)) data[dice.below(data.length)] = sought;
    const w = dice.stored([data.length], data);
    expectAgreement(
      () => P.first(P.indexOf(w, sought)),
      () => (data.indexOf(sought) + data.length + 1) % (data.length + 1),
    );
  }));

it('tells apart cells whose hashes collide', () => {
  // Among this many different pairs, about ten have the 32-bit hash of another.
  const count = 300_000;
  const rows = P.reshape(
    list([count, 2]),
    list(Array.from({ length: 2 * count }, (_, i) => Math.imul(i, i * i + 12345) ^ i)),
  );
  const twice = P.joinTo(rows, rows);
  expect(P.match(P.classify(twice), P.reshape(2 * count, P.range(count)))).toBe(1);
  expect(P.match(P.indexOf(rows, twice), P.reshape(2 * count, P.range(count)))).toBe(1);
  const pairs = P.cellsOf('', rows, 1);
  expect(new Set(pairs.map(P.hash)).size).toBeLessThan(count);
  expect(P.match(P.indexOf(boxed([count], pairs), boxed([count], pairs.toReversed())), P.reverse(P.range(count)))).toBe(
    1,
  );
});

it('finds what comparing every window finds', () =>
  forSeeds(150, (dice) => {
    const text = !dice.below(2);
    const next = (): number => 97 + dice.below(2);
    const x = dice.filled(dice.below(3) ? [dice.length()] : dice.shape(2000), next, text);
    const w = dice.filled(
      x.shape.map(() => dice.below(x.shape.length > 1 ? 3 : 7)),
      next,
      text,
    );
    const shape = x.shape.map((length, axis) => Math.max(0, length + 1 - w.shape[axis]));
    const pattern = spell(w);
    const window = (corner: number[]): Arr =>
      tabulate(w.shape, (index) =>
        at(
          x,
          index.map((i, axis) => i + corner[axis]),
        ),
      );
    expectAgreement(
      () => P.find(w, x),
      () => tabulate(shape, (corner) => Number(spell(window(corner)) === pattern)),
    );
  }));

it('hashes and matches a value alike in every storage', () =>
  forSeeds(200, (dice) => {
    const shape = dice.shape(600);
    const data = Array.from({ length: sizeOf(shape) }, dice.numbers());
    const [a, b] = [
      dice.stored(shape, data),
      dice.stored(
        shape,
        data.map((number) => number + 0),
      ),
    ];
    expect(P.hash(list([a, 'a']))).toBe(P.hash(list([b, 'a'])));
    expect(P.match(a, b)).toBe(Number(!data.includes(NaN)));
    if (data.length) expect(P.match(a, dice.stored(shape, data.with(-1, data.at(-1) ? 0 : 1)))).toBe(0);
  }));

it('keeps a MatchTable as a Map keeps its entries', () =>
  forSeeds(30, (dice) => {
    const table = new P.MatchTable();
    const model = new Map<string, Value>();
    const range = 1 + dice.length(400);
    for (let step = 0; step < 1500; step++) {
      const number = dice.below(range);
      const key = dice.of([number, dice.stored([2], [number, 1]), dice.stored([1], [number], true)]);
      const name = spell(key);
      if (table.get(key) !== model.get(name) || table.has(key) !== model.has(name))
        expect.fail(`Wrong entry for ${name}`);
      if (dice.below(step < 1000 ? 4 : 1)) {
        table.set(key, step);
        model.set(name, step);
      } else if (table.delete(key) !== model.delete(name)) expect.fail(`Wrong deletion of ${name}`);
    }
    expect([table.size, table.keys().map(spell), table.values()]).toEqual([
      model.size,
      [...model.keys()],
      [...model.values()],
    ]);
  }));
