// Assembling WebAssembly SIMD kernels as bytes, at run time, when storage and ranges are known.
import type { Range } from '../arithmetic/types.ts';
import type { Kernel, Machine } from './machine.ts';

/** Instructions. */
export type Code = number[];

/** A lane's type, as the logarithm of its size. Integer lanes hold values modulo their width. */
export const enum Lane {
  I8,
  I16,
  I32,
  F64,
}

/** SIMD opcodes. One named for `I8` is followed by those for `I16` and `I32` at steps of 32; a comparison, of 10. */
export const enum Op {
  Load = 0,
  LoadSplat = 7,
  Store = 11,
  Const = 12,
  Shuffle = 13,
  Swizzle = 14,
  I32Splat = 17,
  I32Extract = 27,
  I8Eq = 35,
  I8Ne = 36,
  I8Lt = 37,
  I8Gt = 39,
  I8Le = 41,
  I8Ge = 43,
  F64Eq = 71,
  F64Ne = 72,
  F64Lt = 73,
  F64Gt = 74,
  F64Le = 75,
  F64Ge = 76,
  Not = 77,
  And = 78,
  AndNot = 79,
  Or = 80,
  Select = 82,
  AnyTrue = 83,
  StoreLane = 88,
  I8Abs = 96,
  I8Neg = 97,
  I8Signs = 100,
  F32Floor = 104,
  I8ShiftRight = 108,
  I8Add = 110,
  I8Sub = 113,
  F64Ceil = 116,
  F64Floor = 117,
  I8Min = 118,
  I8Max = 120,
  I16AddPairs = 125,
  I32AddPairs = 127,
  I16FromI8 = 137,
  I16Mul = 149,
  I32FromI16 = 169,
  I32Add = 174,
  I64ShiftLeft = 203,
  I64ShiftRight = 205,
  F32Add = 228,
  F32Mul = 230,
  F32Div = 231,
  F64Abs = 236,
  F64Sqrt = 239,
  F64Add = 240,
  F64Sub = 241,
  F64Mul = 242,
  F64Div = 243,
  F64Min = 246,
  F64Max = 247,
  F32FromI32 = 250,
  F64FromI32 = 254,
}

const enum Scalar {
  Loop = 3,
  End = 11,
  BranchIf = 13,
  Get = 32,
  Set = 33,
  Store16 = 59,
  Void = 64,
  Const = 65,
  Sub = 107,
  ShiftLeft = 116,
  ShiftRight = 118,
}

/** A kernel works on multiples of this many elements. */
export const GROUP = 64;

/** A value in a kernel. A boolean may have a `mask` too, whose lanes are all ones or all zeros. */
export interface Vector {
  readonly code: Code;
  readonly mask?: Code;
  readonly range: Range | undefined;
}

/** A scalar function in lanes of one type, or undefined if it cannot be had exactly in them. */
export type Form = (w: Vector, x: Vector, lane: Lane, assembly: CheckedAssembly) => Code | { mask: Code } | undefined;

/** A function of one element count. Its local 1 is the index of the current element, and vectors follow. */
export interface Assembly {
  readonly code: Code;
  vectors: number;
}

/** A formula's kernel. It refuses its block if it leaves any bit set in the variable `broken`. */
export interface CheckedAssembly extends Assembly {
  broken: Code;
}

/** A number in LEB128, in a form that is right both signed and unsigned. */
const leb = (n: number): Code => (n < 64 ? [n] : [(n & 127) | 128, ...leb(n >> 7)]);

export const op = (opcode: Op, ...args: Code[]): Code => ([] as Code).concat(...args, 0xfd, leb(opcode));

export const integer = (n: number): Code => [Scalar.Const, ...leb(n)];

export const bytesOf = (lanes: ArrayBufferView): Code => [...op(Op.Const), ...new Uint8Array(lanes.buffer)];

export const splat = (value: number, lane: Lane): Code =>
  bytesOf(new [Int8Array, Int16Array, Int32Array, Float64Array][lane](16 >> lane).fill(value));

/** The lane of a typed storage. */
export const laneOf = (storage: number): Lane => (storage > 1 ? storage : Lane.I8);

/** The address of the current element in a block of such lanes that starts at 0. */
export const address = (lane: Lane): Code => [Scalar.Get, 1, ...integer(lane), Scalar.ShiftLeft];

/** An instruction on memory, `offset` bytes past its first argument. */
export const access = (opcode: Op, offset: number, ...args: Code[]): Code => [
  ...op(opcode, ...args),
  0,
  ...leb(offset),
];

/** As many elements of a block as a vector of wider lanes holds, repeated to fill a vector. */
export const read = (offset: number, from: Lane, to = from): Code =>
  access(from < to ? Op.LoadSplat + 4 - to + from : Op.Load, offset, address(from));

export const widen = (value: Code, from: Lane, to: Lane): Code =>
  [Op.I16FromI8, Op.I32FromI16, Op.F64FromI32].slice(from, to).reduce((code, step) => op(step, code), value);

/** Stores the sign of each byte as a bit, in a block that starts at `offset`. */
export const storeSigns = (bytes: Code, offset: number): Code => [
  Scalar.Get,
  1,
  ...integer(3),
  Scalar.ShiftRight,
  ...op(Op.I8Signs, bytes),
  Scalar.Store16,
  0,
  ...leb(offset),
];

/** Code that reads a new variable, which starts as zeros. */
export const variable = (assembly: Assembly): Code => [Scalar.Get, ...leb(2 + assembly.vectors++)];

/** Computes a value now, into a variable. The engine drops those that are never read. */
export function assign(assembly: Assembly, value: Code, target = variable(assembly)): Code {
  assembly.code.push(...value, Scalar.Set, ...target.slice(1));
  return target;
}

/** Repeats what `body` adds, for each `stride` elements from the last to the first. */
export function loop(assembly: Assembly, stride: number, body: () => void): void {
  const { code } = assembly;
  code.push(Scalar.Get, 0, Scalar.Set, 1, Scalar.Loop, Scalar.Void);
  const start = code.length;
  code.push(Scalar.Get, 1, ...integer(stride), Scalar.Sub, Scalar.Set, 1);
  body();
  // Each turn of a loop checks the stack, so short bodies are unrolled.
  for (; stride < GROUP && code.length - start < 1000; stride *= 2) code.push(...code.slice(start));
  code.push(Scalar.Get, 1, Scalar.BranchIf, 0, Scalar.End);
}

const sized = (...code: Code): Code => [...leb(code.length), ...code];

/** The kernel, which returns `result`. */
export function link(machine: Machine, { code, vectors }: Assembly, result: Code): Kernel | undefined {
  // prettier-ignore
  const module = [
    0, 97, 115, 109, 1, 0, 0, 0,
    1, 6, 1, 96, 1, 127, 1, 127, // one type: i32 → i32
    2, 8, 1, 1, 101, 1, 109, 2, 0, 0, // import the memory "e" "m"
    3, 2, 1, 0, // one function
    7, 5, 1, 1, 102, 0, 0, // export it as "f"
    10, ...sized(1, ...sized(2, 1, 127, ...leb(vectors), 123, ...code, ...result, Scalar.End)),
  ];
  return machine.load(new Uint8Array(module))?.f;
}
