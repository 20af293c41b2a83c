// The arrays in variables that closures share. No sweep can see those, so their stores are out of the log while they are
// lodged there. When the variable changes, a store that nothing has kept meanwhile goes back to its place in the log.
import { Born, type Store } from '../values/stores.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isTyped, Kind, type Value } from '../values/types.ts';
import { heap } from './heap.ts';
import { keep, keepStore } from './lifetimes.ts';

/** The store after which one born at this time stands in the log, if any does. */
function newerThan(birth: number): Store | undefined {
  let newer: Store | undefined;
  for (let store = heap.log; store && (store.born > birth || store.born < 0); store = store.next) newer = store;
  return newer;
}

function link(newer: Store | undefined, store: Store | undefined): void {
  if (newer) newer.next = store;
  else heap.log = store;
}

function lodgeStore(store: Store): void {
  const birth = store.born;
  if (birth < 0) return keepStore(store);
  link(newerThan(birth), store.next);
  store.next = undefined;
  store.born = Born.Lodged - birth;
  heap.logged--;
  heap.lodgers = true;
}

function dislodgeStore(store: Store): void {
  const birth = Born.Lodged - store.born;
  if (birth <= heap.forgotten) return;
  const newer = newerThan(birth);
  store.next = newer ? newer.next : heap.log;
  store.born = birth;
  link(newer, store);
  heap.logged++;
}

/** Acts on the stores of `x`. If it is `arriving`, whatever is not looked into is kept. */
function move(x: Value | undefined, arriving: boolean, depth: number): void {
  if (isArray(x) && isTyped(x)) (arriving ? lodgeStore : dislodgeStore)(x.data.whole ?? x.data);
  else if (
    isArray(x) &&
    x.kind === Kind.Boxed &&
    x.size <= Tuning.LodgedParts &&
    depth < Tuning.LodgedDepth &&
    x.born >= 0
  ) {
    for (let i = 0; i < x.size; i++) move(x.data[i], arriving, depth + 1);
    if (arriving && !x.data.includes(x.fill as Value)) keep(x.fill);
  } else if (arriving) keep(x);
}

const wholeOf = (x: Value | undefined): Store | undefined =>
  isArray(x) && isTyped(x) ? (x.data.whole ?? x.data) : undefined;

const areVersions = (old: Value | undefined, x: Value): boolean =>
  wholeOf(x) !== undefined && wholeOf(x) === wholeOf(old);

/** To be called, in place of `keep`, when such a variable is about to change from `old` to `x`. */
export function reassign(old: Value | undefined, x: Value): void {
  if (old === x || !(heap.log || heap.lodgers) || areVersions(old, x)) return;
  move(old, false, 0);
  move(x, true, 0);
}
