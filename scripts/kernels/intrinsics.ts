// The functions that kernels call and that are instructions: those of language.ts and words.ts, and some of Math.
import ts from 'typescript';
import { access, integer, sequence, Lane, op, Op, Scalar, type Code } from '../../runtime/wasm/builder.ts';
import {
  asSort,
  computed,
  double,
  lowBits,
  ranged,
  refuse,
  signedRange,
  sortOf,
  truncated,
  type Computed,
  type Elements,
  type Term,
} from './terms.ts';

export function constant(term: Term, node: ts.Node): number {
  return typeof term === 'number' ? term : refuse(node, 'a constant is needed');
}

export function elements(term: Term, node: ts.Node): Elements {
  return typeof term === 'object' && term.sort === 'array' ? term : refuse(node, 'an array is needed');
}

export function addressOf(x: Term, index: Term, node: ts.Node): Code {
  const { code, lane } = elements(x, node);
  return sequence(code, lowBits(index, node), lane ? sequence(integer(lane), Scalar.ShiftLeft) : [], Scalar.Add);
}

export const elementOf = (lane: Lane, ...parts: (Code | number)[]): Computed =>
  lane === Lane.F64 ? computed('double', ...parts) : ranged(signedRange(8 << lane), ...parts);

/** An intrinsic that gives nothing gives the instructions to run. */
type Intrinsic = (args: readonly Term[], node: ts.Node) => Term | Code;

const asVector = (term: Term, node: ts.Node): Code => asSort('vector', term, node);

export const INTRINSICS: Readonly<Record<string, Intrinsic | undefined>> = {
  lane: ([x], node) => elements(x, node).lane,
  isDoubles: ([x], node) => Number(elements(x, node).lane === Lane.F64),
  vector([opcode, ...args], node) {
    const operand = (arg: Term): Code => {
      if (sortOf(arg, node) === 'vector') return asVector(arg, node);
      return opcode === Op.F64Splat ? double(arg, node) : truncated(arg, node);
    };
    return computed('vector', op(constant(opcode, node), ...args.map(operand)));
  },
  scalar: ([opcode, value], node) => computed('word', op(constant(opcode, node), asVector(value, node))),
  firstLane([of, value], node) {
    const opcode = [Op.I8Extract, Op.I16Extract, Op.I32Extract, Op.F64Extract][constant(of, node)];
    return elementOf(constant(of, node), op(opcode, asVector(value, node)), 0);
  },
  load: ([x, index], node) => computed('vector', access(Op.Load, 0, addressOf(x, index, node))),
  store: ([x, index, value], node) => access(Op.Store, 0, addressOf(x, index, node), asVector(value, node)),
  loadPart: ([x, index, size], node) =>
    computed('vector', access(Op.I8LoadSplat + constant(size, node), 0, addressOf(x, index, node))),
  storePart: ([x, index, value, size, part], node) =>
    sequence(
      access(Op.I8StoreLane + constant(size, node), 0, addressOf(x, index, node), asVector(value, node)),
      constant(part, node),
    ),
  ones: ([word], node) => ranged([0, 32], lowBits(word, node), Scalar.Ones),
  trailingZeros: ([word], node) => ranged([0, 32], lowBits(word, node), Scalar.TrailingZeros),
  wordOf: ([x, half], node) =>
    computed('word', op(Op.I32Extract, op(Op.F64Splat, double(x, node))), constant(half, node)),
  'Math.imul': ([a, b], node) => computed('word', lowBits(a, node), lowBits(b, node), Scalar.Mul),
};
