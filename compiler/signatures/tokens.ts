// The tokens of a type in a comment.

/** A fault in a comment, at an index into its text. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const TOKEN =
  /\s*(=>|\.\.\.|[\p{ID_Start}_$][\p{ID_Continue}$]*|-?(?:0|[1-9]\d*)(?:\.\d+)?|"[^"\\\n\u2028\u2029]*"|'[^'\\\n\u2028\u2029]*'|[^]?)/uy;
export const IDENTIFIER = /^[\p{ID_Start}_$]/u;
export const QUOTED = /^["']./su;
export const NUMERAL = /^-?\d/;

/** What it means to meet these where a type should go on or end. */
const UNSUPPORTED: Readonly<Record<string, string | undefined>> = {
  '&': 'an intersection',
  '?': 'an optional element',
  '...': 'a rest parameter or element',
  '<': 'these type arguments',
};

export class Tokens {
  /** The present token, which is empty at the end, and where it starts. */
  token = '';
  start = 0;
  /** Where the one before it ended. */
  passed = 0;

  constructor(
    readonly text: string,
    private end: number,
  ) {
    this.next();
  }

  next(): string {
    const { token } = this;
    this.passed = TOKEN.lastIndex = this.end;
    this.token = (TOKEN.exec(this.text) as RegExpExecArray)[1];
    this.end = TOKEN.lastIndex;
    this.start = this.end - this.token.length;
    return token;
  }

  /** The token so many after the present one. */
  peek(ahead = 1): string {
    const later = new Tokens(this.text, this.end);
    while (--ahead) later.next();
    return later.token;
  }

  accept(token: string): boolean {
    return this.token === token && !!this.next();
  }

  missing(wanted: string): never {
    const unsupported = Object.hasOwn(UNSUPPORTED, this.token) && UNSUPPORTED[this.token];
    const found = this.token ? JSON.stringify(this.token) : 'the end of the comment';
    const message = unsupported ? `it cannot have ${unsupported}` : `it needs ${wanted}, but has ${found}`;
    throw new Unreadable(message, this.token ? this.start : this.text.trimEnd().length);
  }

  expect(...tokens: string[]): void {
    for (const token of tokens) if (!this.accept(token)) this.missing(`"${token}"`);
  }
}
