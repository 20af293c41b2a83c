// A BQN character as JavaScript sees it.
import { toChar } from '../values/types.ts';
import { BRAND, brandOf, INSPECT } from './keys.ts';

/** A character. JavaScript's strings stand for lists of characters, so a single one needs a type of its own. */
export class BQNChar {
  declare readonly codePoint: number;

  /** @internal */
  constructor(codePoint: number) {
    this.codePoint = codePoint;
  }

  toString(): string {
    return toChar(this.codePoint);
  }

  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [INSPECT](): string {
    return this.codePoint ? `'${this}'` : '@';
  }

  /** @internal */
  get [BRAND](): string {
    return 'char';
  }

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    return brandOf(value) === 'char';
  }
}
