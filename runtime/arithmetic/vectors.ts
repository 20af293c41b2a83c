// The code for one group of 16 elements, in which each value is one, two, four or eight vectors, as its lanes need.
import { openArena } from '../memory/blocks.ts';
import { Layout } from '../memory/heap.ts';
import {
  access,
  integer,
  sequence,
  Lane,
  MAGIC,
  op,
  Op,
  Routine,
  Scalar,
  shuffle,
  splat,
  Wasm,
  type Code,
} from '../wasm/builder.ts';
import type { Range } from './types.ts';

export const GROUP = 16;

/** What a kernel gives when it has met arguments that only JavaScript can take. */
export const REFUSED = 4;

/** An input, a constant or a step of a formula. */
export interface Node {
  readonly range: Range | undefined;
  /** The lane that it is computed in. One that is as quickly had in any has none. */
  readonly lane?: Lane;
  /** Its lanes are all ones or all zeros. */
  readonly masked: boolean;
  /** It is probably integers, whatever its range says. */
  readonly whole: boolean;
  make(lane: Lane, part: number): Code;
}

const COUNT: Code = [Scalar.Get, 0];
const RESULT: Code = [Scalar.Get, 1];

/** The low halves of the 64-bit lanes of two vectors. */
const lowHalves = (a: Code, b: Code): Code => shuffle(a, b, (byte) => 8 * (byte >> 2) + (byte & 3));

const either = (vectors: readonly Code[]): Code => vectors.reduce((a, b) => op(Op.Or, a, b));

/** A kernel of a count and the address of its results. */
export class Group {
  /** The index of the group's first element. */
  readonly index: Code;
  /** Steps whose checks must run even if nothing reads them, since the ranges of others were found from theirs. */
  readonly needed: Node[] = [];
  /** What runs once, before the loop. */
  protected readonly prologue: Code = [];
  protected readonly made = new Map<Node, Code[]>();
  /** By what the kernel is then to give, and then by lane and part: a vector in which any bit is a failed check. */
  private readonly failures: (Code[] | undefined)[] = [];

  constructor(readonly routine = new Routine([Wasm.I32, Wasm.I32], Wasm.I32)) {
    this.index = routine.variable(Wasm.I32);
  }

  once(value: Code, type = Wasm.V128): Code {
    const variable = this.routine.variable(type);
    this.prologue.push(...value, Scalar.Set, ...variable.slice(1));
    return variable;
  }

  /** What the caller left for an input: a double, or the address of an array. */
  input(index: number, type: Wasm): Code {
    return this.once(
      sequence(integer(Layout.Inputs + 8 * index), type === Wasm.F64 ? Scalar.Load64 : Scalar.Load32, 0, 0),
      type,
    );
  }

  /** The address of the group in an array of this storage, which by default holds the results. */
  address(storage: number, base = RESULT): Code {
    const offset = storage ? sequence(integer(storage - 1), Scalar.ShiftLeft) : sequence(integer(3), Scalar.ShiftRight);
    return sequence(base, this.index, offset, Scalar.Add);
  }

  /** One of the vectors that hold a node in this lane, which its range must fit. */
  vector(node: Node, lane: Lane, part: number): Code {
    const known = this.made.get(node) ?? [];
    this.made.set(node, known);
    return (known[8 * lane + part] ??= this.routine.assign(this.convert(node, lane, part)));
  }

  private convert(node: Node, lane: Lane, part: number): Code {
    if ((node.lane ?? lane) === lane) return node.make(lane, part);
    if ((node.lane as Lane) < lane) {
      const narrow = this.vector(node, lane - 1, part >> 1);
      if (lane < Lane.F64 || node.masked) return op(Op.I8WidenLow + 32 * (lane - 1) + (part & 1), narrow);
      return op(Op.F64FromI32, part & 1 ? shuffle(narrow, narrow, (byte) => byte | 8) : narrow);
    }
    const [a, b] = [0, 1].map((half) => this.vector(node, lane + 1, 2 * part + half));
    if (lane < Lane.I32) return op(Op.I8Narrow + 32 * lane, a, b);
    const rounded = (half: Code): Code => (node.masked ? half : op(Op.F64Add, half, splat(MAGIC, Lane.F64)));
    return lowHalves(rounded(a), rounded(b));
  }

  /** Makes the kernel give `outcome` if any of these bits is set, other than in lanes beyond the last element. */
  check(bits: Code, lane: Lane, part: number, outcome: number): void {
    const places = (this.failures[outcome] ??= []);
    const before = places[8 * lane + part];
    places[8 * lane + part] = this.routine.assign(before ? op(Op.Or, before, bits) : bits);
  }

  /** The failed checks among the elements that are present. */
  private failed(places: readonly Code[]): Code {
    const left = sequence(COUNT, this.index, Scalar.Sub);
    const present = sequence(left, integer(GROUP), left, integer(GROUP), Scalar.Lt, Scalar.Select);
    const edge = (lane: Lane): Code =>
      sequence(integer(Layout.Edge), present, integer(lane), Scalar.ShiftLeft, Scalar.Sub);
    return either(places.map((bits, place) => op(Op.And, bits, access(Op.Load, 16 * (place & 7), edge(place >> 3)))));
  }

  /** The address of the table of powers, which it puts there. */
  powerTable(table: Float64Array): number {
    openArena()?.views.f64.set(table, Layout.PowerTable / 8);
    return Layout.PowerTable;
  }

  /** Puts what has been written in a loop that takes `stride` elements a turn. */
  finish(stride: number): Routine {
    const { routine, index } = this;
    for (const node of this.needed) {
      const lane = node.lane as Lane;
      for (let part = 0; part < 1 << lane; part++) this.vector(node, lane, part);
    }
    const body = routine.code.splice(0);
    routine.add(this.prologue, Scalar.Loop, Scalar.Void, body);
    // A refusal comes last, since it may be of a number that has wrapped around.
    for (const outcome of [Lane.F64, Lane.I32, Lane.I16, REFUSED]) {
      const places = this.failures[outcome];
      if (!places) continue;
      routine.add(op(Op.AnyTrue, either(places)), Scalar.If, Scalar.Void);
      routine.add(op(Op.AnyTrue, this.failed(places)), Scalar.If, Scalar.Void);
      routine.add(integer(outcome), Scalar.Return, Scalar.End, Scalar.End);
    }
    routine.assign(sequence(index, integer(stride), Scalar.Add), index);
    routine.add(index, COUNT, Scalar.Lt, Scalar.BranchIf, 0, Scalar.End, integer(0));
    return routine;
  }
}
