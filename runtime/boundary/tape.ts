// A copy of some plain objects and all that they hold, in two Arrays. An object for each part would cost several
// times as much to collect, and most parts are never read.
import { keep } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import type { Value } from '../values/types.ts';
import { brandOf, isRecord, VALUE, type Holder } from './keys.ts';
import { emptyLayout, Layout } from './layouts.ts';
import { fromNumberList, fromTyped } from './numbers.ts';
import type { NumberArray } from './types.ts';

/** An entry is a number, or leads to a list or a record by the index in `numbers`, or else is a JavaScript value. */
export const enum Entry {
  Number,
  List,
  Record,
}

/** An entry that has been converted. */
export function held(value: Value): Holder {
  keep(value);
  return { [VALUE]: () => value };
}

/** An entry that stands for an earlier one. */
export class Link {
  constructor(
    readonly tape: Tape,
    readonly at: number,
  ) {}
}

/** A list or a record is a header, and then its items. A list's header has its length, and a record's its layout. */
export class Tape {
  readonly entries: unknown[];
  numbers: Float64Array;
  private length = 0;

  /** `seen` has the entry in which each object was first met. */
  constructor(
    capacity = 8,
    private seen?: Map<object, Link>,
  ) {
    this.entries = new Array<unknown>(capacity);
    this.numbers = new Float64Array(capacity);
  }

  /** The tape for the next record. */
  next(): Tape {
    return this.length < 0.9 * Tuning.Tape ? this : new Tape(Tuning.Tape, this.seen);
  }

  /** Copies a record, and gives the index of its header. What it holds is copied level by level, with no recursion. */
  add(record: object): number {
    const start = this.addRecord(record);
    for (let at = start, depth = 1; at < this.length; depth++) {
      for (const end = this.length; at < end; at++) {
        const item = this.entries[at];
        if (typeof item === 'object' && item && !(item instanceof Layout)) this.copy(item, at, depth);
      }
    }
    return start;
  }

  private push(item: unknown): number {
    const at = this.length++;
    const { numbers } = this;
    if (at === numbers.length) (this.numbers = new Float64Array(4 * at)).set(numbers);
    if (typeof item === 'number') this.numbers[at] = item;
    this.entries[at] = typeof item === 'number' ? Entry.Number : item;
    return at;
  }

  private addRecord(record: object): number {
    let layout = emptyLayout();
    const start = this.push(layout);
    // V8 runs this form of loop with no list of keys, and no search for each.
    for (const name in record) {
      if (!Object.prototype.hasOwnProperty.call(record, name)) continue;
      layout = layout.with(name);
      try {
        this.push((record as Record<string, unknown>)[name]);
      } catch (error) {
        // A getter that throws does so when its field is read.
        this.push({
          [VALUE]() {
            throw error;
          },
        });
      }
    }
    this.entries[start] = layout;
    return start;
  }

  private copy(item: object, at: number, depth: number): void {
    const { entries, numbers } = this;
    const first = this.seen?.get(item);
    if (first) return void (entries[at] = first);
    const start = (numbers[at] = this.length);
    const isList = Array.isArray(item);
    const flat = isList
      ? item.length > Tuning.SmallCopy && fromNumberList(item)
      : ArrayBuffer.isView(item) && fromTyped(item as NumberArray, false);
    if (flat) entries[at] = held(flat);
    else if (isList) {
      entries[at] = Entry.List;
      const { length } = item;
      this.push(length);
      for (let i = 0; i < length; i++) this.push(item[i]);
    } else if (isRecord(item) && !(VALUE in item) && !brandOf(item)) {
      entries[at] = Entry.Record;
      this.addRecord(item);
    } else return;
    if (depth > Tuning.ShallowCopy || (flat ? flat.size : this.length - start) > Tuning.SmallCopy)
      (this.seen ??= new Map()).set(item, new Link(this, at));
  }
}
