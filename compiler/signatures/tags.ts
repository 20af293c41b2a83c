// The tags in a file's comments, and their places.
import type { Source } from '../../runtime/values/errors.ts';
import type { Comment } from '../syntax/comments.ts';
import { reject } from '../syntax/source.ts';
import { Unreadable } from './tokens.ts';

export interface Tag {
  readonly comment: Comment;
  /** The offsets of the tag itself, and of what follows it. */
  readonly start: number;
  readonly offset: number;
}

/** A tag starts a line, or has a brace after it. */
export const tagsIn = (comment: Comment, word: string): Tag[] =>
  Array.from(comment.text.matchAll(new RegExp(String.raw`(?<=^\s*)@${word}\b|@${word}(?=\s*\{)`, 'gm')), (match) => ({
    comment,
    start: match.index,
    offset: match.index + match[0].length,
  }));

/** As "line:column". */
export function placeIn({ text, line }: Comment, offset: number): string {
  const before = text.slice(0, offset).split('\n');
  return `${line + before.length - 1}:${[...before[before.length - 1]].length + 1}`;
}

/** What `read` gives of a comment. A fault is an error in the program, whose message starts with the `subject`. */
export function reading<T>(source: Source, comment: Comment, subject: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return reject(source, placeIn(comment, error.offset), `${subject} cannot be read: ${error.message}`);
  }
}

/** A comment without these parts of it, which are in order. */
export function docOf({ text }: Comment, parts: readonly (readonly [start: number, end: number])[]): string {
  const rest = parts.reduceRight((left, [start, end]) => left.slice(0, start) + left.slice(end), text);
  return rest.replace(/^ +| +$/gm, '').trim();
}
