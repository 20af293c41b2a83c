// A group of elements in a nest's kernel, and the moving of it between vectors and the storage of any typed array.
import { laneFor } from '../../../runtime/arithmetic/classes.ts';
import { vectorFrom } from '../../../runtime/arithmetic/nodes.ts';
import { Group, type Node as Lanes } from '../../../runtime/arithmetic/vectors.ts';
import { Address } from '../../../runtime/boundary/nests/kernels.ts';
import {
  access,
  integer,
  Lane,
  op,
  Op,
  Scalar,
  sequence,
  shuffle,
  splat,
  vectorOf,
  Wasm,
  type Code,
} from '../../../runtime/wasm/builder.ts';
import type { Range } from '../../ir/facts.ts';
import { TYPED_ARRAYS } from '../../signatures/types.ts';
import { contains, integers } from '../graph/ranges.ts';
import { CompactRoutine } from './routine.ts';

export type { Lanes };

/** The logarithm of an element's size. */
export const sizeOf = (type: string): number => Math.log2(Number(/\d+/.exec(type)?.[0]) / 8);

const BYTE = integers(0, 255);

/** Loads that widen eight bytes to a vector, by the size of an element, signed and unsigned. */
const WIDENING = [
  [Op.I16LoadWide, Op.I16LoadWide + 1],
  [Op.I16LoadWide + 2, Op.I16LoadWide + 3],
];

export class NestGroup extends Group {
  /** The elements in a group. With 1, every value is in all the lanes of one vector. */
  width = 1;
  /** The values that are the same for all the elements. */
  readonly uniform = new Set<Lanes>();

  usesPowers = false;
  declare readonly routine: CompactRoutine;

  constructor() {
    super(new CompactRoutine([Wasm.I32, Wasm.I32], Wasm.I32));
  }

  /** Ends the routine, which starts with what runs once. */
  end(): void {
    this.routine.finish(this.prologue);
  }

  override powerTable(): number {
    this.usesPowers = true;
    return Address.PowerTable;
  }

  /** The vectors that a group takes. */
  parts(lane: Lane): number {
    return Math.max(1, (this.width << lane) >> 4);
  }

  override vector(node: Lanes, lane: Lane, part: number): Code {
    return super.vector(node, lane, this.uniform.has(node) ? 0 : part % this.parts(lane));
  }

  /** The number itself, where `vector` may give a mask. */
  value(node: Lanes, lane: Lane, part = 0): Code {
    return vectorFrom(node, this.vector(node, lane, part), lane).code;
  }

  /** All ones where a boolean is 1. */
  mask(node: Lanes, lane: Lane, part = 0): Code {
    const code = this.vector(node, lane, part);
    return node.masked ? code : op(lane < Lane.F64 ? Op.I8Ne + 10 * lane : Op.F64Ne, code, splat(0, lane));
  }

  /** An integer with a bit for each element where a boolean is 1. */
  bits(node: Lanes): Code {
    const lane = 4 - Math.log2(this.width);
    return op(Op.I8Signs + 32 * lane, this.mask(node, lane));
  }

  /** Leaves the loop to JavaScript if an integer is not 0. */
  refuseIf(condition: Code): void {
    this.routine.add(condition, Scalar.If, Scalar.Void, integer(0), Scalar.Return, Scalar.End);
  }

  override check(bits: Code): void {
    this.refuseIf(op(Op.AnyTrue, bits));
  }

  /** Runs `write`, whose values are not there for the code after it. */
  scoped(write: () => void): void {
    const before = [...this.made].map(([node, codes]) => [node, codes.slice()] as const);
    write();
    this.made.clear();
    for (const [node, codes] of before) this.made.set(node, codes);
  }

  /** A vector of bytes from others, which `source` gives by their numbers. A negative `byte` is 0. */
  private gathered(source: (vector: number) => Code, byte: (place: number) => number): Code {
    const picks = Array.from({ length: 16 }, (_, place) => byte(place));
    const vectors = [...new Set(picks.filter((pick) => pick >= 0).map((pick) => pick >> 4))];
    if (picks.every((pick, place) => pick === 16 * vectors[0] + place)) return source(vectors[0]);
    return vectors
      .map((vector) =>
        op(
          Op.Swizzle,
          source(vector),
          vectorOf(Int8Array.from(picks, (pick) => (pick >= 0 && pick >> 4 === vector ? pick & 15 : -1))),
        ),
      )
      .reduce((all, each) => op(Op.Or, all, each));
  }

  /**
   * The elements from an address on, `stride` apart. That is a constant number of them, which may be 0, or code for a
   * number of bytes. Only ASCII is read from `text`.
   */
  load(type: string, text: boolean, address: Code, stride: number | Code): Lanes {
    const size = sizeOf(type);
    const bytes = 1 << size;
    const range = text ? integers(0, 127) : TYPED_ARRAYS.get(type);
    const own = laneFor(range);
    const signed = !type.startsWith('U');

    /** `count` elements from the one numbered `first`, each in the low bytes of a place of `room` bytes. */
    const raw = (first: number, count: number, room: number): Code => {
      const spread = (vector: (k: number) => Code, offset: (k: number) => number): Code =>
        this.gathered(vector, (place) => {
          const [k, byte] = [Math.floor(place / room), (place % room) - (signed ? room - bytes : 0)];
          return k < count && byte >= 0 && byte < bytes ? offset(k) + byte : -1;
        });
      if (typeof stride !== 'number') {
        let code = splat(0, Lane.I8);
        for (let k = 0; k < count; k++) {
          const at = sequence(address, stride, integer(first + k), Scalar.Mul, Scalar.Add);
          code = k
            ? [...access(Op.I8LoadLane + size, 0, at, this.routine.assign(code)), k]
            : access(Op.I8LoadSplat + size, 0, at);
        }
        const whole = this.routine.assign(code);
        return room === bytes
          ? whole
          : spread(
              () => whole,
              (k) => k * bytes,
            );
      }
      if (!stride)
        return room === bytes
          ? access(Op.I8LoadSplat + size, 0, address)
          : spread(
              () => access(Op.I8LoadSplat + size, 0, address),
              () => 0,
            );
      if (stride === 1 && room === bytes)
        return access(count * bytes < 16 ? Op.LoadHalf : Op.Load, first * bytes, address);
      const lowest = Math.min(first * stride, (first + count - 1) * stride) * bytes;
      const vector = (k: number): Code =>
        lowest < 0
          ? access(Op.Load, 16 * k, sequence(address, integer(lowest), Scalar.Add))
          : access(Op.Load, lowest + 16 * k, address);
      return spread(vector, (k) => (first + k) * stride * bytes - lowest);
    };

    const make = (lane: Lane, part: number): Code => {
      const count = 16 >> lane;
      const first = part * count;
      if (type === 'Float64Array') return raw(first, 2, 8);
      if (type === 'Float32Array') return op(Op.F64FromF32, raw(first, 2, 4));
      const width = Math.min(lane, Lane.I32);
      const wide = stride === 1 && width === size + 1 && lane < Lane.F64;
      let code = wide ? access(WIDENING[size][+!signed], first * bytes, address) : raw(first, count, 1 << width);
      if (signed && !wide && width > size)
        code = op(Op.I8ShiftSigned + 32 * width, code, integer(8 * ((1 << width) - bytes)));
      return lane < Lane.F64 ? code : op(type === 'Uint32Array' ? Op.F64FromU32 : Op.F64FromI32, code);
    };
    // Integers are as quickly read into any lane that holds them.
    const read: Lanes = {
      range,
      lane: own === Lane.F64 ? own : undefined,
      masked: false,
      whole: !!range,
      make: (lane, part) => (lane < own ? this.narrowed(read, lane, part) : make(lane, part)),
    };
    return read;
  }

  /** The entries of a table of bytes. Each sixteen that are not all 0 take one shuffle. */
  lookUp(table: readonly number[], index: Lanes, range: Range | undefined): Lanes {
    const starts = table.flatMap((_, k) => (k % 16 || !table.slice(k, k + 16).some(Boolean) ? [] : k));
    const chunk = (start: number): Code =>
      op(
        Op.Swizzle,
        vectorOf(Int8Array.from({ length: 16 }, (_, k) => table[start + k] ?? 0)),
        op(Op.I8Sub, this.narrowed(index, Lane.I8, 0), splat(start, Lane.I8)),
      );
    return {
      range,
      lane: Lane.I8,
      masked: false,
      whole: true,
      make: () => starts.map(chunk).reduce((all, each) => op(Op.Or, all, each), splat(0, Lane.I8)),
    };
  }

  /** A value that is known to fit a narrower lane than its own. */
  private narrowed(node: Lanes, lane: Lane, part: number): Code {
    const own = node.lane ?? laneFor(node.range);
    return this.vector(
      { ...node, masked: false, lane: own, make: (_, each) => this.value(node, own, each) },
      lane,
      part,
    );
  }

  /** A vector of elements as a typed array stores them. -0 becomes 0. */
  stored(type: string, node: Lanes, part: number): Code {
    const size = sizeOf(type);
    const double = (k: number): Code =>
      node.range && laneFor(node.range) < Lane.F64 && node.lane !== Lane.F64
        ? this.value(node, Lane.F64, k)
        : op(Op.F64Add, this.value(node, Lane.F64, k), splat(0, Lane.F64));
    if (type === 'Float64Array') return double(part);
    if (type === 'Float32Array') {
      const [low, high] = [0, 1].map((half) => op(Op.F32FromF64, double(2 * part + half)));
      return shuffle(low, high, (byte) => (byte & 7) + 2 * (byte & 8));
    }
    if (type === 'Uint8ClampedArray' && !contains(BYTE, node.range) && laneFor(node.range) === Lane.F64)
      return this.stored(type, this.clamped(node), part);
    const own = laneFor(node.range);
    if (!type.startsWith('U') || size === 2 || (own <= size && contains(TYPED_ARRAYS.get(type), node.range)))
      return this.value(node, size, part);
    // Each narrowing saturates, which is also what a clamped array asks for.
    const wider = (k: number): Code =>
      own > size + 1 && size === 0
        ? op(Op.I8Narrow + 32, this.value(node, Lane.I32, 2 * k), this.value(node, Lane.I32, 2 * k + 1))
        : this.value(node, size + 1, k);
    return op(Op.I8Narrow + 32 * size + 1, wider(2 * part), wider(2 * part + 1));
  }

  /** Within the range of a byte, with 0 for NaN. The change to integer lanes then rounds it as JavaScript does. */
  private clamped(node: Lanes): Lanes {
    const bounded: Lanes = {
      range: BYTE as Range,
      lane: Lane.F64,
      masked: false,
      whole: true,
      make: (lane, part) =>
        op(Op.F64Min, op(Op.F64Max, splat(0, lane), this.value(node, lane, part)), splat(255, lane)),
    };
    if (this.uniform.has(node)) this.uniform.add(bounded);
    return bounded;
  }

  /** Writes a group of each channel from an address on, with their elements in turn. */
  store(type: string, address: Code, channels: readonly Lanes[]): void {
    const size = sizeOf(type);
    for (let part = 0; part < this.parts(size); part++) {
      const vectors = channels.map((node) => this.routine.assign(this.stored(type, node, part)));
      const woven = this.woven(vectors, size).map((code) => this.routine.assign(code));
      woven.forEach((code, k) => this.routine.add(access(Op.Store, 16 * (part * channels.length + k), address, code)));
    }
  }

  /** The elements of some vectors in turn. An even number are zipped, which needs no constants. */
  private woven(vectors: readonly Code[], size: number): readonly Code[] {
    const [bytes, count] = [1 << size, vectors.length];
    const source = (place: number, ways: number): number => {
      const element = place >> size;
      return 16 * (element % ways) + Math.floor(element / ways) * bytes + (place % bytes);
    };
    if (count === 1) return vectors;
    if (count % 2)
      return vectors.map((_, k) =>
        this.gathered(
          (channel) => vectors[channel],
          (place) => source(16 * k + place, count),
        ),
      );
    const [even, odd] = [0, 1].map((side) =>
      this.woven(
        vectors.filter((_, k) => k % 2 === side),
        size,
      ).map((code) => this.routine.assign(code)),
    );
    return even.flatMap((code, k) => [0, 16].map((half) => shuffle(code, odd[k], (place) => source(half + place, 2))));
  }

  /** Writes one element. */
  storeOne(type: string, address: Code, node: Lanes): void {
    this.routine.add(access(Op.I8StoreLane + sizeOf(type), 0, address, this.stored(type, node, 0)), 0);
  }
}
