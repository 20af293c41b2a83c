// A hash table keyed by Match that remembers the order in which its keys were added.
import { matches } from '../arrays/equality.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isTyped, type Value } from '../values/types.ts';
import { hash } from './hash.ts';

const LEAST_SLOTS = 8;

export class MatchTable {
  /** How many keys it holds. */
  size = 0;
  /** Entries in order. A deleted one has no key, and keeps its slot until the table is rebuilt. */
  #keys: (Value | undefined)[] = [];
  #values: Value[] = [];
  /** For each slot, one more than the index of its entry (0 if free), and then the entry's hash. */
  #slots = new Int32Array(2 * LEAST_SLOTS);
  /** The key that was last sought, and its entry: programs often read a key and then set it. */
  #recentKey: Value | undefined = undefined;
  #recentIndex = 0;
  /** The hash of that key. Its index is -1 if it was missing. */
  #recentCode = 0;

  /** The slot that holds `key`, or else the free one where it belongs; -1 for a key that holds NaN, if it is seen to. */
  #find(key: Value, code: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = (code << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot];
      if (!entry) return slot;
      if (slots[slot + 1] !== code) continue;
      const held = this.#keys[entry - 1];
      if (held === undefined) continue;
      if (matches(held, key)) return slot;
      if (!matches(key, key)) return -1;
    }
  }

  #indexOf(key: Value): number {
    if (key === this.#recentKey) return this.#recentIndex;
    const slot = this.#find(key, (this.#recentCode = hash(key)));
    // A typed array that is only sought may yet be changed in place.
    this.#recentKey = isArray(key) && isTyped(key) ? undefined : key;
    return (this.#recentIndex = slot < 0 ? -1 : this.#slots[slot] - 1);
  }

  has(key: Value): boolean {
    return this.#indexOf(key) >= 0;
  }

  get(key: Value): Value | undefined {
    const index = this.#indexOf(key);
    return index < 0 ? undefined : this.#values[index];
  }

  /** The value of a key, which is given this one if it has none. */
  getOrSet(key: Value, value: Value): Value {
    const code = hash(key);
    const slot = this.#find(key, code);
    if (slot >= 0 && this.#slots[slot]) return this.#values[this.#slots[slot] - 1];
    this.#add(key, value, slot, code);
    return value;
  }

  set(key: Value, value: Value): void {
    const recent = key === this.#recentKey;
    if (recent && this.#recentIndex >= 0) {
      this.#values[this.#recentIndex] = value;
      return;
    }
    const code = recent ? this.#recentCode : hash(key);
    const slot = this.#find(key, code);
    if (slot >= 0 && this.#slots[slot]) this.#values[this.#slots[slot] - 1] = value;
    else this.#add(key, value, slot, code);
  }

  #add(key: Value, value: Value, slot: number, code: number): void {
    const slots = this.#slots;
    const count = this.#keys.push(key);
    this.#values.push(value);
    this.size++;
    this.#recentKey = undefined;
    if (slot >= 0) {
      slots[slot] = count;
      slots[slot + 1] = code;
    }
    if (count * 4 > slots.length) this.#rebuild();
  }

  /** Whether the key was there. */
  delete(key: Value): boolean {
    const index = this.#indexOf(key);
    if (index < 0) return false;
    this.#keys[index] = this.#recentKey = undefined;
    this.#values[index] = 0;
    // Rebuilding once most are gone keeps listing the keys proportional to their number.
    if (--this.size * 16 + Tuning.DeletedKeys < this.#keys.length) this.#rebuild();
    return true;
  }

  /** A new Array of the keys, oldest first. */
  keys(): Value[] {
    return this.#keys.filter((key) => key !== undefined);
  }

  /** A new Array of the values, in the order of their keys. */
  values(): Value[] {
    return this.#values.filter((_, index) => this.#keys[index] !== undefined);
  }

  #rebuild(): void {
    const old = this.#slots;
    let moved: number[] | undefined;
    if (this.size < this.#keys.length) {
      let kept = 0;
      this.#recentKey = undefined;
      moved = this.#keys.map((key) => (key === undefined ? 0 : ++kept));
      this.#values = this.values();
      this.#keys = this.keys();
    }
    // A table that has been emptied is likely to fill again.
    let count = Math.min(old.length / 2, Tuning.KeptSlots);
    while (count < 3 * this.size) count *= 2;
    const slots = (this.#slots = new Int32Array(2 * count));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      const entry = moved && old[from] ? moved[old[from] - 1] : old[from];
      if (!entry) continue;
      let slot = (old[from + 1] << 1) & mask;
      while (slots[slot]) slot = (slot + 2) & mask;
      slots[slot] = entry;
      slots[slot + 1] = old[from + 1];
    }
  }
}
