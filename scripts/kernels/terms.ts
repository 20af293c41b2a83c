// The values that the translator of kernels works with, and the operators on them.
import ts from 'typescript';
import { integer, sequence, Lane, Scalar, Wasm, type Code } from '../../runtime/wasm/builder.ts';

/**
 * A `count` is a count or an index, whose sums and products fit: see language.ts. A `word` is any other signed integer of
 * 32 bits, and `unsigned` is the result of `>>>`. Of `low`, which may have wrapped, only the low 32 bits are JavaScript's.
 */
export type Sort = 'count' | 'word' | 'unsigned' | 'low' | 'double' | 'vector';

export type Range = readonly [min: number, max: number];

export interface Computed {
  readonly sort: Sort;
  readonly code: Code;
  /** Where an integer's value in JavaScript lies, if more is known than its sort says. */
  readonly range?: Range;
  /** A double that the source says is within the range of the array or lane that it is put in. */
  readonly fitting?: boolean;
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

export const signedRange = (bits: number): Range => [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];

const WORD = signedRange(32);
export const BOOLEAN: Range = [0, 1];
/** So small a number, such as a boolean or a place in a word, goes with counts as one of them. Elements are not so small. */
const STEP: Range = [-127, 127];
/** The constants that may be added to a count. */
const OFFSET: Range = [-(2 ** 16), 2 ** 16];

const isWithin = ([min, max]: Range, [least, most]: Range): boolean => min >= least && max <= most;

/** An integer whose value in JavaScript is in this range. */
export const ranged = (range: Range, ...parts: (Code | number)[]): Computed => ({
  ...computed(isWithin(range, WORD) ? 'word' : 'low', ...parts),
  range,
});

export function rangeOf(term: Term): Range {
  if (typeof term === 'number') return [term, term];
  return (term as Computed).range ?? (term.sort === 'unsigned' ? [0, 2 ** 32 - 1] : WORD);
}

const isCount = (term: Term): boolean => typeof term !== 'number' && term.sort === 'count';

export const passesForCount = (term: Term): boolean =>
  typeof term === 'number'
    ? Number.isInteger(term) && isWithin(rangeOf(term), OFFSET)
    : isCount(term) || (term.sort === 'word' && isWithin(rangeOf(term), STEP));

export const wasmOf = (sort: Sort): Wasm => (sort === 'double' ? Wasm.F64 : sort === 'vector' ? Wasm.V128 : Wasm.I32);

export function sortOf(term: Term, node: ts.Node): Sort {
  if (typeof term === 'number') return (term | 0) === term ? 'word' : 'double';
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
  return sort === 'count' || sort === 'word' ? lowBits(term, node) : refuse(node, 'this may not be a 32-bit integer');
}

export function double(term: Term, node: ts.Node): Code {
  if (typeof term === 'number') return sequence(Scalar.F64Const, [...new Uint8Array(Float64Array.of(term).buffer)]);
  return term.sort === 'double' ? term.code : sequence(signed(term, node), Scalar.F64FromI32);
}

/** As an element of an integer array. Beyond its range JavaScript would wrap a double, and WebAssembly saturate. */
export function truncated(term: Term, node: ts.Node): Code {
  if (sortOf(term, node) !== 'double') return lowBits(term, node);
  if (!(term as Computed).fitting) refuse(node, 'this double may not fit; write `as Fitting` if callers make sure');
  return sequence(double(term, node), 0xfc, 2);
}

export function asSort(sort: Sort, term: Term, node: ts.Node): Code {
  if (sort === 'double') return double(term, node);
  if (sort === 'count' || sort === 'word') return signed(term, node);
  if (sort === 'low') return lowBits(term, node);
  return sortOf(term, node) === sort ? (term as Computed).code : refuse(node, `this is not ${sort}`);
}

/** What is known of a value that is one of these two, with no code yet. */
export function either(a: Term, b: Term, node: ts.Node): Computed {
  const sorts = [sortOf(a, node), sortOf(b, node)];
  if (sorts.includes('double')) return computed('double');
  if (sorts[0] === sorts[1] && (sorts[0] === 'vector' || sorts[0] === 'unsigned')) return computed(sorts[0]);
  if ([a, b].some(isCount) && [a, b].every(passesForCount)) return computed('count');
  const ends = [...rangeOf(a), ...rangeOf(b)];
  return ranged([Math.min(...ends), Math.max(...ends)]);
}

/** A divisor of 0 traps, and so may one of ¯1. A count that divides is taken to be positive. */
export function divided(a: Term, b: Term, opcode: Scalar, node: ts.Node): Computed {
  if (!isCount(b) && rangeOf(b)[0] < 1) refuse(node, 'the divisor may not be positive');
  return computed(passesForCount(a) ? 'count' : 'word', signed(a, node), signed(b, node), opcode);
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

/** Whether counts stay counts: they are combined with each other, and scaled by little. */
function givesCount(token: string, a: Term, b: Term): boolean {
  if (![a, b].some(isCount) || ![a, b].every(passesForCount)) return false;
  if (token === '<<') return typeof b === 'number' && isWithin(rangeOf(2 ** (b & 31)), STEP);
  return token === '*' ? [a, b].every((side) => isCount(side) || isWithin(rangeOf(side), STEP)) : token !== '>>>';
}

/** The range of a bit operator's result, unless that is unsigned. */
function rangeOfBits(token: string, a: Term, b: Term): Range {
  const [left, right] = [a, b].map((side) => (isWithin(rangeOf(side), WORD) ? rangeOf(side) : WORD));
  if (token === '&') {
    const most = Math.min(...[left, right].map(([min, max]) => (min < 0 ? Infinity : max)));
    return most < Infinity ? [0, most] : WORD;
  }
  if (typeof b !== 'number') return WORD;
  return token === '>>' ? [left[0] >> b, left[1] >> b] : token === '>>>' ? [0, -1 >>> b] : WORD;
}

export function operate(token: string, a: Term, b: Term, node: ts.Node): Term {
  const operator = OPERATORS[token] ?? refuse(node, 'a kernel has no such operator');
  const { family, fold } = operator;
  if (typeof a === 'number' && typeof b === 'number') return Number(fold(a, b));
  const sorts = [sortOf(a, node), sortOf(b, node)];
  const apply = (read = lowBits, opcode: number = operator.integer): Code =>
    sequence(read(a, node), read(b, node), opcode);
  if (family !== 'bits' && (sorts.includes('double') || token === '/')) {
    const code = apply(double, operator.double ?? refuse(node, 'doubles have no remainder'));
    return family === 'comparison' ? ranged(BOOLEAN, code) : computed('double', code);
  }
  if (family === 'comparison') {
    if (!sorts.every((sort) => sort === 'unsigned')) return ranged(BOOLEAN, apply(signed));
    return ranged(BOOLEAN, apply(lowBits, operator.integer + (operator.integer >= Scalar.Lt ? 1 : 0)));
  }
  if (token === '%') return divided(a, b, operator.integer, node);
  if (givesCount(token, a, b)) return computed('count', apply());
  if (token === '>>>' && !(typeof b === 'number' && b & 31)) return computed('unsigned', apply());
  if (family === 'bits') return ranged(rangeOfBits(token, a, b), apply());
  const ends = rangeOf(a).flatMap((left) => rangeOf(b).map((right) => Number(fold(left, right))));
  // JavaScript rounds a large result before it takes the low bits.
  if (!ends.every(Number.isSafeInteger)) refuse(node, 'this may round; use Math.imul');
  return ranged([Math.min(...ends), Math.max(...ends)], apply());
}
