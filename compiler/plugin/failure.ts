// A compile error in the form that Rollup and Vite know, from which the other bundlers' forms are made.
import { relative } from 'node:path';
import { detailsOf, type BQNError } from '../../runtime/values/errors.ts';

export interface Failure extends Error {
  /** `column` is counted from 0 in UTF-16 units. */
  loc?: { file: string; line: number; column: number };
  id: string;
  lineText?: string;
  frame?: string;
}

/** `text` is the file's, where the compiler saw only a part of it. */
export function failureOf(error: BQNError, file: string, text = detailsOf(error).trace[0]?.source.text): Failure {
  const failure = Object.assign(new Error(error.message), { name: error.name, id: file });
  // The compiler's own calls tell the user nothing.
  failure.stack = '';
  const { line, column = 1 } = error;
  if (!line) return failure;
  const lineText = text?.split(/\r\n?|\n/)[line - 1] ?? '';
  const before = [...lineText].slice(0, column - 1).join('');
  const frame = `${line} | ${lineText}\n${' '.repeat(String(line).length)} | ${before.replace(/[^\t]/gu, ' ')}^`;
  return Object.assign(failure, { loc: { file, line, column: before.length }, lineText, frame });
}

export const isFailure = (error: unknown): error is Failure =>
  error instanceof Error && error.name === 'BQNError' && 'id' in error;

/** For a tool that shows only an error's message: the place and the frame go in it. */
export function inOneMessage(error: unknown): Error {
  if (!isFailure(error)) return error as Error;
  const { name, loc, frame } = error;
  const place = loc ? `${relative('', loc.file)}:${loc.line}:${loc.column + 1}: ` : '';
  return Object.assign(new Error(`${place}${error.message}\n${frame ?? ''}`), { name, stack: '', hideStack: true });
}
