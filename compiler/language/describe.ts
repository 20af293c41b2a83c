// Words for what the tracer knows: a value's type and shape, and the message of a failure.
import { describeArray, describeNumber, showShape } from '../../runtime/values/errors.ts';
import * as messages from '../../runtime/values/messages.ts';
import { Graph, is, isNode, Unsupported, type Expr } from '../nests/graph/nodes.ts';
import { BIT, contains, isInteger, rangeOf } from '../nests/graph/ranges.ts';
import { isShort, itemsOf, newIndices, type Arr, type Value } from '../nests/trace/values.ts';

const HELPERS = { ...messages, describeArray, describeNumber } as Record<string, (...args: never[]) => string>;

/** An argument of a helper, with a question mark for what only a run would give. */
function datumOf(e: Expr): unknown {
  if (!isNode(e)) return e;
  if (!is(e, 'host')) return '?';
  if (e.form === 'text') return e.name;
  if (e.form === 'list') return e.args.map(datumOf);
  if (e.name === 'describeNumber' && isNode(e.args[0])) return 'a number';
  return e.form === 'helper' && e.name in HELPERS ? HELPERS[e.name](...(e.args.map(datumOf) as never[])) : '?';
}

/** `call` is of one of the runtime's functions for messages. */
export const messageOf = (call: Expr): string => String(datumOf(call));

/** How many levels of elements are described. */
const MAX_DEPTH = 3;
const LETTERS = 'nmpqrs';

/** The singular and the plural. */
type Noun = readonly [string, string];

const noun = (head: string, rest = ''): Noun => [head + rest, `${head}s${rest}`];

function elementsOf(x: Arr, graph: Graph): Value[] {
  try {
    return isShort(x.shape) ? itemsOf(x) : [x.at(newIndices(graph, x.shape))];
  } catch (error) {
    if (error instanceof Unsupported) return [];
    throw error;
  }
}

/** A number's kind is the narrowest of these that takes all of them. */
function numbers(values: readonly Expr[]): Noun {
  if (values.some(isNode) && values.every((e) => contains(BIT, rangeOf(e)))) return noun('boolean');
  return noun(values.every(isInteger) ? 'integer' : 'number');
}

/** What all of these values are. */
function nounFor(values: readonly Value[], graph: Graph, depth: number): Noun {
  const [first] = values;
  if (values.every((x) => x.kind === 'atom' && x.text)) return noun('character');
  const atoms = values.flatMap((x) => (x.kind === 'atom' && !x.text ? [x.value] : []));
  if (atoms.length === values.length) return numbers(atoms);
  const arrays = values.filter((x) => x.kind === 'array');
  if (first.kind === 'array' && arrays.length === values.length) {
    const rank = arrays.every(({ shape }) => shape.length === first.shape.length) ? first.shape.length : -1;
    const elements = depth < MAX_DEPTH ? arrays.flatMap((x) => elementsOf(x, graph)) : [];
    const [, inner] = elements.length ? nounFor(elements, graph, depth + 1) : [];
    if (rank === 1 && inner === 'characters') return noun('string');
    return noun(['unit', 'list', 'table'][rank] ?? 'array', inner && ` of ${inner}`);
  }
  if (first.kind === 'namespace' && values.every(({ kind }) => kind === 'namespace'))
    return noun(
      'namespace',
      ` with ${[...first.fields].map(([key, { name }]) => name ?? key).join(', ') || 'no fields'}`,
    );
  return noun(
    values.some(({ kind }) => kind === 'atom' || kind === 'array' || kind === 'namespace') ? 'value' : 'function',
  );
}

/** As "list of integers, shape ⟨3⟩". A length that only a run gives is a letter. Undefined for a function or a modifier. */
export function describeType(x: Value, graph: Graph): string | undefined {
  if (x.kind !== 'atom' && x.kind !== 'array' && x.kind !== 'namespace') return undefined;
  graph.renewBudget();
  const [type] = nounFor([x], graph, 0);
  if (x.kind === 'atom' && !x.text && !isNode(x.value)) return `${type}, ${describeNumber(x.value).split(' ').at(-1)}`;
  if (x.kind !== 'array') return type;
  const lengths: Expr[] = [...new Set(x.shape.filter(isNode))];
  const shape = x.shape.map((length) => (isNode(length) ? (LETTERS[lengths.indexOf(length)] ?? '?') : length));
  return `${type}, shape ${showShape(shape as number[])}`;
}
