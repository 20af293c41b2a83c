// Writing WebAssembly as bytes. The build writes the kernels of primitives with this, and formulas write theirs as they run.

/** Instructions. */
export type Code = number[];

export const enum Wasm {
  I32 = 127,
  F64 = 124,
  V128 = 123,
}

/** A lane's type, as the logarithm of its size. */
export const enum Lane {
  I8,
  I16,
  I32,
  F64,
}

/** Opcodes outside SIMD. A comparison of signed integers is followed by that of unsigned ones. */
// prettier-ignore
export const enum Scalar {
  Block = 2, Loop = 3, If = 4, Else = 5, End = 11, Branch = 12, BranchIf = 13, Return = 15, Drop = 26, Select = 27,
  Get = 32, Set = 33, Tee = 34, Void = 64,
  Load32 = 40, Load64 = 43, Load8 = 44, Load16 = 46, Store32 = 54, Store64 = 57, Store8 = 58, Store16 = 59,
  Const = 65, F64Const = 68,
  IsZero = 69, Eq = 70, Ne = 71, Lt = 72, Gt = 74, Le = 76, Ge = 78,
  F64Eq = 97, F64Ne = 98, F64Lt = 99, F64Gt = 100, F64Le = 101, F64Ge = 102,
  LeadingZeros = 103, TrailingZeros = 104, Ones = 105,
  Add = 106, Sub = 107, Mul = 108, Div = 109, Rem = 111, And = 113, Or = 114, Xor = 115,
  ShiftLeft = 116, ShiftSigned = 117, ShiftRight = 118,
  F64Add = 160, F64Sub = 161, F64Mul = 162, F64Div = 163, F64Min = 164, F64Max = 165,
  F64FromI32 = 183,
}

/** The conversion of a double to the nearest integer towards 0 that 32 bits hold. */
export const TRUNCATE: Code = [252, 2];

/**
 * SIMD opcodes. One that is named for `I8` is followed by those for wider integers at steps of 32; a comparison, at
 * steps of 10; and a load, a store or a splat, at steps of 1.
 */
// prettier-ignore
export const enum Op {
  Load = 0, I16LoadWide = 1, I8LoadSplat = 7, I8LoadLane = 84, LoadHalf = 93, Store = 11, Const = 12, Shuffle = 13, Swizzle = 14,
  I8Splat = 15, F64Splat = 20, I8Extract = 21, I16Extract = 24, I32Extract = 27, F64Extract = 33,
  I8Eq = 35, I8Ne = 36, I8Lt = 37, I8Below = 38, I8Gt = 39, I8Le = 41, I8Ge = 43,
  F64Eq = 71, F64Ne = 72, F64Lt = 73, F64Gt = 74, F64Le = 75, F64Ge = 76, I64Eq = 214,
  Not = 77, And = 78, AndNot = 79, Or = 80, Xor = 81, Select = 82, AnyTrue = 83, I8StoreLane = 88,
  I8Abs = 96, I8Ones = 98, I8Signs = 100, I8Narrow = 101, I8ShiftLeft = 107, I8ShiftSigned = 108, I8ShiftRight = 109,
  I8Add = 110, I8AddSaturating = 111, I8Sub = 113, I8SubSaturating = 114, I8Min = 118, I8MinUnsigned = 119, I8Max = 120,
  I8WidenLow = 135, I8WidenHigh = 136, I8WidenUnsigned = 137, I16AddPairs = 124, I32AddPairs = 126,
  I16MulRounded = 130, I16Mul = 149, I32ShiftLeft = 171, I32ShiftSigned = 172, I32ShiftRight = 173, I32Add = 174,
  I64ShiftLeft = 203, I64ShiftRight = 205,
  F32Floor = 104, F32Add = 228, F32Mul = 230, F32Div = 231, F32FromI32 = 250,
  F64Ceil = 116, F64Floor = 117, F64Abs = 236, F64Sqrt = 239, F64Add = 240, F64Sub = 241, F64Mul = 242, F64Div = 243,
  F64Min = 246, F64Max = 247, F64FromI32 = 254, F64FromU32 = 255, F32FromF64 = 94, F64FromF32 = 95,
}

/** Adding this to a double below 2⋆51 rounds it, and leaves the integer in its low bits. */
export const MAGIC = 6755399441055744;

/** A 32-bit integer in signed LEB128. For one that is not negative, that is right unsigned too. */
export const leb = (n: number): Code => (n >= -64 && n < 64 ? [n & 127] : [(n & 127) | 128, ...leb(n >> 7)]);

export const sequence = (...parts: (Code | number)[]): Code => ([] as Code).concat(...parts);

export const op = (opcode: Op, ...args: Code[]): Code => sequence(...args, 0xfd, leb(opcode));

export const integer = (n: number): Code => [Scalar.Const, ...leb(n)];

export const vectorOf = (lanes: ArrayBufferView): Code => [...op(Op.Const), ...new Uint8Array(lanes.buffer)];

export const splat = (value: number, lane: Lane): Code =>
  vectorOf(new [Int8Array, Int16Array, Int32Array, Float64Array][lane](16 >> lane).fill(value));

/** An instruction on memory, `offset` bytes past its first argument. */
export const access = (opcode: Op, offset: number, ...args: Code[]): Code =>
  sequence(op(opcode, ...args), 0, leb(offset));

/** Picks bytes from two vectors. V8 is quick only with the patterns that are one machine instruction. */
export const shuffle = (a: Code, b: Code, pick: (byte: number) => number): Code =>
  sequence(
    op(Op.Shuffle, a, b),
    Array.from({ length: 16 }, (_, byte) => pick(byte)),
  );

/** One function. Its variables are numbered after its parameters, and start as zeros. */
export class Routine {
  readonly code: Code = [];
  readonly variables: Wasm[] = [];

  constructor(
    readonly params: readonly Wasm[],
    readonly result: Wasm,
  ) {}

  add(...parts: (Code | number)[]): void {
    for (const byte of sequence(...parts)) this.code.push(byte);
  }

  /** Code that reads a new variable. */
  variable(type = Wasm.V128): Code {
    return [Scalar.Get, ...leb(this.params.length + this.variables.push(type) - 1)];
  }

  /** Computes a value now, into a variable. The engine drops those that are never read. */
  assign(value: Code, target = this.variable()): Code {
    this.add(value, Scalar.Set, target.slice(1));
    return target;
  }
}

const counted = (items: readonly (Code | number)[]): Code =>
  items.reduce<Code>((all, item) => all.concat(item), leb(items.length));

export const sized = (code: Code): Code => sequence(leb(code.length), code);

/** A module that imports its memory as "e" "m", and exports each routine under its index. */
export function moduleOf(routines: readonly (Routine | undefined)[]): Uint8Array<ArrayBuffer> {
  const present = routines.filter((routine) => routine !== undefined);
  const section = (id: number, items: Code[]): Code => sequence(id, sized(counted(items)));
  const nameOf = (routine: Routine): Code => sized(Array.from(`${routines.indexOf(routine)}`, (digit) => 48 + +digit));
  const bodyOf = ({ variables, code }: Routine): Code =>
    sequence(counted(variables.map((type) => [1, type])), code, Scalar.End);
  return new Uint8Array(
    sequence(
      [0, 97, 115, 109, 1, 0, 0, 0],
      section(1, [sequence(96, counted(present[0].params), 1, present[0].result)]),
      section(2, [[1, 101, 1, 109, 2, 0, 0]]),
      section(
        3,
        present.map(() => [0]),
      ),
      section(
        7,
        present.map((routine, i) => sequence(nameOf(routine), 0, leb(i))),
      ),
      section(
        10,
        present.map((routine) => sized(bodyOf(routine))),
      ),
    ),
  );
}
