// `@typedef {…} Name`, which names a type for the whole file.
import { RESERVED } from '../emit/names.ts';
import type { Comment } from '../syntax/comments.ts';
import { recovering, type SourceFile } from '../syntax/source.ts';
import { parseType, TYPE_NAMES, type Aliases, type Parsed } from './parse.ts';
import { reading, tagsIn, type Tag } from './tags.ts';
import { IDENTIFIER, Tokens, Unreadable } from './tokens.ts';

/** What TypeScript or the declarations have another use for. */
const TAKEN =
  /^(BQN.*|NumberArray|Parameters|Symbol|IterableIterator|ArrayBuffer|any|unknown|never|object|bigint|symbol|undefined|readonly|keyof|infer|unique|intrinsic|as)$/;

/** Aliases that each use the last twice would make a type too large to convert. */
const MAX_SIZE = 100_000;

export interface Definition extends Tag {
  readonly name: string;
  /** The offset after the name. */
  readonly end: number;
}

/** The name comes after the type, which may need the names of the others before it can be read. */
function definitionAt(tag: Tag, earlier: readonly Definition[]): Definition {
  const tokens = new Tokens(tag.comment.text, tag.offset);
  tokens.expect('{');
  for (let depth = 1; depth;) {
    const token = tokens.next() || tokens.missing('"}"');
    depth += Number(token === '{') - Number(token === '}');
  }
  const { token: name, start } = tokens;
  if (!IDENTIFIER.test(name)) tokens.missing('a name');
  if (TAKEN.test(name) || RESERVED.has(name) || TYPE_NAMES.includes(name) || earlier.some((each) => each.name === name))
    throw new Unreadable(`the name ${name} is taken`, start);
  return { ...tag, name, end: start + name.length };
}

export class FileAliases implements Aliases {
  readonly definitions: Definition[] = [];
  readonly names: readonly string[];
  /** By name and direction; undefined while it is being read. */
  private readonly parsed = new Map<string, Parsed | undefined>();

  constructor(
    private readonly source: SourceFile,
    comments: readonly Comment[],
  ) {
    for (const tag of comments.flatMap((comment) => tagsIn(comment, 'typedef')))
      recovering(source, () =>
        this.definitions.push(reading(source, tag.comment, 'This typedef', () => definitionAt(tag, this.definitions))),
      );
    this.names = this.definitions.map(({ name }) => name);
  }

  read(name: string, given: boolean, use: number): Parsed {
    const key = `${name} ${given}`;
    if (!this.parsed.has(key)) {
      const { comment, start, offset } = this.definitions[this.names.indexOf(name)];
      this.parsed.set(key, undefined);
      try {
        reading(this.source, comment, `The type ${name}`, () => {
          const parsed = parseType(comment.text, offset, this, given);
          if (JSON.stringify(parsed.type).length > MAX_SIZE) throw new Unreadable('it is too large', start);
          this.parsed.set(key, parsed);
        });
      } catch (error) {
        // Another use of it is to meet the same fault.
        this.parsed.delete(key);
        throw error;
      }
    }
    const parsed = this.parsed.get(key);
    if (!parsed) throw new Unreadable(`${name} contains itself, which needs BQNValue in its place`, use);
    return parsed;
  }
}
