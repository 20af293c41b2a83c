// The values that a nest is given: the tests of their types, and what it reads of them.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { Kind } from '../../../runtime/values/types.ts';
import type { Range } from '../../ir/facts.ts';
import type { Operand, Cell } from '../../ir/nodes.ts';
import { assume } from '../graph/integers.ts';
import { host, load } from '../graph/memory.ts';
import { labelled, unsupported, type Expr, type Node } from '../graph/nodes.ts';
import { BIT, CODE_POINT, LENGTH } from '../graph/ranges.ts';
import { both, equal, scalar } from '../graph/scalars.ts';
import { minus, plus, times } from '../graph/sums.ts';
import {
  atom,
  fromItems,
  fromRavel,
  inBuffer,
  listOfItems,
  shapeOf,
  SHORT,
  unit,
  type Shape,
  type Value,
} from '../trace/values.ts';
import type { Speculator } from './speculator.ts';
import { MAX_TUPLE, newLength, NUMBER, type ArrayType, type Found, type Lengths, type Likely } from './types.ts';

/** A line of the guard: it names a value, gives up if that is false or absent, or both. */
export interface Step {
  readonly value: Expr;
  readonly name?: Node;
  readonly tested?: true;
}

export interface Input {
  readonly place: Operand | Cell;
  readonly parameter: Node;
  readonly type: Likely;
}

const isFlat = (type: Likely = NUMBER): boolean => type.kind === 'atom';

const textOf = (type: Likely = NUMBER): boolean => (type.kind === 'atom' ? type.text : textOf(type.item));

/** The type of each element, if they are few, and are arrays or are unlike. */
function tupleOf({ shape, item, items }: ArrayType): ArrayType['items'] {
  const all =
    items ??
    (shape.length === 1 && (shape[0] ?? Infinity) <= MAX_TUPLE
      ? new Array<typeof item>(shape[0] as number).fill(item)
      : []);
  return all.some((each) => each?.kind === 'array' || textOf(each) !== textOf(all[0])) ? all : undefined;
}

const isFlatList = (type: Found): type is ArrayType & { shape: [unknown] } =>
  type?.kind === 'array' && type.shape.length === 1 && isFlat(type.item) && !tupleOf(type);

const FEW_STEPS = 8;

export class Guard {
  readonly inputs: Input[] = [];
  /** The runtime's value for each that has been read, which serves again if it is a result. */
  readonly wholes = new Map<Value, Node>();
  /** These take constant time. */
  readonly tests: Step[] = [];
  /** These may allocate, which can move any array. So the views of elements are made after them all. */
  readonly conversions: Step[] = [];
  readonly views: Step[] = [];
  /** About how many steps the nest has, which bounds how much is worth converting. */
  private work: Expr = FEW_STEPS;

  constructor(private readonly t: Speculator) {}

  private variable(label: string, range?: Range): Node {
    return labelled(this.t.graph.unique({ kind: 'parameter', name: label }, [], range), label);
  }

  private named(steps: Step[], label: string, value: Expr, range?: Range, tested?: true): Node {
    const name = this.variable(label, range);
    steps.push({ name, value, tested });
    return name;
  }

  private field(whole: Expr, name: string): Expr {
    return host(this.t.graph, 'field', name, [whole]);
  }

  private shapeOf(x: Node, lengths: Lengths): Shape {
    return lengths.map((known, axis) => {
      const length = load(this.field(x, 'shape'), [axis]);
      if (known && known <= SHORT) return (this.tests.push({ value: equal(length, known), tested: true }), known);
      const noun = lengths.length === 2 ? ['Length', 'Width'][axis] : 'Length';
      return newLength(this.t.graph, this.named(this.tests, `${x.label}${noun}`, length, LENGTH));
    });
  }

  private elementsOf(x: Expr, label: string, range: Range | undefined): Expr {
    return this.named(this.views, label, this.t.helper('elementsIn', x), range);
  }

  /** What a helper makes of the array, if that is not too much work. */
  private converted(helper: string, x: Node, noun: string, ...more: Expr[]): Node {
    const call = this.t.helper(helper, x, ...more);
    return this.named(this.conversions, `${x.label}${noun}`, call, undefined, true);
  }

  private flat(x: Node, type: ArrayType): Value {
    const text = textOf(type);
    this.tests.push({
      value: both(this.t.helper('hasRank', x, type.shape.length), this.t.helper(text ? 'isText' : 'isNumeric', x)),
      tested: true,
    });
    const elements = this.elementsOf(
      this.converted('indexable', x, 'Flat', this.work),
      `${x.label}Data`,
      text ? CODE_POINT : undefined,
    );
    return { ...inBuffer(this.shapeOf(x, type.shape), elements, text), fillShape: [] };
  }

  /** Each of the flat lists that `whole` has, by its position. `type` is theirs. */
  private listsOf(whole: Node, type: ArrayType, work: Expr): (offset: Expr) => Value {
    this.t.attempt.mayHaveFill = true;
    const [known] = type.shape;
    const [width, text] = [known && known <= SHORT ? known : 0, textOf(type)];
    const x = this.converted('listsIn', whole, 'Lists', work, text ? Kind.Text : 0, width);
    const ravel = this.elementsOf(this.field(x, 'ravel'), 'ravel', text ? CODE_POINT : undefined);
    const starts = width ? 0 : this.elementsOf(this.field(x, 'starts'), 'starts', LENGTH);
    return (offset) => {
      const start = width ? times(offset, width) : labelled(load(starts, [offset]), 'start');
      const length = width || labelled(assume(minus(load(starts, [plus(offset, 1)]), start), LENGTH), 'length');
      return fromRavel([length], (i) => atom(load(ravel, [plus(start, i)]), text), { fillShape: [] });
    };
  }

  private lists(x: Node, { shape }: ArrayType, item: ArrayType): Value {
    this.tests.push({ value: this.t.helper('hasRank', x, shape.length), tested: true });
    return fromRavel(this.shapeOf(x, shape), this.listsOf(x, item, this.work));
  }

  /** A list of records, each of `size` lists of the type `field`. They are read as one list of all the fields. */
  private records(x: Node, { shape }: ArrayType, size: number, field: ArrayType): Value {
    const { t } = this;
    this.tests.push({ value: t.helper('hasRank', x, 1), tested: true });
    this.conversions.push({ value: t.helper('holdsRecords', x, this.work, size), tested: true });
    const fields = this.named(this.conversions, `${x.label}Fields`, t.helper('join', x));
    const fieldAt = this.listsOf(fields, field, Infinity);
    const positions = Array.from({ length: size }, (_, k) => k);
    return fromRavel(this.shapeOf(x, shape), (i) =>
      fromItems(
        t.graph,
        positions.map((k) => fieldAt(plus(times(i, size), k))),
      ),
    );
  }

  /** A unit or a tuple, whose elements are each read by themselves. */
  private parts(x: Node, { shape }: ArrayType, items: readonly (Likely | undefined)[]): Value {
    const { t } = this;
    t.attempt.mayHaveFill ||= !shape.length;
    this.tests.push({
      value: shape.length ? t.helper('isTuple', x, items.length) : t.helper('hasRank', x, 0),
      tested: true,
    });
    const parts = items.map((type, k) => this.read(this.named(this.tests, 'part', t.helper('item', x, k)), type));
    return shape.length ? listOfItems(t.graph, parts) : { ...unit(parts[0]), fillShape: undefined };
  }

  private read(x: Node, type: Likely = NUMBER): Value {
    const value = this.contentsOf(x, type);
    this.wholes.set(value, x);
    return value;
  }

  private contentsOf(x: Node, type: Likely): Value {
    if (type.kind === 'atom') {
      this.tests.push({ value: host(this.t.graph, 'isType', type.text ? 'string' : 'number', [x], BIT), tested: true });
      return atom(
        type.text ? this.named(this.views, 'code', this.t.helper('codePointOf', x), CODE_POINT) : x,
        type.text,
      );
    }
    const { item } = type;
    const parts = type.shape.length || isFlat(item) ? tupleOf(type) : [item];
    if (parts) return this.parts(x, type, parts);
    if (item?.kind !== 'array') return this.flat(x, type);
    if (isFlatList(item)) return this.lists(x, type, item);
    const [fields, field] = [tupleOf(item), item.item];
    const alike = (each: Found): boolean => isFlatList(each) && textOf(each) === textOf(field);
    if (type.shape.length === 1 && fields?.every(alike) && isFlatList(field))
      return this.records(x, type, fields.length, field);
    return unsupported('it reads an array whose elements are neither atoms, flat lists nor short lists of those');
  }

  /** The value that is in a place, if that has this type. The nest has a step for each element of one that is `mapped`. */
  take(place: Input['place'], label: string, type: Likely, mapped: boolean): Value {
    const parameter = this.variable(label);
    this.inputs.push({ place, parameter, type });
    if (mapped && type.kind === 'array' && type.shape.length)
      this.work = scalar(
        'multiply',
        this.field(parameter, 'size'),
        this.t.attempt.most === Tuning.NestLoop ? SHORT : 1,
      );
    const value = this.read(parameter, type);
    const [length, ...others] = shapeOf(value);
    if (!others.length && typeof length === 'object') this.t.attempt.lists.set(length, place);
    return value;
  }
}
