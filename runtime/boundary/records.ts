// Plain objects as namespaces. They are copied at once, as they are, which cannot fail. A field is converted when it is
// first read.
import { Kind, type Namespace, type Value } from '../values/types.ts';
import type { Linkage } from './calls.ts';
import { foreign } from './foreign.ts';
import { fromPlace, type Walk } from './from-js.ts';
import { VALUE, type Holder } from './keys.ts';
import type { Layout, Reader } from './layouts.ts';
import { refuse, type Key, type Place } from './places.ts';
import { Entry, held, Link, Tape } from './tape.ts';
import { toJS } from './to-js.ts';

export class Snapshot implements Namespace, Reader, Place {
  declare private readonly tape: Tape;
  declare private readonly start: number;
  declare readonly outer: Place | undefined;
  declare readonly key: Key;

  constructor(tape: Tape, start: number, { outer, key }: Place) {
    this.tape = tape;
    this.start = start;
    this.outer = outer;
    this.key = key;
  }

  get kind(): Kind.Namespace {
    return Kind.Namespace;
  }

  get names(): readonly string[] {
    return (this.tape.entries[this.start] as Layout).names;
  }

  get fields(): Namespace['fields'] {
    return (this.tape.entries[this.start] as Layout).fieldsOf(this);
  }

  read(index: number): Value {
    const { entries, numbers } = this.tape;
    const at = this.start + 1 + index;
    return entries[at] === Entry.Number ? numbers[at] : this.convert(index, at);
  }

  private convert(index: number, at: number): Value {
    const { entries } = this.tape;
    const entry = entries[at];
    const place = { outer: this, key: this.names[index] };
    const value = foreign(fromPlace, thaw(this.tape, at, place), place);
    if (!(entry as Holder)[VALUE]) entries[at] = held(value);
    return value;
  }

  clash(name: string): never {
    return foreign(refuse, this, `has keys that differ only in case or underscores, so "${name}" is ambiguous`);
  }

  /** A field for JavaScript, which gets back as it was whatever BQN has no value for. */
  giveBack(index: number, linkage: Linkage): unknown {
    const give = (value: unknown): unknown => {
      try {
        return value === null || value === undefined ? value : toJS(fromPlace(value, this), linkage);
      } catch (error) {
        if ((value as Holder)[VALUE]) throw error;
        return Array.isArray(value) ? value.map(give) : value;
      }
    };
    return give(thaw(this.tape, this.start + 1 + index, { outer: this, key: this.names[index] }));
  }

  [VALUE](): Value {
    return this;
  }
}

/** The namespace of an object's present properties. */
export function takeSnapshot(record: object, place: Place, walk?: Walk): Namespace {
  const tape = walk?.tape?.next() ?? new Tape();
  if (walk) walk.tape = tape;
  return new Snapshot(tape, tape.add(record), place);
}

/** An entry as a JavaScript value. */
function thaw(tape: Tape, at: number, place: Place): unknown {
  const { entries, numbers } = tape;
  const entry = entries[at];
  const start = numbers[at];
  if (entry instanceof Link) return thaw(entry.tape, entry.at, place);
  if (entry === Entry.Record) return (entries[at] = new Snapshot(tape, start, place));
  if (entry !== Entry.List) return entry === Entry.Number ? start : entry;
  // The header holds the Array from now on, so one that contained itself does so again.
  if (entries[start] === Entry.Number) {
    const items: unknown[] = (entries[start] = []);
    for (let key = 0; key < numbers[start]; key++) items.push(thaw(tape, start + 1 + key, { outer: place, key }));
  }
  return entries[start];
}
