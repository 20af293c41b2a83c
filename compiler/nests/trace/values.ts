// BQN values as tracing knows them. An array is a shape and a function from an index to an element.
import type { Source } from '../../../runtime/values/errors.ts';
import type { Block, Scope, Variable } from '../../syntax/tree.ts';
import { indexOf } from '../graph/integers.ts';
import { makeTable, newIndex } from '../graph/loops.ts';
import { constants, load } from '../graph/memory.ts';
import {
  isNode,
  keyOf,
  labelled,
  unsupported,
  type Expr,
  type Graph,
  type Index,
  type Node,
  type Site,
} from '../graph/nodes.ts';
import { substitute } from '../graph/rewrite.ts';
import { equal, select } from '../graph/scalars.ts';
import { offsetOf, times } from '../graph/sums.ts';

export type Shape = readonly Expr[];

/** A number, or with `text` a character's code point. */
export interface Atom {
  readonly kind: 'atom';
  readonly value: Expr;
  readonly text: boolean;
  /** It is the least or the greatest of a list. */
  readonly extreme?: { readonly of: Arr; readonly name: string };
}

/** How the ravel of a flat array is had as a buffer. */
export type Origin =
  | { readonly kind: 'buffer'; readonly buffer: Expr }
  | { readonly kind: 'update'; readonly base: Arr; readonly offset: Expr; readonly value: Expr }
  | { readonly kind: 'choice'; readonly condition: Expr; readonly then: Arr; readonly otherwise: Arr };

export interface Arr {
  readonly kind: 'array';
  readonly shape: Shape;
  /** It checks nothing and decides nothing, since it may be called anywhere, or never. */
  readonly at: (index: Shape) => Value;
  /** The element at a position in the ravel, where that needs no index. */
  readonly ravel?: (offset: Expr) => Value;
  readonly origin?: Origin;
  /** Where its elements are computed, if they are not yet a table. */
  readonly loose?: Site;
  settled?: Arr;
  /** The table that it reads. */
  readonly table?: Node;
  /** For an array of arrays, the shape that Merge adds to it when it is empty. */
  readonly fillShape?: Shape;
  /** It has an atom beside something of another type, and so no fill. */
  readonly mixed?: boolean;
  /** Its fill where it is nested, if that is known: a list in brackets has none, nor has the result of Each or Table. */
  readonly nestedFill?: 'none' | 'pair';
  /** It is a flat list but for one element, which is a list. Only Join can read it. */
  readonly spliced?: { readonly base: Arr; readonly position: Expr; readonly part: Arr };
  /** It is a caller's Array of Arrays. */
  readonly ofLists?: boolean;
  /** Any run of the list, where its own rule gives fills beyond its ends. */
  readonly resized?: (length: Expr, start: Expr) => Arr;
  /** The start of the list, with any fills, where that takes less work than the whole. */
  readonly leading?: (length: Expr) => Arr;
}

export interface Namespace {
  readonly kind: 'namespace';
  readonly fields: ReadonlyMap<string, Slot>;
}

export interface Closure {
  readonly kind: 'block';
  readonly node: Block;
  readonly environment: Environment;
  readonly operands?: { readonly modifier: Value; readonly f: Value; readonly g?: Value };
}

export type Derived = {
  readonly kind: 'derived';
  readonly glyph: string;
  readonly f: Value;
  readonly g?: Value;
  readonly site: Site;
};

export type Operation =
  /** Any primitive, or a system value by its spelling. */
  | { readonly kind: 'primitive'; readonly glyph: string; readonly site: Site }
  | Derived
  | { readonly kind: 'train'; readonly f?: Value; readonly g: Value; readonly h: Value }
  | Closure;

/** What nests cannot follow. That matters only if it is read. */
export interface Unknown {
  readonly kind: 'unknown';
  readonly reason: string;
  readonly site?: Site;
}

export type Value = Atom | Arr | Namespace | Operation;

/** A variable's place. `depth` counts the branches and loops around its definition. */
export interface Slot {
  value: Value | Unknown | undefined;
  readonly depth: number;
  readonly name?: string;
}

export interface Environment {
  readonly scope: Scope;
  readonly parent?: Environment;
  readonly source: Source;
  /** The file's absolute path, if it has one. */
  readonly path: string | undefined;
  readonly slots: Map<Variable, Slot>;
}

export const atom = (value: Expr, text = false): Atom => ({ kind: 'atom', value, text });

export const isOperation = (x: Value): x is Operation =>
  x.kind !== 'atom' && x.kind !== 'array' && x.kind !== 'namespace';

export const glyphOf = (x: Value | undefined): string | undefined => (x?.kind === 'primitive' ? x.glyph : undefined);

export const shapeOf = (x: Value): Shape => (x.kind === 'array' ? x.shape : []);

export const sizeOf = (shape: Shape): Expr => times(...shape);

export function array(shape: Shape, element: Arr['at'], more?: Partial<Arr>): Arr {
  // Each array in a chain may read the one before it twice.
  const known = new Map<string, Value>();
  function at(index: Shape): Value {
    const key = index.map(keyOf).join();
    if (!known.has(key)) known.set(key, element(index));
    return known.get(key) as Value;
  }
  return { kind: 'array', shape, at, ...more };
}

/** Other elements of `x`, or the same in other places. */
export const view = (x: Arr, shape: Shape, source: (index: Shape) => Shape): Arr =>
  array(shape, (index) => x.at(source(index)), { fillShape: x.fillShape });

export const fromRavel = (shape: Shape, ravel: (offset: Expr) => Value, more?: Partial<Arr>): Arr =>
  array(shape, (index) => ravel(offsetOf(index, shape)), { ravel, ...more });

export const inRavel = (x: Arr, offset: Expr): Value => x.ravel?.(offset) ?? x.at(indexOf(offset, x.shape));

export const inBuffer = (shape: Shape, buffer: Expr, text: boolean): Arr =>
  fromRavel(shape, (offset) => atom(load(buffer, [offset]), text), { origin: { kind: 'buffer', buffer } });

/** The lists of characters that JavaScript has as strings. A copy that may have other elements is not among them. */
const strings = new WeakMap<Value, Expr>();

export const stringOf = (x: Value): Expr | undefined => strings.get(x);

/** `x`, which equals any string that is given. */
export function withString(x: Arr, string: Expr | undefined): Arr {
  if (string !== undefined) strings.set(x, string);
  return x;
}

export const unit = (x: Value): Arr => array([], () => x, { fillShape: shapeOf(x) });

export const asArray = (x: Value): Arr => (x.kind === 'array' ? x : unit(x));

/** An array that is known to have no elements. */
export const empty = (shape: Shape): Arr => array(shape, () => atom(0), { fillShape: [] });

/** The cell at an index into the leading axes. */
export const cellAt = (x: Arr, frame: Shape): Arr =>
  frame.length ? view(x, x.shape.slice(frame.length), (index) => [...frame, ...index]) : x;

/** An array of up to so many elements is worked on one by one, and so may have any mixture of them. */
export const SHORT = 16;

export const isShort = (shape: Shape, limit = SHORT): boolean =>
  !shape.some(isNode) && (sizeOf(shape) as number) <= limit;

export const indicesIn = (shape: Shape): Shape[] =>
  Array.from({ length: sizeOf(shape) as number }, (_, offset) => indexOf(offset, shape));

/** The elements of an array whose shape is constant. */
export const itemsOf = (x: Arr): Value[] => indicesIn(x.shape).map(x.at);

export const constantOf = (x: Value): number | undefined =>
  x.kind === 'atom' && !isNode(x.value) ? x.value : undefined;

export function fromItems(graph: Graph, items: readonly Value[], shape: Shape = [items.length]): Arr {
  const [first] = items;
  if (!first) return empty(shape);
  const text = first.kind === 'atom' && first.text;
  const values = items.map((item) => (item.kind === 'atom' && item.text === text ? constantOf(item) : undefined));
  if (items.length > 2 && values.every((value) => value !== undefined)) {
    const table = constants(graph, values);
    return fromRavel(shape, (offset) => atom(load(table, [offset]), text));
  }
  const isAtom = (item: Value): item is Atom => item.kind === 'atom';
  const mixed = items.some(isAtom) && !items.every((item) => isAtom(item) && item.text === text);
  return fromRavel(
    shape,
    (offset) =>
      isNode(offset)
        ? items.reduceRight((rest, item, k) =>
            item === rest
              ? rest
              : choose(
                  equal(offset, k),
                  () => item,
                  () => rest,
                ),
          )
        : (items[offset] ?? first),
    { mixed },
  );
}

/** A list in brackets, or the result of `⋈`. */
export const listOfItems = (graph: Graph, items: readonly Value[], nestedFill: Arr['nestedFill'] = 'none'): Arr => ({
  ...fromItems(graph, items),
  nestedFill,
});

export const newIndices = (graph: Graph, shape: Shape): Index[] => shape.map((length) => newIndex(graph, length));

/** What any element is like. */
export const sampleOf = (graph: Graph, x: Arr): Value => x.at(newIndices(graph, x.shape));

export function hasText(graph: Graph, x: Value): boolean {
  if (x.kind !== 'array') return x.kind === 'atom' && x.text;
  return (isShort(x.shape) && sizeOf(x.shape) ? itemsOf(x) : [sampleOf(graph, x)]).some((item) => hasText(graph, item));
}

export const asAtom = (x: Value): Atom =>
  x.kind === 'atom' ? x : unsupported('it needs an array of numbers or of characters');

export function asNumber(x: Value): Expr {
  const { value, text } = asAtom(x);
  return text ? unsupported('it has a character where a number is needed') : value;
}

/** An array of atoms, as a table that is stored or not according to its uses. */
export function tabled(shape: Shape, indices: readonly Index[], { value, text }: Atom, site: Site): Arr {
  if (!isNode(value)) return array(shape, () => atom(value, text));
  const table = makeTable({ indices, element: value, site });
  return array(shape, (index) => atom(load(table, index), text), { fillShape: [], table });
}

/** The value, ready to be read more than once. */
export function settle<V extends Value | undefined>(graph: Graph, x: V, name?: string): V {
  if (x?.kind === 'atom') labelled(x.value, name);
  if (x?.kind !== 'array') return x;
  if (x.loose && !x.settled) {
    const indices = newIndices(graph, x.shape);
    const element = x.at(indices);
    x.settled =
      element.kind === 'atom' && indices.length
        ? tabled(x.shape, indices, element, x.loose)
        : { ...x, loose: undefined };
  }
  const { table, origin } = x.settled ?? x;
  labelled(table ?? (origin?.kind === 'buffer' ? origin.buffer : 0), name);
  return (x.settled ?? x) as V;
}

/** One of two values, which must be alike. */
export function choose(condition: Expr, then: () => Value, otherwise: () => Value): Value {
  if (!isNode(condition)) return condition ? then() : otherwise();
  const [a, b] = [then(), otherwise()];
  if (a === b) return a;
  if (a.kind === 'atom' && b.kind === 'atom' && a.text === b.text)
    return atom(select(condition, a.value, b.value), a.text);
  if (a.kind === 'array' && b.kind === 'array' && a.shape.length === b.shape.length) {
    const shape = a.shape.map((length, axis) => select(condition, length, b.shape[axis]));
    const origin: Origin | undefined =
      a.origin || b.origin ? { kind: 'choice', condition, then: a, otherwise: b } : undefined;
    const [first, second] = [stringOf(a), stringOf(b)];
    const at = (index: Shape): Value =>
      choose(
        condition,
        () => a.at(index),
        () => b.at(index),
      );
    const nestedFill = a.nestedFill === b.nestedFill ? a.nestedFill : undefined;
    return withString(array(shape, at, { origin, nestedFill }), first && second && select(condition, first, second));
  }
  if (a.kind === 'namespace' && b.kind === 'namespace' && [...a.fields.keys()].join() === [...b.fields.keys()].join())
    return mapFields(a, (value, key) =>
      choose(
        condition,
        () => value,
        () => read(b.fields.get(key) as Slot),
      ),
    );
  return unsupported('its values differ in type or in rank from one case to another');
}

export function read({ value }: Slot): Value {
  if (value?.kind === 'unknown') return unsupported(value.reason, value.site);
  return value ?? unsupported('a variable may be used before it is defined');
}

export const namespaceOf = (fields: readonly (readonly [string, Value])[]): Namespace => ({
  kind: 'namespace',
  fields: new Map(fields.map(([key, value]) => [key, { value, depth: 0 }])),
});

export const mapFields = (x: Namespace, change: (value: Value, key: string) => Value): Namespace =>
  namespaceOf([...x.fields].map(([key, slot]) => [key, change(read(slot), key)]));

/** The value for particular values of some variables. */
export function instance(x: Value, variables: readonly Node[], values: Shape): Value {
  const put = (e: Expr): Expr => substitute(e, variables, values);
  switch (x.kind) {
    case 'atom':
      return atom(put(x.value), x.text);
    case 'array': {
      const string = stringOf(x);
      return withString(
        array(x.shape.map(put), (index) => instance(x.at(index), variables, values)),
        string && put(string),
      );
    }
    case 'namespace':
      return mapFields(x, (value) => instance(value, variables, values));
    default:
      return x.kind === 'primitive' ? x : unsupported('it makes a function for each element');
  }
}
