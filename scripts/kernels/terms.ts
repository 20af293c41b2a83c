// The values that the translator of kernels works with, and the operators on them.
import ts from 'typescript';
import { integer, sequence, Lane, Scalar, Wasm, type Code } from '../../runtime/wasm/builder.ts';

/**
 * An integer is `small` if sums and products of it are taken to fit, and `wide` if it is an element of 32 bits.
 * `unsigned` is the result of `>>>`. Of `low`, a sum that may have wrapped, only the low 32 bits are JavaScript's.
 */
export type Sort = 'small' | 'wide' | 'unsigned' | 'low' | 'double' | 'vector';

export interface Computed {
  readonly sort: Sort;
  readonly code: Code;
}

export interface Elements {
  readonly sort: 'array';
  readonly lane: Lane;
  /** The address of the first. */
  readonly code: Code;
}

export type Term = number | Computed | Elements;

export function refuse(node: ts.Node, reason: string): never {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  throw new Error(`${file.fileName}:${line + 1}: ${reason}: ${node.getText()}`);
}

export const computed = (sort: Sort, ...parts: (Code | number)[]): Computed => ({ sort, code: sequence(...parts) });

export const wasmOf = (sort: Sort): Wasm => (sort === 'double' ? Wasm.F64 : sort === 'vector' ? Wasm.V128 : Wasm.I32);

export function sortOf(term: Term, node: ts.Node): Sort {
  if (typeof term === 'number') return (term | 0) === term ? 'small' : 'double';
  return term.sort === 'array' ? refuse(node, 'an array is no value') : term.sort;
}

/** The low 32 bits of an integer. */
export function lowBits(term: Term, node: ts.Node): Code {
  if (typeof term === 'number' && Number.isInteger(term) && Math.abs(term) < 2 ** 32) return integer(term | 0);
  const sort = sortOf(term, node);
  return sort === 'double' || sort === 'vector' ? refuse(node, `a ${sort} is no integer`) : (term as Computed).code;
}

export function signed(term: Term, node: ts.Node): Code {
  const sort = sortOf(term, node);
  return sort === 'small' || sort === 'wide' ? lowBits(term, node) : refuse(node, 'this may not be a 32-bit integer');
}

export function double(term: Term, node: ts.Node): Code {
  if (typeof term === 'number') return sequence(Scalar.F64Const, [...new Uint8Array(Float64Array.of(term).buffer)]);
  return term.sort === 'double' ? term.code : sequence(signed(term, node), Scalar.F64FromI32);
}

/** As an element of an integer array, which a double must lie within the range of. */
export const truncated = (term: Term, node: ts.Node): Code =>
  sortOf(term, node) === 'double' ? sequence(double(term, node), 0xfc, 2) : lowBits(term, node);

export function asSort(sort: Sort, term: Term, node: ts.Node): Code {
  if (sort === 'double') return double(term, node);
  if (sort === 'small' || sort === 'wide') return signed(term, node);
  if (sort === 'low') return lowBits(term, node);
  return sortOf(term, node) === sort ? (term as Computed).code : refuse(node, `this is not ${sort}`);
}

/** A sort that holds either term. */
export function commonSort(a: Term, b: Term, node: ts.Node): Sort {
  const sorts = [sortOf(a, node), sortOf(b, node)];
  if (sorts[0] === sorts[1]) return sorts[0];
  if (sorts.includes('double')) return 'double';
  return sorts.includes('low') || sorts.includes('unsigned') ? 'low' : 'wide';
}

interface Operator {
  readonly fold: (a: number, b: number) => number | boolean;
  readonly family: 'arithmetic' | 'bits' | 'comparison';
  readonly integer: Scalar;
  readonly double?: Scalar;
}

const OPERATORS: Readonly<Record<string, Operator | undefined>> = {
  '+': { fold: (a, b) => a + b, family: 'arithmetic', integer: Scalar.Add, double: Scalar.F64Add },
  '-': { fold: (a, b) => a - b, family: 'arithmetic', integer: Scalar.Sub, double: Scalar.F64Sub },
  '*': { fold: (a, b) => a * b, family: 'arithmetic', integer: Scalar.Mul, double: Scalar.F64Mul },
  '/': { fold: (a, b) => a / b, family: 'arithmetic', integer: Scalar.Div, double: Scalar.F64Div },
  '%': { fold: (a, b) => a % b, family: 'arithmetic', integer: Scalar.Rem },
  '&': { fold: (a, b) => a & b, family: 'bits', integer: Scalar.And },
  '|': { fold: (a, b) => a | b, family: 'bits', integer: Scalar.Or },
  '^': { fold: (a, b) => a ^ b, family: 'bits', integer: Scalar.Xor },
  '<<': { fold: (a, b) => a << b, family: 'bits', integer: Scalar.ShiftLeft },
  '>>': { fold: (a, b) => a >> b, family: 'bits', integer: Scalar.ShiftSigned },
  '>>>': { fold: (a, b) => a >>> b, family: 'bits', integer: Scalar.ShiftRight },
  '<': { fold: (a, b) => a < b, family: 'comparison', integer: Scalar.Lt, double: Scalar.F64Lt },
  '>': { fold: (a, b) => a > b, family: 'comparison', integer: Scalar.Gt, double: Scalar.F64Gt },
  '<=': { fold: (a, b) => a <= b, family: 'comparison', integer: Scalar.Le, double: Scalar.F64Le },
  '>=': { fold: (a, b) => a >= b, family: 'comparison', integer: Scalar.Ge, double: Scalar.F64Ge },
  '===': { fold: (a, b) => a === b, family: 'comparison', integer: Scalar.Eq, double: Scalar.F64Eq },
  '!==': { fold: (a, b) => a !== b, family: 'comparison', integer: Scalar.Ne, double: Scalar.F64Ne },
};

export function operate(token: string, a: Term, b: Term, node: ts.Node): Term {
  const operator = OPERATORS[token] ?? refuse(node, 'a kernel has no such operator');
  if (typeof a === 'number' && typeof b === 'number') return Number(operator.fold(a, b));
  const sorts = [sortOf(a, node), sortOf(b, node)];
  const onIntegers = (sort: Sort, read = lowBits, opcode: number = operator.integer): Computed =>
    computed(sort, read(a, node), read(b, node), opcode);
  if (operator.family === 'bits') {
    const mayBeLarge = token === '>>>' && !(typeof b === 'number' && b & 31);
    return onIntegers(mayBeLarge ? 'unsigned' : 'small');
  }
  if (sorts.includes('double') || token === '/') {
    const opcode = operator.double ?? refuse(node, 'doubles have no remainder');
    return computed(operator.family === 'comparison' ? 'small' : 'double', double(a, node), double(b, node), opcode);
  }
  if (operator.family === 'comparison') {
    if (!sorts.every((sort) => sort === 'unsigned')) return onIntegers('small', signed);
    return onIntegers('small', lowBits, operator.integer + (operator.integer >= Scalar.Lt ? 1 : 0));
  }
  if (sorts.every((sort) => sort === 'small')) return onIntegers('small');
  // JavaScript rounds a large product before it takes the low bits.
  const exact =
    token === '+' ||
    token === '-' ||
    (token === '*' &&
      !sorts.includes('low') &&
      [a, b].some((side) => typeof side === 'number' && Math.abs(side) < 2 ** 20));
  return exact ? onIntegers('low') : refuse(node, 'this may round; use Math.imul');
}
