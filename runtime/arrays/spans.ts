// Long arrays of values that are cut and changed without being copied. Several share one Array, which has a history as typed
// storage has (memory/versions.ts). Reading `data` gives an Array that will never change, so only code that touches a few
// elements need know of spans: any other takes as long as a copy anyway.
import { keep } from '../memory/lifetimes.ts';
import { mayChange, newHistory, rewind } from '../memory/versions.ts';
import { Born } from '../values/stores.ts';
import {
  isArray,
  Kind,
  type Arr,
  type Boxed,
  type Shape,
  type Shelf,
  type Shelved,
  type Value,
} from '../values/types.ts';
import { items, prototypeOf } from './elements.ts';
import { MAX_BOXED } from './make.ts';

/** No sweep looks into one, so all that it holds is kept. */
class Span {
  declare readonly kind: Kind.Boxed;
  declare readonly shape: Shape;
  declare readonly size: number;
  declare private own: Value[] | undefined;
  declare readonly fill: Value | undefined;
  declare born: number;
  declare shelf: Shelf;
  declare readonly from: number;
  declare private version: number;

  constructor(shape: Shape, size: number, fill: Value | undefined, shelf: Shelf, from: number, version: number) {
    this.kind = Kind.Boxed;
    this.shape = shape;
    this.size = size;
    this.own = undefined;
    this.fill = fill;
    this.born = Born.Shared;
    this.shelf = shelf;
    this.from = from;
    this.version = version;
  }

  get data(): Value[] {
    return (this.own ??= this.leave(this.shelf));
  }

  /** If it has all of the shelf's Array it takes that, and the next change makes a copy. */
  private leave({ values, history }: Shelf): Value[] {
    const { from, size, version } = this;
    (this as { shelf?: Shelf }).shelf = undefined;
    if (size === values.length && version === history.length) {
      history.limit = -1;
      return values;
    }
    const copy = values.slice(from, from + size);
    rewind(history, version, copy, [0, from, size]);
    return copy;
  }

  at(index: number): Value {
    const { values, history } = this.shelf;
    return this.version === history.length ? values[this.from + index] : this.data[index];
  }

  part(from: number, size: number, shape: Shape, fill: Value | undefined): Boxed {
    return new Span(shape, size, fill, this.shelf, this.from + from, this.version);
  }

  /** Whether it may be changed in place. A shelf that has outgrown it has paid for a copy. */
  isOpen(): boolean {
    const { values, history } = this.shelf;
    return mayChange(history, this.version, 1) && values.length < 4 * this.size && values.length < MAX_BOXED;
  }

  /** For an open span: this one with `value` at an index, which may be just after its end. */
  with(index: number, value: Value, shape: Shape, size: number, fill: Value | undefined): Span {
    const { shelf, from } = this;
    const { values, history } = shelf;
    if (from + index < values.length) history.length = history.entries.push(from + index, values[from + index]);
    keep((values[from + index] = value));
    return new Span(shape, size, fill, shelf, from, history.length);
  }
}

function shelved(x: Arr, values: readonly Value[], open: boolean): Span {
  keep(x);
  // Cutting the lists out of one array makes new stores.
  if (x.kind === Kind.Lists) for (let i = 0; i < x.size; i++) keep(values[i]);
  const history = newHistory<Value[]>([], x.size);
  if (!open) history.limit = -1;
  return new Span(x.shape, x.size, prototypeOf(x), { values: values as Value[], history }, 0, 0);
}

/** `x`, which is nested, as a span that shares its elements. */
export const asSpan = (x: Arr): Shelved => shelved(x, items(x), false);

/** `x` if it may be changed, and otherwise a copy that may. */
const opened = (x: Arr): Span =>
  x.kind === Kind.Boxed && x.shelf && (x as Span).isOpen()
    ? (x as Span)
    : shelved(x, x.kind === Kind.Boxed ? x.data.slice() : items(x), true);

/** `x` with `value` at this index into its ravel. */
export function spanWith(x: Arr, index: number, value: Value): Boxed {
  const span = opened(x);
  return span.with(index, value, span.shape, span.size, span.fill);
}

/** The elements of `w` and then those of `x`, in this shape. `fill` is that of `w`, or none. */
export function spanJoined(w: Arr, x: Value, shape: Shape, fill: Value | undefined): Boxed {
  // `x` may be on the same shelf.
  const added = isArray(x) ? items(x) : [x];
  const size = w.size + added.length;
  let span = opened(w);
  for (let i = 0; i < added.length; i++) span = span.with(w.size + i, added[i], shape, size, fill);
  return span;
}
