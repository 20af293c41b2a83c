// Boolean arrays held as bits. To all other code they are ordinary arrays, whose bytes are made on first use.
import { sizeOf } from '../core/arrays.ts';
import { Kind, type Flat, type Shape } from '../core/values.ts';

/** What packing has gained at one place in a program. */
export interface Account {
  credit: number;
}

/** One unpacking wipes out the gain of this many formulas on bits. */
const UNPACKING_COST = 32;

export class Packed implements Flat {
  readonly kind = Kind.Bit;
  readonly fill = undefined;
  private bytes: Uint8Array | undefined;

  /** `bits` has the first element in its lowest bit, and zeros after the last, up to a multiple of 32. */
  constructor(
    readonly shape: Shape,
    readonly bits: Uint8Array,
    private readonly account: Account,
  ) {}

  /** It can be read in the midst of any primitive, so it leaves the scratch memory and the allocator alone. */
  get data(): Uint8Array {
    if (this.bytes) return this.bytes;
    this.account.credit -= UNPACKING_COST;
    const { bits } = this;
    const words = new Int32Array(2 * bits.length);
    for (let i = 0; i < bits.length; i++) {
      // The product has a copy of the four bits at each seventh place, and so one bit at the foot of each byte.
      words[2 * i] = ((bits[i] & 15) * 0x204081) & 0x1010101;
      words[2 * i + 1] = ((bits[i] >> 4) * 0x204081) & 0x1010101;
    }
    return (this.bytes = new Uint8Array(words.buffer, 0, sizeOf(this.shape)));
  }

  /** `F´⥊` for a function that is `+`, or else gives `a` for `a F a`. */
  fold(f: (w: number, x: number) => number): number {
    const words = new Int32Array(this.bits.buffer, this.bits.byteOffset, this.bits.length / 4);
    let count = 0;
    for (let i = 0; i < words.length; i++) {
      const pairs = words[i] - ((words[i] >>> 1) & 0x55555555);
      const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
      count += Math.imul((fours + (fours >>> 4)) & 0xf0f0f0f, 0x1010101) >>> 24;
    }
    return f(1, 1) > 1 ? count : f(+(count > 0), +(count === sizeOf(this.shape)));
  }
}

/** It may come from another copy of the runtime. */
export const isPacked = (x: object): x is Packed => 'bits' in x;
