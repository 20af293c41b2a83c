// Source text to tokens.
import { fromString } from '../../runtime/arrays/text.ts';
import { normalizeName } from '../../runtime/values/namespaces.ts';
import { functions, modifiers1, modifiers2 } from '../ir/primitives.ts';
import { fault, recovering, reject, type SourceFile } from './source.ts';
import { unknownCharacter } from './suggestions.ts';
import { Role, type Literal, type Name, type Nothing, type Primitive, type SystemName } from './tree.ts';

/** Punctuation. Every separator has the text "⋄". */
export interface Mark {
  readonly kind: 'mark';
  readonly text: string;
  readonly at: string;
  /** Its index in the source string. */
  readonly offset: number;
}

/** The text of the mark that stands for what could not be read. */
export const FAULTY = '�';

export type Token = Mark | Literal | Primitive | SystemName | Name | Nothing;

const withRole = (table: object, role: Role): [string, Role][] => Object.keys(table).map((glyph) => [glyph, role]);

export const PRIMITIVE_ROLES: ReadonlyMap<string, Role> = new Map([
  ...withRole(functions, Role.Function),
  ...withRole(modifiers1, Role.Modifier1),
  ...withRole(modifiers2, Role.Modifier2),
]);

const SPECIAL = [...'𝕨𝕩𝕗𝕘𝕤𝕎𝕏𝔽𝔾𝕊'];
const PUNCTUATION = '←⇐↩(){}⟨⟩[]‿.;:?';
/** As in CBQN, the Latin-1 letters that have two cases count besides a to z. */
const LETTERS = 'a-zA-ZÀ-ÖØ-Þà-öø-þ';
export const NAME = new RegExp(`^_*[${LETTERS}][${LETTERS}\\d_¯∞π]*$`);
const NAME_START = new RegExp(`^_*[${LETTERS}]`);
export const WORD = new RegExp(`•?(?:[${LETTERS}\\d_¯∞π𝕣]+|\\.(?=\\d))+`, 'uy');
const NUMBER = /^(¯?)(?:∞|(π|\d+(?:\.\d+)?)(?:e(¯?\d+))?)$/i;
const LINE_END = /[\n\r]|$/g;
const PI = '3.14159265358979323846264338327950288';

/** The value of a numeric literal; undefined if the text is not one. */
export function parseNumber(text: string): number | undefined {
  const match = text[0] === '_' || text.includes('Π') ? null : NUMBER.exec(text.replaceAll('_', ''));
  if (!match) return undefined;
  const [, minus, mantissa, exponent = '0'] = match as (string | undefined)[];
  const value = mantissa ? Number(`${mantissa === 'π' ? PI : mantissa}e${exponent.replace('¯', '-')}`) : Infinity;
  return minus ? 0 - value : value;
}

export function roleOfName(name: string): Role {
  if (name[0] === '_') return name.endsWith('_') ? Role.Modifier2 : Role.Modifier1;
  return name[0] !== name[0].toLowerCase() ? Role.Function : Role.Subject;
}

function word(source: SourceFile, spelling: string, at: string): Token {
  const system = spelling[0] === '•';
  const name = system ? spelling.slice(1) : spelling;
  if (name.includes('𝕣')) {
    if (!/^(𝕣|_𝕣_?)$/u.test(spelling)) reject(source, at, `𝕣 cannot be part of a name, as in ${spelling}`);
    return { kind: 'name', role: roleOfName(name), at, key: '𝕣', spelling, special: true };
  }
  if (NAME_START.test(name)) {
    const key = normalizeName(name);
    const role = roleOfName(name);
    return system
      ? { kind: 'system', role, at, key, spelling }
      : { kind: 'name', role, at, key, spelling, special: false };
  }
  if (system || name[0] === '_') reject(source, at, `A name must start with a letter, unlike ${spelling}`);
  const signed = /\de$/i.test(name) ? '. An exponent is written as in 1e3 or 1e¯3' : '';
  const hint = name[0] === '.' ? `. Did you mean 0${name}?` : signed;
  const value = parseNumber(name) ?? reject(source, at, `Malformed number ${spelling}${hint}`);
  return { kind: 'literal', role: Role.Subject, at, value };
}

const charAt = (text: string, offset: number): string =>
  (text.codePointAt(offset) ?? 0) > 0xffff ? text.slice(offset, offset + 2) : text.charAt(offset);

/** The index after the string literal that starts at `start`, or 0 if it is not closed. */
function stringEnd(text: string, start: number): number {
  let end = start;
  do end = text.indexOf('"', end + 1) + 1;
  while (end && text[end] === '"');
  return end;
}

function lineEnd(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return (LINE_END.exec(text) as RegExpExecArray).index;
}

const UNCLOSED_STRING = 'Unclosed string: there is no " to end it. Inside a string, " is written ""';
const UNCLOSED_CHARACTER =
  'Unclosed character: single quotes hold exactly one character, and a string takes double quotes';

/** `primitives` gives the role of each primitive's glyph. The string at the index `unclosed` is known to have no end. */
export function tokenize(source: SourceFile, primitives = PRIMITIVE_ROLES, unclosed?: number): Token[] {
  const { text, faults } = source;
  const tokens: Token[] = [];
  /** The first string of several lines, which is likelier than the last string to be the one that lacks a quote. */
  let suspect: number | undefined;
  function skip(at: string, offset: number, message?: string): void {
    if (message) fault(source, at, message);
    tokens.push({ kind: 'mark', text: FAULTY, at, offset });
  }
  let line = 1;
  let column = 1;
  for (let offset = 0; offset < text.length;) {
    const char = charAt(text, offset);
    let end = offset + char.length;
    if (char !== ' ' && char !== '\t') {
      const at = `${line}:${column}`;
      const role = primitives.get(char);
      if (role !== undefined) {
        tokens.push({ kind: 'primitive', role, at, glyph: char });
      } else if (char === '\n' || char === '\r' || char === '⋄' || char === ',') {
        tokens.push({ kind: 'mark', text: '⋄', at, offset });
      } else if (((WORD.lastIndex = offset), WORD.test(text))) {
        end = WORD.lastIndex;
        const token = recovering(source, () => word(source, text.slice(offset, end), at));
        if (token) tokens.push(token);
        else skip(at, offset);
      } else if (PUNCTUATION.includes(char)) {
        tokens.push({ kind: 'mark', text: char, at, offset });
      } else if (SPECIAL.includes(char)) {
        const index = SPECIAL.indexOf(char);
        const role = index < 5 ? Role.Subject : Role.Function;
        tokens.push({ kind: 'name', role, at, key: SPECIAL[index % 5], spelling: char, special: true });
      } else if (char === '#') {
        end = lineEnd(text, offset);
      } else if (char === '"') {
        end = offset === unclosed ? 0 : stringEnd(text, offset);
        if (end) {
          const value = text.slice(offset + 1, end - 1).replaceAll('""', '"');
          if (value.includes('\n')) suspect ??= offset;
          tokens.push({ kind: 'literal', role: Role.Subject, at, value: fromString(value) });
        } else if (faults && suspect !== undefined && unclosed === undefined) {
          faults.length = 0;
          return tokenize(source, primitives, suspect);
        } else {
          skip(at, offset, UNCLOSED_STRING);
          end = lineEnd(text, offset);
        }
      } else if (char === "'") {
        const value = charAt(text, end);
        if (text[end + value.length] === "'") {
          end += value.length + 1;
          tokens.push({ kind: 'literal', role: Role.Subject, at, value });
        } else {
          skip(at, offset, UNCLOSED_CHARACTER);
          end += text.slice(end, lineEnd(text, end)).indexOf("'") + 1;
        }
      } else if (char === '@') {
        tokens.push({ kind: 'literal', role: Role.Subject, at, value: '\0' });
      } else if (char === '·') {
        tokens.push({ kind: 'nothing', role: Role.Subject, at });
      } else {
        skip(at, offset, char === '•' ? '• must be followed by a name' : unknownCharacter(char));
      }
    }
    for (; offset < end; column++) {
      const code = text.codePointAt(offset) as number;
      offset += code > 0xffff ? 2 : 1;
      if (code === 10 || (code === 13 && text[offset] !== '\n')) [line, column] = [line + 1, 0];
    }
  }
  return tokens;
}
