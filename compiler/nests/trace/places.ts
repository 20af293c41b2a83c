// What the checks of arguments and of results share.
import { unsupported, type Expr, type Node } from '../graph/nodes.ts';
import type { Datum, Tracer } from './tracer.ts';

/** Where a value is: the words for an argument or the result, and then the keys within it. */
export type Place = readonly Datum[];

export const at = (t: Tracer, place: Place): Expr => t.helper('place', ...place);

export const lacks = (what: string): never => unsupported(`its signature has ${what}`);

export function checkClass(name: string): void {
  if (name === 'Float16Array') lacks('a Float16Array');
}

/** A call of a helper that checks a value, or passes over a list. It is made here, and not wherever its result is read. */
export function performed(t: Tracer, call: Node): Node {
  t.perform(call);
  return call;
}
