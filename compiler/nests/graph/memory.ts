// Buffers, and the JavaScript around them.
import type { Range } from '../../ir/facts.ts';
import { assume } from './integers.ts';
import {
  chainOf,
  is,
  isNode,
  make,
  type Expr,
  type Graph,
  type HostForm,
  type Node,
  type Of,
  type Site,
  type Variable,
} from './nodes.ts';
import { rangeOf, showRange, union } from './ranges.ts';

export type Fresh = Pick<Of<'allocate'>, 'tag' | 'anchors' | 'type' | 'use' | 'site'>;

/** A new buffer for elements in this range. */
export function allocate(graph: Graph, about: Fresh, args: readonly Expr[], range: Range | undefined): Node {
  const { tag, anchors, type, use, site } = about;
  const detail = `${tag} ${type} ${use} ${anchors.map(({ id }) => id).join()}`;
  return graph.node({ kind: 'allocate', tag, anchors, type, use, site }, args, range, detail);
}

export const freeIn = (exprs: readonly Expr[]): Variable[] => [
  ...new Set(exprs.flatMap((e) => (isNode(e) ? [...e.free] : []))),
];

export const constants = (graph: Graph, values: readonly number[]): Node =>
  graph.node({ kind: 'constants', values }, [], values.map(rangeOf).reduce(union), values.join());

export const store = (buffer: Expr, offset: Expr, value: Expr, whole = true): Node =>
  make({ kind: 'store', whole }, [buffer, offset, value], rangeOf(buffer), +whole);

/** A store that changes some elements of a buffer that is already full. */
export const update = (buffer: Expr, offset: Expr, value: Expr): Node => store(buffer, offset, value, false);

/** An element has its buffer's range. */
export function load(buffer: Expr, index: readonly Expr[], text = false): Expr {
  if (is(buffer, 'constants') && !isNode(index[0])) return buffer.values[index[0]] ?? 0;
  return make({ kind: 'load', text }, [buffer, ...index], rangeOf(buffer), +text);
}

/** Whether it is a buffer that this code makes, and so may change. */
export function isBuffer(e: Expr): boolean {
  if (!isNode(e)) return false;
  if (e.kind === 'result') return (e.args[0] as Of<'loop'>).states[e.position].buffer;
  if (e.kind === 'select') return isBuffer(e.args[1]);
  return e.kind === 'state' ? e.buffer : e.kind === 'allocate' || e.kind === 'store';
}

export const host = (
  graph: Graph,
  form: HostForm,
  name: string,
  args: readonly Expr[] = [],
  range?: Range,
  site?: Site,
): Node =>
  graph.node(
    { kind: 'host', form, name, site },
    args,
    range,
    `${form} ${JSON.stringify([name, site && chainOf(site).map(({ source, at }) => [source.file, at])])} ${showRange(range)}`,
  );

/** An index that is read from memory. */
export const loadIndex = (buffer: Expr, offset: Expr, limit: Expr): Expr =>
  assume(load(buffer, [offset]), { min: 0, max: 2 ** 31 - 2, int: true }, limit);

/** An effect that throws by `failure` unless the condition holds. */
export const check = (condition: Expr, failure: Expr): Expr =>
  condition === 1 ? 0 : make({ kind: 'check' }, [condition, failure]);

/** Whether it is an effect that always throws. */
export const alwaysFails = (e: Expr): boolean => is(e, 'check') && e.args[0] === 0;

/** Effects in order, and then a value or a last effect. */
export function sequence(parts: readonly Expr[]): Expr {
  const last = parts.at(-1) ?? 0;
  const opened = (e: Expr): readonly Expr[] => (is(e, 'sequence') ? e.args : [e]);
  const all = [...parts.slice(0, -1).flatMap(opened), ...opened(last)];
  const value = all.pop() as Expr;
  const effects = [...new Set(all.filter(isNode))];
  const end = effects.findIndex(alwaysFails);
  if (end >= 0) return make({ kind: 'sequence' }, [...effects.slice(0, end + 1), 0]);
  return effects.length ? make({ kind: 'sequence' }, [...effects, value], rangeOf(value)) : value;
}

/** Effects in order. */
export const effects = (parts: readonly Expr[]): Expr => sequence([...parts, 0]);

/** The effects of `effects`, one by one. */
export const effectsIn = (e: Expr): readonly Node[] => (is(e, 'sequence') ? e.args : [e]).filter(isNode);
