// The comments that have lines to themselves.
import { lexemes } from './lexemes.ts';
import type { SourceFile } from './source.ts';

/** One or more such lines in a row. */
export interface Comment {
  /** With spaces for the `#` signs that start each line, so that columns stay as they are. */
  text: string;
  /** Its first line, and the one after its last. */
  readonly line: number;
  next: number;
}

export function commentsIn({ text: source }: SourceFile): Comment[] {
  const comments: Comment[] = [];
  let line = 1;
  let start = 0;
  for (const { text, from } of lexemes(source)) {
    if (text[0] !== '#') continue;
    for (let end; (end = source.indexOf('\n', start) + 1) && end <= from; line++) start = end;
    const indent = source.slice(start, from);
    if (indent.trim()) continue;
    const blanked = indent + text.replace(/^#+/, (signs) => ' '.repeat(signs.length));
    const last = comments.at(-1);
    if (last?.next === line) Object.assign(last, { text: `${last.text}\n${blanked}`, next: line + 1 });
    else comments.push({ text: blanked, line, next: line + 1 });
  }
  return comments;
}
