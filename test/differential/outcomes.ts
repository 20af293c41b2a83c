// What an expression comes to, in one form that can be compared whoever ran it and however it was stored.
import { createHash } from 'node:crypto';
import type { RunOptions } from '../../compiler/dynamic/run.ts';
import { item } from '../../runtime/arrays/elements.ts';
import { fillOf } from '../../runtime/arrays/fills.ts';
import { BQNError, normalize } from '../../runtime/values/errors.ts';
import { isArray, type Value } from '../../runtime/values/types.ts';
import { run } from '../support/bqn.ts';

export interface Whole {
  readonly shape: readonly number[];
  readonly items: readonly Plain[];
}

/** An array known only by two hashes of its contents: as they are, and with numbers rounded to 32-bit floats. */
export interface Digest {
  readonly shape: readonly number[];
  readonly exact: string;
  readonly rounded: string;
}

/** A number, a character, an array, or null for any other value. */
export type Plain = number | { readonly char: number } | Whole | Digest | null;

/** An array with no fill is given the fill 0. */
export type Outcome = { readonly value: Plain; readonly fill: Plain } | { readonly error: string };

export const hasShape = (x: Plain): x is Whole | Digest => typeof x === 'object' && x !== null && 'shape' in x;
export const isWhole = (x: Plain): x is Whole => hasShape(x) && 'items' in x;
export const sizeOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1) || 0;
export const errorOf = (outcome: Outcome): string => ('error' in outcome ? outcome.error : '');

function plain(x: Value): Plain {
  if (!isArray(x)) return typeof x === 'number' ? x : typeof x === 'string' ? { char: x.codePointAt(0) ?? 0 } : null;
  const items: Plain[] = [];
  for (let i = 0, size = sizeOf(x.shape); i < size; i++) items.push(plain(item(x, i)));
  return { shape: [...x.shape], items };
}

/** The outcome here. Any error but a `BQNError` is a fault in itself. */
export function outcomeOf(source: string, options: RunOptions = {}): Outcome {
  try {
    const value = run(source, options);
    return { value: plain(value), fill: plain(fillOf(value) ?? 0) };
  } catch (thrown) {
    const error = normalize(thrown);
    if (error instanceof BQNError) return { error: error.message };
    throw new Error(`A stray JavaScript error in ${source}`, { cause: thrown });
  }
}

function hashOf(x: Whole, round: (number: number) => number): string {
  // Each value is written as a tag and then what the tag calls for, so that no two are written alike.
  const words: number[] = [];
  const write = (part: Plain): void => {
    if (typeof part === 'number') words.push(0, ...(Number.isNaN(part) ? [1, 0] : [0, round(part) + 0]));
    else if (isWhole(part)) {
      words.push(1, part.shape.length, ...part.shape);
      part.items.forEach(write);
    } else if (part && 'char' in part) words.push(2, part.char);
    else words.push(3);
  };
  write(x);
  return createHash('sha1').update(new Float64Array(words)).digest('base64').slice(0, 6);
}

export const digestOf = (x: Whole): Digest => ({
  shape: x.shape,
  exact: hashOf(x, (number) => number),
  rounded: hashOf(x, Math.fround),
});

/** Whether two values are the same, with numbers allowed to differ by the fraction `slack`. NaN is NaN. */
export function same(a: Plain, b: Plain, slack = 0): boolean {
  if (typeof a === 'number' && typeof b === 'number') {
    return a === b || Object.is(a, b) || Math.abs(a - b) <= slack * Math.min(Math.abs(a), Math.abs(b));
  }
  if (typeof a === 'number' || typeof b === 'number' || !a || !b) return a === b;
  if ('char' in a || 'char' in b) return 'char' in a && 'char' in b && a.char === b.char;
  if (a.shape.join() !== b.shape.join()) return false;
  if (isWhole(a) && isWhole(b)) return a.items.every((item, i) => same(item, b.items[i], slack));
  const [p, q] = [a, b].map((x) =>
    isWhole(x) ? hashOf(x, slack ? Math.fround : (number) => number) : slack ? x.rounded : x.exact,
  );
  return p === q;
}

/** Whether both fail, or both give one value and, if `withFill`, one fill. */
export function agree(a: Outcome, b: Outcome, { withFill = false, slack = 0 } = {}): boolean {
  if ('error' in a || 'error' in b) return 'error' in a && 'error' in b;
  return same(a.value, b.value, slack) && (!withFill || same(a.fill, b.fill));
}

/** A value in BQN's notation, more or less. */
function show(x: Plain, most: number): string {
  if (typeof x === 'number' || !x) return String(x);
  if ('char' in x) return x.char < 32 ? `@+${x.char}` : `'${String.fromCodePoint(x.char)}'`;
  if (!isWhole(x)) return `⟨${x.shape}⟩⥊… (recorded as a digest: set CBQN to see it)`;
  const shown = x.items.slice(0, most).map((each) => show(each, 6));
  return `${x.shape.length === 1 && x.items.length <= most ? '' : `⟨${x.shape}⟩⥊`}⟨${shown}⟩`;
}

/** Each outcome on a line of its own, and the first element in which two arrays of one shape differ. */
export function showDifference(outcomes: Record<string, Outcome>): string {
  const lines = Object.entries(outcomes).map(
    ([who, each]) =>
      `${who}: ${'error' in each ? `error ${each.error}` : `${show(each.value, 20)} with fill ${show(each.fill, 6)}`}`,
  );
  const [a, b] = Object.values(outcomes).map((each) => ('value' in each ? each.value : null));
  if (isWhole(a) && isWhole(b) && a.shape.join() === b.shape.join()) {
    const at = a.items.findIndex((each, i) => !same(each, b.items[i]));
    if (at >= 0) lines.push(`element ${at}: ${show(a.items[at], 20)} against ${show(b.items[at], 20)}`);
  }
  return lines.map((line) => `\n  ${line}`).join('');
}
