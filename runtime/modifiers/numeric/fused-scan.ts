// `` F` `` of a formula, where `F` is `+ ⌊ ⌈` or `≠`. On long lists each block is scanned where the formula's kernel
// leaves it, so that the formula's array is never made.
import { attempt, fused, listed, stepwise } from '../../arithmetic/fused.ts';
import { within } from '../../arithmetic/ranges.ts';
import type { Closing, Formula, Operator, Plan } from '../../arithmetic/types.ts';
import { flat } from '../../core/arrays.ts';
import { locate, type Source } from '../../core/errors.ts';
import { primitive } from '../../core/functions.ts';
import { allocateRaw } from '../../core/storage.ts';
import {
  isArray,
  Kind,
  type Dyad,
  type Flat,
  type Fn,
  type NumberKind,
  type Typed,
  type Value,
} from '../../core/values.ts';
import { current } from '../../simd/current.ts';
import { scan } from '../scan.ts';
import { scanNumberBlock } from './along.ts';
import { scanScratch } from './vectors.ts';

/** A shorter list gains less than it costs to set this up. */
const LONG = 512;

export interface Scanned {
  readonly chain: Formula;
  readonly op: Operator;
  readonly f: Fn;
  readonly at: string;
}

export const scanned = (chain: Formula, op: Operator, dyad: Dyad, at: string): Scanned => ({
  chain,
  op,
  f: primitive(op.glyph, undefined, dyad),
  at,
});

/** Sums of integers start in 32 bits, and move to doubles if they overflow. */
function storageOf(glyph: string, { kind, range }: Plan): NumberKind {
  if (glyph === '+') return within(range, -0x80000000, 0x7fffffff) ? Kind.Int : Kind.Float;
  return kind;
}

class Scanner implements Closing {
  readonly forward = true;
  /** Set by the first block. */
  declare result: Flat;
  private done = 0;

  constructor(readonly op: Operator) {}

  block(plan: Plan, length: number, last: number | undefined, size: number): number {
    const { glyph } = this.op;
    if (last === undefined) this.start(storageOf(glyph, plan), size);
    const done = last === undefined ? 0 : this.done;
    if (!(plan.machine && scanScratch(glyph, plan.kind, length, last, this.result, done))) {
      if (glyph === '+' && this.result.kind !== Kind.Float) {
        const narrow = (this.result.data as Typed).subarray(0, done);
        this.start(Kind.Float, size).set(narrow);
      }
      const target = (this.result.data as Typed).subarray(done, done + length);
      scanNumberBlock(this.op, plan.output.subarray(0, length), target, last);
    }
    this.done = done + length;
    return this.result.data[this.done - 1];
  }

  private start(kind: NumberKind, size: number): Typed {
    return (this.result = flat(kind, [size], allocateRaw(kind, size))).data as Typed;
  }
}

function isLongList(args: readonly Value[]): boolean {
  let long = false;
  for (const arg of args) {
    if (!isArray(arg)) continue;
    if (arg.shape.length > 1) return false;
    long ||= arg.shape[0] >= LONG;
  }
  return long;
}

function scanResult({ chain, f, at }: Scanned, x: Value): Value {
  try {
    return scan(f, x);
  } catch (error) {
    throw locate(error, chain.source as Source, at);
  }
}

/** As `stepwise`, and then the scan. */
export const stepwiseScan = (site: Scanned, args: Value[]): Value => scanResult(site, stepwise(site.chain, args));

/** As `fused`, with the scan in the loop. */
export function fusedScan(site: Scanned, a: Value, b?: Value, c?: Value, d?: Value, ...more: Value[]): Value {
  const args = listed(a, b, c, d, more);
  if (!isLongList(args) || !current.simd?.open()) return scanResult(site, fused(site.chain, a, b, c, d, ...more));
  const scanner = new Scanner(site.op);
  return attempt(site.chain, args, scanner) === undefined ? stepwiseScan(site, args) : scanner.result;
}
