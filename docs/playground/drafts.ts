// Edited programs, kept in the browser. Editing what has just been opened starts a new draft, so that no example,
// link or other tab ever writes over one.
import { toProgram, type Program } from './program.ts';

const PREFIX = 'bqn2js.draft.v1.';
const MAX_DRAFTS = 30;

/** The latest first. Storage that the browser forbids has none. */
function keys(): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .sort()
      .reverse();
  } catch {
    return [];
  }
}

export const listDrafts = (): { program: Program; saved: Date }[] =>
  keys().flatMap((key) => {
    try {
      const program = toProgram(JSON.parse(localStorage[key] as string));
      return program ? { program, saved: new Date(parseInt(key.slice(PREFIX.length))) } : [];
    } catch {
      return [];
    }
  });

export class Draft {
  private key: string | undefined;

  /** Tells whether the browser took it. */
  save(program: Program): boolean {
    const key = `${PREFIX}${Date.now()}.${Math.random()}`;
    try {
      localStorage.setItem(key, JSON.stringify(program));
    } catch {
      return false;
    }
    if (this.key) localStorage.removeItem(this.key);
    this.key = key;
    for (const old of keys().slice(MAX_DRAFTS)) localStorage.removeItem(old);
    return true;
  }
}
