// The type that a value is likely to have. Nothing rests on it but speed, since a guard tests it.
import { host } from '../graph/memory.ts';
import { isNode, type Expr, type Graph } from '../graph/nodes.ts';
import { CODE_POINT, LENGTH } from '../graph/ranges.ts';
import { array, atom, constantOf, fromItems, itemsOf, sampleOf, shapeOf, type Value } from '../trace/values.ts';

/** A length is absent where it varies. */
export type Lengths = readonly (number | undefined)[];

export interface ArrayType {
  readonly kind: 'array';
  readonly shape: Lengths;
  readonly item?: Likely;
  /** For a tuple, each element's own. */
  readonly items?: readonly (Likely | undefined)[];
}

export type Likely = { readonly kind: 'atom'; readonly text: boolean; readonly value?: number } | ArrayType;

/** A type, if one has been found. */
export type Found = Likely | undefined;

export const NUMBER: Likely = { kind: 'atom', text: false };
export const CHARACTER: Likely = { kind: 'atom', text: true };

export const arrayOf = (item: Found, rank = 1): ArrayType => ({
  kind: 'array',
  shape: new Array<undefined>(rank).fill(undefined),
  item,
});

export const STRING = arrayOf(CHARACTER);

export const itemOf = (type: Found, index = -1): Found =>
  type?.kind === 'array' ? (type.items?.[index] ?? type.item) : type;

export const MAX_TUPLE = 4;
const MAX_DEPTH = 4;

export const listOf = (items: readonly Found[]): Likely => ({
  kind: 'array',
  shape: [items.length],
  item: items.length ? items.reduce(merged) : undefined,
  items: items.length <= MAX_TUPLE ? items : undefined,
});

/** The type with no constant in it, but for the length of a tuple. */
export function loosened(type: Found): Found {
  if (type?.kind !== 'array') return type && (type.text ? CHARACTER : NUMBER);
  if (type.items?.some((item) => item?.kind === 'array')) return listOf(type.items.map(loosened));
  return arrayOf(loosened(type.item), type.shape.length);
}

/** The type of a value that may be either. An atom where an array also goes is taken for a placeholder. */
export function merged(a: Found, b: Found): Found {
  if (!a || !b) return a?.kind === 'atom' || b?.kind === 'atom' ? loosened(a ?? b) : (a ?? b);
  if (a.kind === 'atom') return b.kind === 'array' ? b : a.value === b.value ? a : loosened(a);
  if (b.kind === 'atom' || a.shape.length !== b.shape.length) return a;
  // A Fold may start from numbers and end with lists, but its steps mostly take what it starts from.
  if (a.item?.kind === 'atom' && a.item.value === undefined && b.item?.kind === 'array' && !a.shape.includes(0))
    return a;
  const items = a.items?.length === b.items?.length ? a.items?.map((item, k) => merged(item, b.items?.[k])) : undefined;
  const shape = a.shape.map((length, axis) => (length === b.shape[axis] ? length : undefined));
  return { kind: 'array', shape, item: merged(a.item, b.item), items };
}

/** Whether it is known down to its atoms. */
export const isWhole = (type: Found): boolean => !!type && (type.kind === 'atom' || isWhole(type.item));

/** The type with `item` for elements that are not known. An array that starts empty seldom stays so. */
export function completed(type: Found, item: Likely): Likely {
  if (type?.kind !== 'array') return type ?? item;
  const shape = type.shape.map((length) => length || undefined);
  const items = type.items?.length ? type.items.map((each) => completed(each, item)) : undefined;
  return { kind: 'array', shape, item: completed(type.item, item), items };
}

export const newLength = (graph: Graph, parameter: Expr): Expr => host(graph, 'view', '', [parameter], LENGTH);

/** A value of which no more is known than this. */
export function valueLike(graph: Graph, type: Likely = NUMBER): Value {
  const unknown = (text = false): Expr =>
    graph.unique({ kind: 'parameter', name: '' }, [], text ? CODE_POINT : undefined);
  if (type.kind === 'atom') return atom(type.value ?? unknown(type.text), type.text);
  if (type.items?.length)
    return fromItems(
      graph,
      type.items.map((item) => valueLike(graph, item)),
    );
  const item = valueLike(graph, type.item);
  const shape = type.shape.map((length) => length ?? newLength(graph, unknown()));
  return array(shape, () => item, { fillShape: shapeOf(item) });
}

export function typeOf(graph: Graph, x: Value, depth = 0): Found {
  if (x.kind === 'atom') return { kind: 'atom', text: x.text, value: constantOf(x) };
  if (x.kind !== 'array' || depth === MAX_DEPTH) return undefined;
  const shape = x.shape.map((length) => (isNode(length) ? undefined : length));
  const inner = (item: Value): Found => typeOf(graph, item, depth + 1);
  if (shape.length === 1 && (shape[0] ?? Infinity) <= MAX_TUPLE) return listOf(itemsOf(x).map(inner));
  return { kind: 'array', shape, item: inner(sampleOf(graph, x)) };
}

/** As `explain` shows it. */
export function showType(type: Likely = NUMBER, plural = false): string {
  const ending = plural ? 's' : '';
  if (type.kind === 'atom') return `${plural ? '' : 'a '}${type.text ? 'character' : 'number'}${ending}`;
  const { shape, item } = type;
  const noun = ['unit', 'list', 'table'][shape.length] ?? `rank ${shape.length} array`;
  const lengths = shape.length && !shape.includes(undefined) ? `${shape.join('‿')} ` : '';
  return `${plural ? '' : 'a '}${noun}${ending} of ${lengths}${showType(item, true)}`;
}
