// Reads the type in `@type {…}`. The grammar is a small part of TypeScript's, and whatever it accepts is TypeScript.
// A parser for all of that language would add more to the start of every compilation than this takes in all.
import { normalizeName } from '../../runtime/values/namespaces.ts';
import { RESERVED } from '../emit/names.ts';
import { suggestName } from '../syntax/suggestions.ts';
import { TYPED_ARRAYS, type Declared, type DeclaredFunction, type Member, type Signature } from './types.ts';

/** A fault in a signature, at an index into its text. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const TOKEN =
  /\s*(=>|\.\.\.|[\p{ID_Start}_$][\p{ID_Continue}$]*|"[^"\\\n\u2028\u2029]*"|'[^'\\\n\u2028\u2029]*'|[^]?)/uy;
const IDENTIFIER = /^[\p{ID_Start}_$]/u;
const QUOTED = /^["']./su;
const MAX_DEPTH = 64;

const NAMES = ['number', 'boolean', 'string', 'void', 'BQNArray', ...TYPED_ARRAYS.keys()];

/** What it means to meet these where a type should go on or end. */
const UNSUPPORTED: Readonly<Record<string, string | undefined>> = {
  '|': 'a union',
  '&': 'an intersection',
  '?': 'an optional parameter or element',
  '...': 'a rest parameter or element',
  '<': 'these type arguments',
};

class Parser {
  /** The present token, which is empty at the end, and where it starts and ends. */
  private token = '';
  private start = 0;
  private depth = 0;
  /** Where each line break that stands for a semicolon is. */
  readonly separators: number[] = [];

  constructor(
    private readonly text: string,
    private end: number,
  ) {
    this.next();
  }

  private tokenAt(offset: number): [token: string, end: number] {
    TOKEN.lastIndex = offset;
    return [(TOKEN.exec(this.text) as RegExpExecArray)[1], TOKEN.lastIndex];
  }

  private next(): string {
    const { token } = this;
    [this.token, this.end] = this.tokenAt(this.end);
    this.start = this.end - this.token.length;
    return token;
  }

  /** The token after the present one. */
  private peek(): string {
    return this.tokenAt(this.end)[0];
  }

  private accept(token: string): boolean {
    return this.token === token && !!this.next();
  }

  private missing(wanted: string): never {
    const unsupported = Object.hasOwn(UNSUPPORTED, this.token) && UNSUPPORTED[this.token];
    const found = this.token ? JSON.stringify(this.token) : 'the end of the comment';
    const message = unsupported ? `it cannot have ${unsupported}` : `it needs ${wanted}, but has ${found}`;
    throw new Unreadable(message, this.token ? this.start : this.text.trimEnd().length);
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.missing(`"${token}"`);
  }

  /** `{type}`, and the offsets of what is inside the braces. */
  braced(): [Declared, number, number] {
    this.expect('{');
    const from = this.start;
    const type = this.type();
    const to = this.start;
    this.expect('}');
    return [type, from, to];
  }

  private type(): Declared {
    if (++this.depth > MAX_DEPTH) throw new Unreadable(`it is nested more than ${MAX_DEPTH} deep`, this.start);
    const type = this.token === '(' && this.startsParameters() ? this.function('=>') : this.suffixed();
    this.depth--;
    return type;
  }

  private startsParameters(): boolean {
    const [first, end] = this.tokenAt(this.end);
    return first === ')' || first === '...' || (IDENTIFIER.test(first) && /^[:,?]/.test(this.tokenAt(end)[0]));
  }

  /** What `read` gives for each item up to the closing bracket. */
  private sequence<Item>(close: string, read: () => Item): Item[] {
    const items = [];
    while (!this.accept(close)) {
      items.push(read());
      if (this.token === close || this.accept(',') || (close === '}' && this.endsMember())) continue;
      this.missing(`"," or "${close}"`);
    }
    return items;
  }

  private endsMember(): boolean {
    if (this.accept(';')) return true;
    const before = this.text.slice(0, this.start).trimEnd().length;
    return this.text.slice(before, this.start).includes('\n') && this.separators.push(before) > 0;
  }

  /** Reads a name, which must differ from the others by its key. */
  private distinct(keys: Set<string>, keyOf: (name: string) => string): string {
    const { start } = this;
    const token = this.next();
    const name = QUOTED.test(token) ? token.slice(1, -1) : token;
    if (keys.has(keyOf(name))) throw new Unreadable(`it has the name ${JSON.stringify(name)} twice`, start);
    keys.add(keyOf(name));
    return name;
  }

  private function(arrow: '=>' | ':'): DeclaredFunction {
    const names = new Set<string>();
    this.expect('(');
    const params = this.sequence(')', (): Member => {
      if (!IDENTIFIER.test(this.token) || RESERVED.has(this.token)) this.missing("a parameter's name");
      const name = this.distinct(names, String);
      this.expect(':');
      return { name, type: this.type() };
    });
    this.expect(arrow);
    return { kind: 'function', params, result: this.accept('void') ? { kind: 'void' } : this.type() };
  }

  private suffixed(): Declared {
    const { start } = this;
    const readonly = this.accept('readonly');
    let bare = this.token !== '[';
    let type = this.primary();
    for (let lists = 0; this.token === '[' && lists < MAX_DEPTH; lists++, bare = false) {
      this.next();
      this.expect(']');
      type = { kind: 'list', item: type };
    }
    if (readonly && bare) throw new Unreadable('only an Array or a tuple can be readonly', start);
    return type;
  }

  private primary(): Declared {
    if (this.accept('[')) return { kind: 'tuple', items: this.sequence(']', () => this.element()) };
    if (this.accept('{')) {
      const keys = new Set<string>();
      return { kind: 'object', members: this.sequence('}', () => this.member(keys)) };
    }
    if (!this.accept('(')) return this.named();
    const type = this.type();
    this.expect(')');
    return type;
  }

  private element(): Declared {
    if (IDENTIFIER.test(this.token) && this.peek() === ':') {
      this.next();
      this.expect(':');
    }
    return this.type();
  }

  private member(keys: Set<string>): Member {
    if (this.token === 'readonly' && !/^[:?(]/.test(this.peek())) this.next();
    const constructs = this.token === 'new' && this.peek() === '(';
    if (constructs || !(IDENTIFIER.test(this.token) || QUOTED.test(this.token))) this.missing("a property's name");
    // BQN ignores case and underscores.
    const name = this.distinct(keys, normalizeName);
    const optional = this.accept('?');
    if (this.token === '(') return { name, optional, type: this.function(':') };
    this.expect(':');
    return { name, optional, type: this.type() };
  }

  /** Reads `<argument>`, if that follows. */
  private acceptArgument(argument: string): boolean {
    if (this.token !== '<' || this.peek() !== argument) return false;
    for (const token of ['<', argument, '>']) this.expect(token);
    return true;
  }

  private named(): Declared {
    if (!IDENTIFIER.test(this.token)) this.missing('a type');
    const { start } = this;
    const name = this.next();
    if (name === 'number' || name === 'boolean' || name === 'string') return { kind: name };
    if (name === 'BQNArray') return { kind: name, numbers: this.acceptArgument('number') };
    if (TYPED_ARRAYS.has(name)) {
      this.acceptArgument('ArrayBuffer');
      return { kind: 'typedArray', name };
    }
    if (name === 'void') throw new Unreadable("only a function's result can be void", start);
    if (name !== 'Array' && name !== 'ReadonlyArray') {
      const hint = suggestName(name.toLowerCase(), new Map(NAMES.map((each) => [each.toLowerCase(), each])));
      throw new Unreadable(`${name} is not one of the types that it can name${hint}`, start);
    }
    this.expect('<');
    const item = this.type();
    this.expect('>');
    return { kind: 'list', item };
  }
}

/** The signature whose opening brace is the first thing from `offset` on, and the offset after its closing one. */
export function parseSignature(text: string, offset: number): [Omit<Signature, 'doc'>, number] {
  const parser = new Parser(text, offset);
  const [type, from, to] = parser.braced();
  const written = text
    .slice(from, to)
    .replace(/\s*\n\s*/g, (_, at: number) => (parser.separators.includes(from + at) ? '; ' : ' '));
  const into = type.kind === 'function' && type.result.kind === 'typedArray' ? type.result.name : undefined;
  return [{ type, text: written.trim(), into }, to + 1];
}
