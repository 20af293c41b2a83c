// Kernels for packed booleans: packing, and formulas as bitwise logic. The latter count bytes as their elements.
import type { OnNumbers, Step, Term } from '../arithmetic/types.ts';
import * as a from './assembler.ts';
import { Lane, op, Op, splat, type Assembly, type Code } from './assembler.ts';
import { RESULTS, type Kernel, type Machine } from './machine.ts';

/** The bytes of bits in a block. The output is at `RESULTS`, and each source has one after it. */
export const BLOCK = 1 << 15;

/** As many as the scratch memory has blocks for. */
const MAX_SOURCES = 30;

/** A source's block has room for one more byte, from which a shift brings bits in. */
export const blockAt = (source: number): number => RESULTS + (source + 1) * (BLOCK + a.GROUP);

/** Where `packKernel` reads the bytes for a block of bits. */
export const BYTES = RESULTS + BLOCK;

export function packKernel(machine: Machine): Kernel | undefined {
  const assembly: Assembly = { code: [], vectors: 0 };
  a.loop(assembly, 16, () => {
    const signs = op(Op.I8Neg, a.read(BYTES, Lane.I8));
    assembly.code.push(...a.storeSigns(signs, RESULTS));
  });
  return a.link(machine, assembly, a.integer(0));
}

/** Whether a function gives booleans for booleans. */
export const isLogical = (f: OnNumbers): boolean => [0, 1, 2, 3].every((i) => [0, 1].includes(f(i >> 1, i & 1)));

/** Any of the 16 functions, from its truth table. */
function logic(f: OnNumbers, w: Code, x: Code): Code {
  const given = (left: number): Code =>
    f(left, 0) === f(left, 1) ? splat(-f(left, 0), Lane.I8) : f(left, 1) ? x : op(Op.Not, x);
  if (!f(0, 0) && !f(0, 1)) return op(Op.And, w, given(1));
  if (f(1, 0) && f(1, 1)) return op(Op.Or, w, given(0));
  return op(Op.Select, given(1), given(0), w);
}

/** A source that starts `shift` bits into its block. If it is `masked`, the next source says which bits count. */
interface Part {
  readonly shift: number;
  readonly masked: boolean;
}

/** Each input is an atom, or the union of some parts. */
export function logicKernel(
  machine: Machine,
  steps: readonly Step[],
  inputs: readonly (number | readonly Part[])[],
): Kernel | undefined {
  const assembly: Assembly = { code: [], vectors: 0 };
  let source = 0;
  a.loop(assembly, 16, () => {
    const read = (shift: number): Code => {
      const offset = blockAt(source++);
      const at = (byte: number): Code => a.read(offset + byte, Lane.I8);
      if (!shift) return at(0);
      return op(Op.Or, op(Op.I64ShiftRight, at(0), a.integer(shift)), op(Op.I64ShiftLeft, at(1), a.integer(8 - shift)));
    };
    const values = inputs.map((input) =>
      typeof input === 'number'
        ? splat(-input, Lane.I8)
        : a.assign(
            assembly,
            input
              .map(({ shift, masked }) => (masked ? op(Op.And, read(shift), read(0)) : read(shift)))
              .reduce((all, one) => op(Op.Or, all, one)),
          ),
    );
    const valueOf = (term: Term = [0]): Code => (typeof term === 'number' ? values[term] : splat(-term[0], Lane.I8));
    for (const [{ onNumbers }, , x, w] of steps)
      values.push(a.assign(assembly, logic(onNumbers, valueOf(w), valueOf(x))));
    assembly.code.push(...a.access(Op.Store, RESULTS, a.address(Lane.I8), values[values.length - 1]));
  });
  return source <= MAX_SOURCES ? a.link(machine, assembly, a.integer(0)) : undefined;
}
