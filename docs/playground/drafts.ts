// Edited programs, kept in the browser. A save takes a new key and then drops the one that it had, so two tabs that
// edit one draft each keep their own. Nothing is ever deleted to make room.
import { EXAMPLES } from './examples/index.ts';
import { toProgram, type Program } from './program.ts';

/** A key goes on with the time of the last edit, a dot and a random number. */
const PREFIX = 'bqn2js.draft.v1.';

/** The drafts whose last edit the browser would not take. They last as long as the page. */
const unsaved = new Set<Draft>();

const isWorthKeeping = ({ code }: Program): boolean =>
  code.trim() !== '' && !Object.values(EXAMPLES).some((example) => example.code === code);

export class Draft {
  constructor(
    public program: Program,
    /** Where it was last stored. */
    public key?: string,
    public edited = new Date(),
  ) {}

  get isUnsaved(): boolean {
    return unsaved.has(this);
  }

  edit(program: Program): void {
    this.program = program;
    this.edited = new Date();
    if (isWorthKeeping(program)) this.save();
    else this.delete();
  }

  save(): void {
    const key = `${PREFIX}${this.edited.getTime()}.${Math.random()}`;
    try {
      localStorage.setItem(key, JSON.stringify(this.program));
    } catch {
      unsaved.add(this);
      return;
    }
    this.delete();
    this.key = key;
  }

  /** `save` brings it back. */
  delete(): void {
    if (this.key) localStorage.removeItem(this.key);
    this.key = undefined;
    unsaved.delete(this);
  }
}

export const hasUnsaved = (): boolean => unsaved.size > 0;

export const retrySaving = (): void => [...unsaved].forEach((draft) => draft.save());

/** Storage that the browser forbids has none. */
function keys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

function read(key: string): Draft | undefined {
  try {
    const program = toProgram(JSON.parse(localStorage[key] as string));
    return program && new Draft(program, key, new Date(parseInt(key.slice(PREFIX.length))));
  } catch {
    return undefined;
  }
}

/** The latest first. The one that is `open` is given as itself, so that what is done to it reaches the editor's. */
export function listDrafts(open?: Draft): Draft[] {
  const known = [open, ...unsaved];
  const stored = keys().flatMap((key) => known.find((draft) => draft?.key === key) ?? read(key) ?? []);
  return [...new Set([...unsaved, ...stored])].sort((a, b) => b.edited.getTime() - a.edited.getTime());
}
