// The one error type, and how it learns where in the BQN source it happened.
import { BUILD } from './build.generated.ts';
import { isArray, type Shape, type Value } from './types.ts';

/** A program's name, and its text where that is at hand. */
export interface Source {
  readonly file: string;
  readonly text?: string;
}

/** A position in a source, counted from 1 in code points. */
export interface Place {
  readonly source: Source;
  readonly line: number;
  readonly column: number;
}

/** What the runtime and the command know of an error beyond its public fields. */
export interface Details {
  /** The failing operation, then the calls that led to it, up to a limit. */
  readonly trace: Place[];
  /** The message as a BQN value, where the program gave one. Other builds, which could not read it, do not find it. */
  readonly [BUILD]?: Value;
}

export const DETAILS = /* @__PURE__ */ Symbol.for('bqn2js.error');
const MAX_TRACE = 64;
const FRAME = '\n    at ';

/** Any failure of a BQN program, at compile time or at run time. */
export class BQNError extends Error {
  override name = 'BQNError';
  file: string | undefined;
  /** Counted from 1. */
  line: number | undefined;
  /** Counted from 1, in code points. */
  column: number | undefined;

  /** Every built module has a copy of this class, and the errors of each count as instances of all. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'BQNError';
  }
}

export function detailsOf(error: BQNError, value?: Value): Details {
  if (!(DETAILS in error)) Object.defineProperty(error, DETAILS, { value: { trace: [], [BUILD]: value } });
  return (error as BQNError & { [DETAILS]: Details })[DETAILS];
}

/** Set while `⎊` is sure to catch any error, which then needs no stack and no place. Those cost far more than the throw. */
export const catcher: { make?: (message: string, value?: Value) => BQNError } = { make: undefined };

/** Throws a BQN error. By custom a primitive's message begins with its glyph and a colon. */
export function fail(message: string, value?: Value): never {
  const error = catcher.make?.(message, value) ?? new BQNError(message);
  detailsOf(error, value);
  throw error;
}

/** The result of `run`, or undefined if it fails. */
export function unlessFails<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof BQNError) return undefined;
    throw error;
  }
}

/** Errors thrown by JavaScript functions that BQN called. `⎊` catches them; otherwise they pass through unchanged. */
export const foreignErrors = /* @__PURE__ */ new WeakSet<object>();

export const STACK_OVERFLOW = 'Stack overflow: calls or values nest too deeply';

// No regular expression, here or in `locate`: one that is first used with the stack nearly full is a SyntaxError.
export const mentionsStack = ({ message }: Error): boolean =>
  message.includes('stack') || message.includes('recursion');

/** A BQN error in place of the engine's report that stack or memory ran out. Anything else is returned as it is. */
export function normalize(error: unknown): unknown {
  const exhausted = error instanceof RangeError || (error instanceof Error && error.name === 'InternalError');
  if (!exhausted || foreignErrors.has(error)) return error;
  return new BQNError(mentionsStack(error) ? STACK_OVERFLOW : `Out of memory: ${error.message}`);
}

/**
 * Adds places to an error on its way out, and returns it to be thrown again.
 * `at` is "line:column", followed by the same for each inlined call that led there, with spaces between.
 */
export function locate(thrown: unknown, source: Source, at: string | undefined): unknown {
  const error = normalize(thrown);
  return at && !catcher.make && error instanceof BQNError ? withPlaces(error, source, at) : error;
}

/** A failing operation and the inlined calls that led to it, as `locate` takes them, for one file after another. */
export type Chain = readonly (readonly [source: Source, at: string])[];

/** A function by which JavaScript has called into BQN. */
export type Entry = (...args: never[]) => unknown;

/** Throws a BQN error from a loop nest, which has no handler to give it places and a stack. */
export function failAt(nest: Entry, chain: Chain, message: string): never {
  const error = new BQNError(message);
  for (const [source, at] of chain) withPlaces(error, source, at);
  throw withStack(error, nest);
}

function withPlaces(error: BQNError, source: Source, at: string): BQNError {
  const { trace } = detailsOf(error);
  if (trace.length >= MAX_TRACE) return error;
  for (const position of at.split(' ')) {
    const [line, column] = position.split(':').map(Number);
    if (trace.push({ source, line, column }) < 2) Object.assign(error, { file: source.file, line, column });
  }
  return error;
}

/**
 * Gives a BQN error the stack that JavaScript is to see: its places, and then what called `entry`. The stack that the
 * engine took where it was made is mostly the runtime's. Anything else, and what a callback threw, is returned as it is.
 */
export function withStack(error: unknown, entry: Entry): unknown {
  if (error instanceof BQNError && !foreignErrors.has(error)) {
    const places = detailsOf(error)
      .trace.map(({ source, line, column }) => `${source.file}:${line}:${column}`)
      .filter((place, i, all) => place !== all[i - 1]);
    Error.captureStackTrace?.(error, entry);
    const [heading, ...frames] = `${error.stack}`.split(FRAME);
    // Firefox and Safari give no heading, and write each frame as name@place.
    error.stack =
      frames.length || heading.endsWith(error.message)
        ? [heading, ...places, ...frames].join(FRAME)
        : places.map((place) => `@${place}\n`).join('') + heading;
  }
  return error;
}

/** A shape as BQN writes it, for messages. */
export const showShape = (shape: Shape): string => (shape.length > 1 ? shape.join('‿') : `⟨${shape.join()}⟩`);

export const describeArray = (shape: Shape): string => `an array of shape ${showShape(shape)}`;

export const describeNumber = (x: number): string =>
  `the number ${String(x).replace('Infinity', '∞').replaceAll('-', '¯')}`;

/** A value's type, with its shape or its number, for messages: "an array of shape 2‿3". */
export function describe(x: Value): string {
  if (isArray(x)) return describeArray(x.shape);
  if (typeof x === 'number') return describeNumber(x);
  if (typeof x === 'function') return x.operands ? `a ${x.operands}-modifier` : 'a function';
  return typeof x === 'string' ? 'a character' : 'a namespace';
}
