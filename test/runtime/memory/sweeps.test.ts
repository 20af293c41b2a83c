import { expect, test } from 'vitest';
import { item } from '../../../runtime/arrays/elements.ts';
import { lists } from '../../../runtime/arrays/lists.ts';
import { boxed, newTyped } from '../../../runtime/arrays/make.ts';
import { keep, keepAll, mark, sweep, sweepAll } from '../../../runtime/memory/lifetimes.ts';
import { openArena } from '../../../runtime/memory/blocks.ts';
import { reassign } from '../../../runtime/memory/variables.ts';
import { drop } from '../../../runtime/primitives/index.ts';
import { Born } from '../../../runtime/values/stores.ts';
import { Kind, type Arr, type Typed } from '../../../runtime/values/types.ts';
import { typedOf, within } from '../../support/storage.ts';

const make = () => newTyped(Kind.I8, 5000);
const isFreed = ({ data }: Typed) => data.born === Born.Freed;

test('a sweep recycles only what was made since its mark and cannot be reached', () =>
  within(true, () => {
    // Only stores in the WebAssembly memory are used again.
    openArena();
    const older = make();
    const since = mark();
    const [dead, viewed, fill, kept, ravel] = Array.from({ length: 5 }, make);
    const starts = typedOf(Kind.I32, [3], [0, 1, 5000]);
    keep(kept);
    sweepAll(since, [drop(3, viewed), boxed([0], [], fill), lists([2], ravel, starts, 0)]);
    expect(isFreed(dead)).toBe(true);
    expect([older, viewed, fill, kept, ravel, starts].map(isFreed)).not.toContain(true);
    expect(make().data === dead.data).toBe(true);
  }));

test.each([
  ['traced', (since: number, x: Arr) => sweep(since, x)],
  ['kept', (since: number, x: Arr) => (keep(x), sweep(since))],
])('a value that is too large to be %s loses nothing', (_, finish) =>
  within(true, () => {
    const since = mark();
    const parts = Array.from({ length: 600 }, () => newTyped(Kind.I8, 20));
    finish(since, boxed([600], parts));
    expect(parts.some(isFreed)).toBe(false);
  }),
);

test('a long list that is cut out of many outlives the code that first read it', () =>
  within(true, () => {
    const numbers = Array.from({ length: 2000 }, (_, i) => i);
    const many = lists([20], typedOf(Kind.I16, [2000], numbers), undefined, 100);
    const since = mark();
    item(many, 3);
    sweep(since);
    expect(isFreed(item(many, 3) as Typed)).toBe(false);
  }));

test.each([
  ['is freed once that has changed', () => {}, true],
  ['stays if it was kept meanwhile', keep, false],
  ['stays if everything was kept meanwhile', keepAll, false],
  ['stays if another variable has had it', (x: Arr) => reassign(0, x), false],
])('an array in a variable %s', (_, meanwhile, freed) =>
  within(true, () => {
    const since = mark();
    const [bare, inner] = [make(), make()];
    for (const value of [bare, boxed([1], [inner])]) {
      reassign(0, value);
      sweepAll(since, [inner].slice(+(value !== bare)));
      meanwhile(value);
      expect(isFreed(inner)).toBe(false);
      const later = mark();
      reassign(value, 0);
      sweep(later);
      expect(isFreed(value === bare ? bare : inner)).toBe(false);
    }
    sweep(since);
    expect([bare, inner].map(isFreed)).toEqual([freed, freed]);
  }),
);
