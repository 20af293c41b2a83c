// Text that is still being written, cut where its tokens end. Unlike the tokenizer, this accepts anything.
import { BQNError } from '../../runtime/values/errors.ts';
import { tokenize, WORD, type Token } from './tokens.ts';

/** A string, whose end is the first group; a character; a comment; a word; or any other code point but a space. */
const LEXEME = new RegExp(`"(?:[^"]+|"")*(")?|'[^]'|#[^\\n]*|${WORD.source}|[^ \\t\\n]`, 'gu');

export interface Lexeme {
  readonly text: string;
  /** Its index in the string. */
  readonly from: number;
  /** Whether it is a string with no end. */
  readonly unclosed: boolean;
}

export function* lexemes(source: string): Generator<Lexeme> {
  for (const { 0: text, 1: end, index: from } of source.matchAll(LEXEME)) {
    yield { text, from, unclosed: text[0] === '"' && !end };
  }
}

/** The token that a lexeme spells; undefined for a comment, and for text that is not BQN. */
export function tokenOf(text: string): Token | undefined {
  try {
    return tokenize({ file: '', text })[0];
  } catch (error) {
    if (error instanceof BQNError) return undefined;
    throw error;
  }
}

const ROLES = ['subject', 'function', 'modifier1', 'modifier2'];

/** What a lexeme is coloured as: its role, or `comment`, `string`, `number` or `punctuation`. */
export function classOf(text: string): string {
  if (text[0] === '#') return 'comment';
  if (`"'@`.includes(text[0])) return 'string';
  const token = tokenOf(text);
  if (!token || token.kind === 'mark') return 'punctuation';
  return token.kind === 'literal' ? 'number' : ROLES[token.role];
}
