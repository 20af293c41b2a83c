// Joins lines into entries. An entry goes on while a bracket or a string is open.
import { lexemes } from '../../compiler/syntax/lexemes.ts';

const OPENING = '([{⟨';
const CLOSING = ')]}⟩';

/** A command's name, with its count. No BQN starts with a closing bracket. */
export const COMMAND = /^\s*\)([a-z]*)(?::(\S*))?[ \t]*/i;

export class Entries {
  private lines: string[] = [];
  /** The closing brackets that are owed, the innermost last. */
  private owed: string[] = [];
  private inString = false;

  /** The text of an entry that is not yet complete. */
  get unfinished(): string | undefined {
    return this.lines.length ? this.lines.join('\n') : undefined;
  }

  /** The entry that this line completes, if it does. A wrong closing bracket does, since nothing can mend it. */
  add(line: string): string | undefined {
    const code = this.inString ? `"${line}` : this.lines.length ? line : line.replace(COMMAND, '');
    this.lines.push(line);
    if (this.isOpenAfter(code)) return undefined;
    const entry = this.unfinished;
    [this.lines, this.owed, this.inString] = [[], [], false];
    return entry;
  }

  private isOpenAfter(code: string): boolean {
    for (const { text, unclosed } of lexemes(code)) {
      this.inString = unclosed;
      if (OPENING.includes(text)) this.owed.push(CLOSING[OPENING.indexOf(text)]);
      else if (CLOSING.includes(text) && this.owed.pop() !== text) return false;
    }
    return this.inString || this.owed.length > 0;
  }
}
