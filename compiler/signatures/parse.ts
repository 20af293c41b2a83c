// Reads the type in `@type {…}`. The grammar is a small part of TypeScript's, and whatever it accepts is TypeScript.
// A parser for all of that language would add more to the start of every compilation than this takes in all.
import { normalizeName } from '../../runtime/values/namespaces.ts';
import { RESERVED } from '../emit/names.ts';
import { suggestName } from '../syntax/suggestions.ts';
import { IDENTIFIER, NUMERAL, QUOTED, Tokens, Unreadable } from './tokens.ts';
import { TYPED_ARRAYS, type Declared, type DeclaredFunction, type Member } from './types.ts';
import { isSame, unionOf } from './unions.ts';

const MAX_DEPTH = 64;
const MAX_RANK = 32;

const SIMPLE: Readonly<Record<string, Declared>> = {
  number: { kind: 'number' },
  boolean: { kind: 'boolean' },
  string: { kind: 'string' },
  BQNValue: { kind: 'any' },
  BQNInput: { kind: 'any' },
  ImageData: { kind: 'image' },
};

/** Those that need no `@typedef`. */
export const TYPE_NAMES: readonly string[] = [
  ...Object.keys(SIMPLE),
  ...['void', 'Array', 'ReadonlyArray', 'ArrayLike', 'BQNArray', 'Tensor'],
  ...TYPED_ARRAYS.keys(),
];

export interface Parsed {
  readonly type: Declared;
  /** For the declarations, on one line. */
  readonly text: string;
  /** The offset after the closing brace. */
  readonly end: number;
}

/** The types that `@typedef` names, as they are read for a value that JavaScript gives, or else gets. */
export interface Aliases {
  readonly names: readonly string[];
  read(name: string, given: boolean, offset: number): Parsed;
}

function modelOf(params: readonly Member[], result: Declared): number | undefined {
  const open = result.kind === 'image' || (result.kind === 'union' && result.members.every((type) => 'name' in type));
  const model = params.findIndex(({ type, optional }) => open && !optional && isSame(type, result));
  return model < 0 ? undefined : model;
}

class Parser extends Tokens {
  private depth = 0;
  /** What the declarations have in place of some of the text, in order. */
  private readonly edits: [from: number, to: number, text: string][] = [];

  /** `given` tells whether JavaScript gives the value, as it does an argument or the result of a callback. */
  constructor(
    text: string,
    offset: number,
    private readonly aliases: Aliases,
    private given: boolean,
  ) {
    super(text, offset);
  }

  /** `{type}` */
  braced(): Parsed {
    this.expect('{');
    let from = this.start;
    const type = this.type();
    let text = '';
    for (const [start, end, other] of [...this.edits, [this.passed, 0, ''] as const]) {
      text += this.text.slice(from, start) + other;
      from = end;
    }
    this.expect('}');
    return { type, text: oneLine(text), end: this.passed };
  }

  /** `absent` is called if it has `undefined` as a member, which only a parameter or a property may. */
  private type(absent?: () => void): Declared {
    if (++this.depth > MAX_DEPTH) throw new Unreadable(`it is nested more than ${MAX_DEPTH} deep`, this.start);
    const type = this.token === '(' && this.startsParameters() ? this.function('=>') : this.union(absent);
    this.depth--;
    return type;
  }

  private union(absent?: () => void): Declared {
    this.accept('|');
    const { start } = this;
    const members: Declared[] = [];
    do {
      if (absent && (members.length || this.peek() === '|') && this.accept('undefined')) absent();
      else members.push(this.suffixed());
    } while (this.accept('|'));
    if (members.length === 1) return members[0];
    return unionOf(members, oneLine(this.text.slice(start, this.passed)), start);
  }

  private startsParameters(): boolean {
    const first = this.peek();
    return first === ')' || first === '...' || (IDENTIFIER.test(first) && /^[:,?]/.test(this.peek(2)));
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

  /** A line break stands for a semicolon. */
  private endsMember(): boolean {
    if (this.accept(';')) return true;
    const { passed } = this;
    return this.text.slice(passed, this.start).includes('\n') && this.edits.push([passed, passed, ';']) > 0;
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

  /** What follows the name of a parameter or a property, and any `?`. */
  private annotated(name: string, optional: boolean): Member {
    this.expect(':');
    const type = this.type(() => (optional = true));
    return { name, type, optional };
  }

  private function(arrow: '=>' | ':'): DeclaredFunction {
    const names = new Set<string>();
    let optional = false;
    this.expect('(');
    this.given = !this.given;
    const params = this.sequence(')', (): Member => {
      const { start } = this;
      if (!IDENTIFIER.test(this.token) || RESERVED.has(this.token)) this.missing("a parameter's name");
      const param = this.annotated(this.distinct(names, String), this.accept('?'));
      if (optional && !param.optional) throw new Unreadable(`${param.name} follows an optional parameter`, start);
      optional = !!param.optional;
      return param;
    });
    this.given = !this.given;
    this.expect(arrow);
    const result: Declared = this.accept('void') ? { kind: 'void' } : this.type();
    return { kind: 'function', params, result, model: modelOf(params, result) };
  }

  private suffixed(): Declared {
    const { start } = this;
    const readonly = this.accept('readonly');
    let bare = this.token !== '[';
    let type = this.primary();
    for (let lists = 0; this.token === '[' && lists < MAX_DEPTH; lists++, bare = false) {
      this.expect('[', ']');
      type = { kind: 'list', item: type };
    }
    if (readonly && bare) throw new Unreadable('only an Array or a tuple can be readonly', start);
    return type;
  }

  private primary(): Declared {
    if (QUOTED.test(this.token)) return { kind: 'literal', value: this.next().slice(1, -1) };
    if (NUMERAL.test(this.token)) return { kind: 'literal', value: Number(this.next()) + 0 };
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
    if (IDENTIFIER.test(this.token) && this.peek() === ':') this.expect(this.token, ':');
    return this.type();
  }

  private member(keys: Set<string>): Member {
    if (this.token === 'readonly' && !/^[:?(]/.test(this.peek())) this.next();
    const constructs = this.token === 'new' && this.peek() === '(';
    if (constructs || !(IDENTIFIER.test(this.token) || QUOTED.test(this.token))) this.missing("a property's name");
    // BQN ignores case and underscores.
    const name = this.distinct(keys, normalizeName);
    const optional = this.accept('?');
    return this.token === '(' ? { name, optional, type: this.function(':') } : this.annotated(name, optional);
  }

  /** Reads `<argument>`, if that follows. */
  private acceptArgument(argument: string): boolean {
    if (this.token !== '<' || this.peek() !== argument) return false;
    this.expect('<', argument, '>');
    return true;
  }

  private typedArray(): string {
    if (!TYPED_ARRAYS.has(this.token)) this.missing('a typed array');
    const name = this.next();
    this.acceptArgument('ArrayBuffer');
    return name;
  }

  private tensor(start: number): Declared {
    if (this.given) this.edits.push([start, this.passed, 'BQNTensorInput']);
    this.expect('<');
    const name = this.typedArray();
    this.expect(',');
    if (!/^\d+$/.test(this.token) || Number(this.token) > MAX_RANK) this.missing(`a rank from 0 to ${MAX_RANK}`);
    const rank = Number(this.next());
    this.expect('>');
    return { kind: 'tensor', name, rank };
  }

  /** It keeps its name in the declarations, unless it has a tensor that goes the other way from the one that they name. */
  private alias(name: string, start: number): Declared {
    const { type, text } = this.aliases.read(name, this.given, start);
    if (text !== this.aliases.read(name, false, start).text) this.edits.push([start, this.passed, `(${text})`]);
    return type;
  }

  private named(): Declared {
    if (!IDENTIFIER.test(this.token)) this.missing('a type');
    if (TYPED_ARRAYS.has(this.token)) return { kind: 'typedArray', name: this.typedArray() };
    const { start } = this;
    const name = this.next();
    if (Object.hasOwn(SIMPLE, name)) return SIMPLE[name];
    if (this.aliases.names.includes(name)) return this.alias(name, start);
    switch (name) {
      case 'BQNArray':
        return { kind: name, numbers: this.acceptArgument('number') };
      case 'Tensor':
        return this.tensor(start);
      case 'ArrayLike':
        this.expect('<', 'number', '>');
        return { kind: 'arrayLike' };
      case 'Array':
      case 'ReadonlyArray': {
        this.expect('<');
        const item = this.type();
        this.expect('>');
        return { kind: 'list', item };
      }
      case 'void':
        throw new Unreadable("only a function's result can be void", start);
      case 'undefined':
        throw new Unreadable('only a parameter or a property can be undefined, as one member of a union', start);
      default: {
        const known = [...TYPE_NAMES, ...this.aliases.names].map((each) => [each.toLowerCase(), each] as const);
        const hint = suggestName(name.toLowerCase(), new Map(known));
        throw new Unreadable(`${name} is not one of the types that it can name${hint}`, start);
      }
    }
  }
}

const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');

/** The type whose opening brace is the first thing from `offset` on. */
export const parseType = (text: string, offset: number, aliases: Aliases, given = false): Parsed =>
  new Parser(text, offset, aliases, given).braced();
