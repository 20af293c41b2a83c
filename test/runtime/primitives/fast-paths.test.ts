// Each structural primitive, at every storage and size, against its definition by indices.
import { describe, expect, it } from 'vitest';
import { item, items, list } from '../../../runtime/arrays/elements.ts';
import { boxed } from '../../../runtime/arrays/make.ts';
import { Kind, type Arr, type Dyad, type Monad, type Value } from '../../../runtime/values/types.ts';
import { cellFormsOf } from '../../../compiler/ir/primitives.ts';
import * as runtime from '../../../runtime/internal.ts';
import * as P from '../../../runtime/primitives/index.ts';
import { typedOf, within } from '../../support/storage.ts';
import { at, expectAgreement, forSeeds, tabulate, type Dice } from './support.ts';

type Case = (x: Arr, dice: Dice) => [compute: () => Value, model: () => Value];

const modulo = (i: number, length: number): number => ((i % length) + length) % length;
const leading = (x: Arr, dice: Dice): number[] => x.shape.slice(0, 1 + dice.below(x.shape.length));
const argument = (entries: Value[], dice: Dice): Value =>
  entries.length === 1 && dice.below(2) ? entries[0] : list(entries);

/** `x` with the given positions along each leading axis. */
const chosen = (x: Arr, lists: number[][]): Arr =>
  tabulate(
    x.shape.map((length, axis) => lists[axis]?.length ?? length),
    (index) =>
      at(
        x,
        index.map((i, axis) => lists[axis]?.[i] ?? i),
      ),
  );

const upTo = (count: number, from = 0): number[] => Array.from({ length: count }, (_, i) => from + i);

function countsFor(length: number, dice: Dice): number[] {
  const next = dice.of([
    () => dice.below(2),
    () => Number(!dice.below(60)),
    () => dice.below(3),
    () => dice.below(3) * 5,
  ]);
  return Array.from({ length }, next);
}

const expanded = (counts: number[]): number[] => counts.flatMap((count, i) => new Array<number>(count).fill(i));

const cases: Record<string, Case> = {
  reverse: (x) => [() => P.reverse(x), () => chosen(x, [upTo(x.shape[0]).reverse()])],
  rotate(x, dice) {
    const amounts = leading(x, dice).map((length) => dice.of([1, -1, dice.below(4 * length) - 2 * length]));
    const w = argument(amounts, dice);
    return [
      () => P.rotate(w, x),
      () =>
        chosen(
          x,
          amounts.map((by, axis) => upTo(x.shape[axis], by).map((i) => modulo(i, x.shape[axis]))),
        ),
    ];
  },
  take(x, dice) {
    const counts = leading(x, dice).map((length) => dice.of([1, -1]) * dice.below(1.5 * length + 3));
    const w = argument(counts, dice);
    return [
      () => P.take(w, x),
      () =>
        chosen(
          x,
          counts.map((n, axis) => (n < 0 ? upTo(-n, x.shape[axis] + n) : upTo(n))),
        ),
    ];
  },
  drop(x, dice) {
    const counts = leading(x, dice).map((length) => dice.of([1, -1]) * dice.below(dice.of([3, length + 3])));
    const w = argument(counts, dice);
    return [
      () => P.drop(w, x),
      () =>
        chosen(
          x,
          counts.map((n, axis) => (n < 0 ? upTo(x.shape[axis]).slice(0, n) : upTo(x.shape[axis]).slice(n))),
        ),
    ];
  },
  nudge(x, dice) {
    const [shift, from] = dice.of([[P.nudge, -1] as const, [P.nudgeBack, 1] as const]);
    return [() => shift(x), () => chosen(x, [upTo(x.shape[0], from)])];
  },
  shift(x, dice) {
    const w = dice.array([dice.below(4), ...x.shape.slice(1)]);
    const size = x.size;
    if (dice.below(2))
      return [() => P.shiftBefore(w, x), () => boxed(x.shape, [...items(w), ...items(x)].slice(0, size))];
    return [() => P.shiftAfter(w, x), () => boxed(x.shape, [...items(x), ...items(w)].slice(w.size))];
  },
  join(x, dice) {
    const parts = [
      x,
      ...upTo(dice.below(3) + 1).map(() => dice.array([dice.below(x.shape.length > 1 ? 3 : 40), ...x.shape.slice(1)])),
    ];
    const shape = x.shape.with(
      0,
      parts.reduce((sum, part) => sum + part.shape[0], 0),
    );
    return [
      () => (parts.length === 2 ? P.joinTo(x, parts[1]) : P.join(list(parts))),
      () => boxed(shape, parts.flatMap(items)),
    ];
  },
  reshape(x, dice) {
    const source = P.reshape(Math.min(x.size, dice.length()), x);
    const count = source.size && dice.length(30_000);
    return [() => P.reshape(count, source), () => tabulate([count], ([i]) => item(source, i % source.size))];
  },
  transpose: (x) => [
    () => P.transpose(x),
    () => tabulate([...x.shape.slice(1), x.shape[0]], (index) => at(x, [index.at(-1)!, ...index.slice(0, -1)])),
  ],
  reorderAxes(x, dice) {
    const places = dice.of(
      [
        [[0]],
        [
          [1, 0],
          [0, 0],
          [0, 1],
        ],
        [
          [0, 2, 1],
          [2, 1, 0],
          [1, 0, 2],
          [1, 0, 1],
          [0, 0, 0],
          [1, 1, 0],
        ],
      ][x.shape.length - 1],
    );
    const shape = upTo(Math.max(...places) + 1).map((place) =>
      Math.min(...x.shape.filter((_, axis) => places[axis] === place)),
    );
    return [
      () => P.reorderAxes(list(places), x),
      () =>
        tabulate(shape, (index) =>
          at(
            x,
            places.map((place) => index[place]),
          ),
        ),
    ];
  },
  windows(x, dice) {
    const sizes = leading(x, dice).map((length) => dice.below(Math.min(length + 2, x.size < 300 ? 80 : 5)));
    const w = argument(sizes, dice);
    const shape = [...sizes.map((size, axis) => x.shape[axis] + 1 - size), ...sizes, ...x.shape.slice(sizes.length)];
    return [
      () => P.windows(w, x),
      () =>
        tabulate(shape, (index) =>
          at(
            x,
            index.slice(sizes.length).map((i, axis) => i + (axis < sizes.length ? index[axis] : 0)),
          ),
        ),
    ];
  },
  select(x, dice) {
    const lists = leading(x, dice).map((length) =>
      upTo(length && dice.length(x.shape.length > 1 ? 2 * length : 20_000)).map(() => dice.below(length)),
    );
    const negative = dice.below(2);
    const stored = lists.map((each, axis) =>
      dice.stored(
        [each.length],
        each.map((i) => i - negative * dice.below(2) * x.shape[axis]),
      ),
    );
    const w = argument(stored, dice);
    return [() => P.select(w, x), () => chosen(x, lists)];
  },
  replicate(x, dice) {
    const same = dice.below(4) ? undefined : dice.below(x.size < 300 ? 90 : 4);
    const counts =
      same === undefined
        ? leading(x, dice).map((length) => countsFor(length, dice))
        : [new Array<number>(x.shape[0]).fill(same)];
    const w =
      same ??
      argument(
        counts.map((each) => dice.stored([each.length], each)),
        dice,
      );
    return [() => P.replicate(w, x), () => chosen(x, counts.map(expanded))];
  },
  indices(x, dice) {
    const counts = countsFor(x.size, dice);
    const w = dice.stored([counts.length], counts);
    return [
      () => P.pair(P.indices(w), P.take(counts.length, P.indicesInverse(P.indices(w)))),
      () => list([list(expanded(counts)), w]),
    ];
  },
  group(x, dice) {
    let word = 0;
    const next = dice.of([
      () => dice.below(4) - 1,
      () => dice.below(x.shape[0]),
      () => (dice.below(4) ? word : (word++, -1)),
    ]);
    const keys = Array.from({ length: x.shape[0] }, next);
    const members = upTo(keys.reduce((a, b) => Math.max(a, b), -1) + 1).map((): number[] => []);
    keys.forEach((key, i) => members[key]?.push(i));
    const w = dice.stored([keys.length], keys);
    return [() => P.group(w, x), () => list(members.map((each) => chosen(x, [each])))];
  },
  range: ({ size }) => [() => P.range(size), () => list(upTo(size))],
};

describe('by its definition', () => {
  for (const [name, make] of Object.entries(cases)) {
    it(name, () => forSeeds(70, (dice) => expectAgreement(...make(dice.array(dice.shape(12_000)), dice))));
  }

  it.each([
    [17, 30_001],
    [30_001, 17],
    [531, 873],
    [1060, 530],
  ])('transposes %i by %i, across the edges of tiles', (height, width) => {
    const source = upTo(height * width).map((i) => i % 127);
    for (const kind of [Kind.I8, Kind.I16, Kind.I32, Kind.F64] as const) {
      const result = within(true, () => P.transpose(typedOf(kind, [height, width], source)));
      expect(source.every((n, i) => item(result, (i % width) * height + Math.floor(i / width)) === n)).toBe(true);
    }
  });

  it('takes windows of a wide matrix', () =>
    forSeeds(12, (dice) => {
      const x = dice.flat([1 + dice.below(12), 50 + dice.below(100)]);
      const [a, b] = [1 + dice.below(x.shape[0]), 1 + dice.below(18)];
      const shape = [x.shape[0] + 1 - a, x.shape[1] + 1 - b, a, b];
      expectAgreement(
        () => P.windows(list([a, b]), x),
        () => tabulate(shape, ([i, j, k, l]) => at(x, [i + k, j + l])),
      );
    }));

  it('splits text into many words', () =>
    forSeeds(8, (dice) =>
      expectAgreement(
        ...cases.group(
          dice.filled([15_000], () => 97 + dice.below(3), true),
          dice,
        ),
      ),
    ));
});

describe('on all cells at once', () => {
  const monads: Record<string, Monad> = {
    '⌽': P.reverse,
    '⥊': P.deshape,
    '≍': P.solo,
    '⍉': P.transpose,
    '⊏': P.firstCell,
    '⊑': P.first,
    '»': P.nudge,
    '«': P.nudgeBack,
    '<': P.enclose,
    '⋈': P.enlist,
  };
  const dyads: Record<string, Dyad> = {
    '⌽': P.rotate,
    '⥊': P.reshape,
    '↑': P.take,
    '↓': P.drop,
    '↕': P.windows,
    '/': P.replicate,
    '⊏': P.select,
    '⊑': P.pick,
    '∾': P.joinTo,
    '≍': P.couple,
    '»': P.shiftBefore,
    '«': P.shiftAfter,
  };

  it('equals a call for each cell', () => {
    let shortcuts = 0;
    forSeeds(1000, (dice) => {
      const x = dice.flat(dice.shape(3000));
      const frame = 1 + dice.below(x.shape.length - dice.below(2));
      const w = dice.of([
        undefined,
        undefined,
        dice.below(7) - 2,
        dice.below(4),
        dice.filled([dice.below(3)], () => dice.below(4)),
      ]);
      const glyph = dice.of(Object.keys(w === undefined ? monads : dyads));
      const apply = (cell: Value): Value => (w === undefined ? monads[glyph](cell) : dyads[glyph](w, cell));
      const general = (): Value => P.mergeCells('', x.shape.slice(0, frame), P.cellsOf('', x, frame).map(apply));
      if (!x.size) return;
      const f = { cells: runtime[cellFormsOf(glyph)] };
      expectAgreement(() => P.onCells(f, frame, x, w) ?? (shortcuts--, general()), general);
      shortcuts += 2;
    });
    expect(shortcuts).toBeGreaterThan(700);
  });
});
