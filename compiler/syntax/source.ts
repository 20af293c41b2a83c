// Source text, and errors found in it.
import { BQNError, locate, type Source } from '../../runtime/values/errors.ts';
import type { Role } from './tree.ts';

export interface SourceFile extends Source {
  readonly text: string;
}

/** Text as an editor saved it, without its byte-order mark and with every line end a line feed. */
export const cleanText = (text: string): string => text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

/** Throws the error for a fault in the program at "line:column". */
export function reject(source: Source, at: string, message: string): never {
  throw locate(new BQNError(message), source, at);
}

const ROLES = ['a subject', 'a function', 'a 1-modifier', 'a 2-modifier'];

export const describeRole = (role: Role): string => ROLES[role];
