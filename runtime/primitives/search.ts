// The search functions.
import { fromNumbers, listShape, sameShape, sizeOf } from '../core/arrays.ts';
import { checkLength } from '../core/storage.ts';
import { Kind, type Arr, type Shape, type Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { asArray } from './enclose.ts';
import { frameOf } from './frame.ts';
import { cellsOf } from './merge.ts';
import { replicate } from './replicate.ts';
import { MatchTable } from './table.ts';

function classes(glyph: string, x: Arr, table = new MatchTable()): number[] {
  return cellsOf(glyph, x, 1).map((cell) => {
    const known = table.get(cell);
    if (known === undefined) table.set(cell, table.size);
    return (known as number | undefined) ?? table.size - 1;
  });
}

function self(glyph: string, x: Value, answer: (id: number, seen: number) => number): Arr {
  const seen: number[] = [];
  const data = classes(glyph, withAxis(`${glyph}: the argument`, x)).map((id) =>
    answer(id, (seen[id] = (seen[id] ?? -1) + 1)),
  );
  return fromNumbers(listShape(data.length), data);
}

/** `⊐x` */
export const classify = (x: Value): Arr => self('⊐', x, (id) => id);

/** `⊒x` */
export const occurrenceCount = (x: Value): Arr => self('⊒', x, (_, seen) => seen);

/** `∊x` */
export const markFirsts = (x: Value): Arr => self('∊', x, (_, seen) => (seen ? 0 : 1));

/** `⍷x` */
export const deduplicate = (x: Value): Arr =>
  replicate(
    self('⍷', x, (_, seen) => (seen ? 0 : 1)),
    x,
  );

function search(glyph: string, principal: Arr, sought: Arr, answer: (places: number[] | undefined) => number): Arr {
  const frame: Shape = frameOf(glyph, principal, sought);
  checkLength(Kind.Plain, sizeOf(frame));
  const table = new MatchTable();
  const places: number[][] = [];
  if (sameShape(principal.shape.slice(1), sought.shape.slice(frame.length))) {
    classes(glyph, principal, table).forEach((id, i) => (places[id] ??= []).push(i));
  }
  for (const list of places) list.reverse();
  return fromNumbers(
    frame,
    cellsOf(glyph, sought, frame.length).map((cell) => answer(places[table.get(cell) as number])),
  );
}

/** `w⊐x` */
export function indexOf(w: Value, x: Value): Arr {
  const principal = withAxis('⊐: the left argument', w);
  return search('⊐', principal, asArray(x), (places) => places?.at(-1) ?? principal.shape[0]);
}

/** `w⊒x` */
export function progressiveIndexOf(w: Value, x: Value): Arr {
  const principal = withAxis('⊒: the left argument', w);
  return search('⊒', principal, asArray(x), (places) => places?.pop() ?? principal.shape[0]);
}

/** `w∊x` */
export const memberOf = (w: Value, x: Value): Arr =>
  search('∊', withAxis('∊: the right argument', x), asArray(w), (places) => (places ? 1 : 0));
