// Source text, and errors found in it.
import { BQNError, locate, type Source } from '../../runtime/values/errors.ts';
import type { Role } from './tree.ts';

export interface SourceFile extends Source {
  readonly text: string;
  /** If there is this list, each fault is put in it and reading goes on. Otherwise the first is thrown. */
  readonly faults?: BQNError[];
}

/** Text as an editor saved it, without its byte-order mark and with every line end a line feed. */
export const cleanText = (text: string): string => text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

/** Throws the error for a fault in the program at "line:column". */
export function reject(source: Source, at: string, message: string): never {
  throw locate(new BQNError(message), source, at);
}

/** What `read` gives, or undefined if it meets a fault in a source that lists them. */
export function recovering<T>({ faults }: SourceFile, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!faults || !(error instanceof BQNError)) throw error;
    faults.push(error);
    return undefined;
  }
}

/** As `reject`, for a fault after which the caller can go on. */
export const fault = (source: SourceFile, at: string, message: string): void =>
  recovering(source, () => reject(source, at, message));

const ROLES = ['a subject', 'a function', 'a 1-modifier', 'a 2-modifier'];

export const describeRole = (role: Role): string => ROLES[role];
