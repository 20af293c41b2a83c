// Errors and warnings as people read them.
import {
  BQNError,
  catcher,
  detailsOf,
  locate,
  normalize,
  withStack,
  type Place,
  type Source,
} from '../runtime/values/errors.ts';
import type { Warning } from './options.ts';

/** Runs the compiler. An error that is not about the program says so. */
export function guarded<T>(file: string | undefined, compile: () => T): T {
  // JavaScript that ⎊ has called may be compiling, and its errors need their places.
  const { make } = catcher;
  catcher.make = undefined;
  try {
    return compile();
  } catch (thrown) {
    if (thrown instanceof BQNError) throw withStack(thrown, guarded);
    const exhausted = normalize(thrown);
    if (exhausted instanceof BQNError) {
      exhausted.message = `The program is too large or too deep to compile here (${exhausted.message})`;
      throw withStack(locate(exhausted, { file: file ?? '<input>' }, '1:1'), guarded);
    }
    const subject = file === undefined ? '' : ` while compiling ${file}`;
    throw new Error(`Internal error${subject}. This is a bug in bqn2js, not in your program: ${String(thrown)}`, {
      cause: thrown,
    });
  } finally {
    catcher.make = make;
  }
}

/** How many code points are shown on each side of the place in a long line. */
const CONTEXT = 60;
const MAX_CALLS = 12;

/** A line of source, and a caret under a column. */
export function showLine(text: string, column: number): string {
  // Control characters would act on a terminal.
  const chars = [...text.replace(/\p{Cc}/gu, (char) => (char === '\t' ? ' ' : '�'))];
  const start = chars.length > 2 * CONTEXT ? Math.max(0, column - 1 - CONTEXT) : 0;
  const shown = chars.slice(start, start + 2 * CONTEXT);
  const before = start ? '…' : '';
  const after = start + shown.length < chars.length ? '…' : '';
  return `    ${before}${shown.join('')}${after}\n    ${' '.repeat(before.length + column - 1 - start)}^`;
}

function showPlace({ source, line, column }: Place, word: string): string {
  const heading = `  ${word} ${source.file}:${line}:${column}`;
  const text = source.text?.split(/\r\n|[\n\r]/)[line - 1];
  return text === undefined ? heading : `${heading}\n${showLine(text, column)}`;
}

/** The message, the failing operation under a caret, and the chain of BQN calls that led to it. */
export function formatError(thrown: unknown): string {
  const error = normalize(thrown);
  if (!(error instanceof BQNError)) return error instanceof Error ? (error.stack ?? error.message) : String(error);
  const runs: [Place, number][] = [];
  for (const place of detailsOf(error).trace) {
    const last = runs.at(-1);
    if (last?.[0].source === place.source && last[0].line === place.line && last[0].column === place.column) last[1]++;
    else runs.push([place, 1]);
  }
  const places = runs
    .slice(0, MAX_CALLS)
    .map(([place, times], i) => showPlace(place, i ? 'called from' : 'at') + (times > 1 ? ' (repeatedly)' : ''));
  return [`Error: ${error.message}`, ...places, ...(runs.length > MAX_CALLS ? ['  and more calls'] : [])].join('\n');
}

/** `at` is as `locate` takes it. */
export function warningAt({ file }: Source, at: string, message: string): Warning {
  const [line, column] = at.split(/[: ]/, 2).map(Number);
  return { message, file, line, column };
}

export const describeWarning = ({ file, line, column, message }: Warning): string =>
  `${file}:${line}:${column}: ${message}`;

/** The message, and its place in this text under a caret. */
export const formatWarning = ({ file, line, column, message }: Warning, text: string): string =>
  `Warning: ${message}\n${showPlace({ source: { file, text }, line, column }, 'at')}`;
