// Tokens to a syntax tree. This file matches brackets and splits statements, with a stack of its own.
import { toBlock, type Case } from './blocks.ts';
import { parseStatement, type Item } from './expressions.ts';
import { parseHeader } from './headers.ts';
import { reject, type SourceFile } from './source.ts';
import type { Mark, Token } from './tokens.ts';
import { Role, type Body, type Expression, type Name, type Statement } from './tree.ts';

/** Later passes recurse once for each level of brackets, and must stay within the engine's stack. */
export const MAX_NESTING = 1200;

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '⟨': '⟩', '[': ']' };

/** What a block's punctuation means in other languages. */
const ELSEWHERE: Readonly<Record<string, string>> = {
  ';': '. Statements are separated by ⋄ or a line break',
  ':': '. A name is defined with ←',
  '?': ', as in {𝕩<0 ? -𝕩 ; 𝕩}',
};

/** An open bracket, or the program. */
interface Frame {
  readonly open?: Mark;
  /** The index of the first token inside. */
  readonly first: number;
  /** Only a block has more than one. */
  readonly cases: Case[];
  /** Of the nearest block; undefined outside any. */
  readonly specials?: Name[];
  /** The statement so far. */
  items: Item[];
  /** How deep blocks nest inside it. */
  height: number;
}

const currentCase = (frame: Frame): Case => frame.cases[frame.cases.length - 1];

function endStatement(source: SourceFile, frame: Frame): void {
  if (frame.items.length) currentCase(frame).statements.push(parseStatement(source, frame.items));
  frame.items = [];
}

function asExpression(source: SourceFile, statement: Statement): Expression {
  if (statement.kind !== 'export' && statement.kind !== 'predicate') return statement;
  return reject(source, statement.at, 'An export with no value must be a statement of its own');
}

/** The term that a frame makes when `close` ends it at token `last`. */
function closeFrame(source: SourceFile, frame: Frame, close: Mark, last: number): Expression {
  const { open } = frame;
  if (!open) reject(source, close.at, `Unmatched ${close.text}`);
  if (CLOSERS[open.text] !== close.text) {
    reject(
      source,
      close.at,
      `Expected ${CLOSERS[open.text]} to close the ${open.text} at ${open.at}, but found ${close.text}`,
    );
  }
  endStatement(source, frame);
  const { at } = open;
  if (open.text === '{') {
    const text = source.text.slice(open.offset, close.offset + 1);
    return toBlock(source, frame.cases, frame.specials ?? [], {
      at,
      text,
      size: last - frame.first,
      height: frame.height,
    });
  }
  const items = currentCase(frame).statements.map((statement) => asExpression(source, statement));
  if (open.text !== '(') return { kind: 'list', role: Role.Subject, at, items, merge: open.text === '[' };
  if (!items.length) reject(source, at, 'Empty parentheses. The empty list is ⟨⟩');
  items[0].grouped = true;
  return items[0];
}

function addField(source: SourceFile, frame: Frame, dot: Mark, name: Token | undefined): void {
  const target = frame.items.pop();
  if (name?.kind !== 'name' || name.special) reject(source, dot.at, "A dot must be followed by a field's name");
  if (!target || target.kind === 'mark' || target.role !== Role.Subject) {
    reject(source, dot.at, 'A dot must follow a namespace, spelled as a subject');
  }
  const field = target.kind === 'field' ? target : { target, names: [] as Name[] };
  field.names.push(name);
  frame.items.push({ kind: 'field', role: name.role, at: name.at, target: field.target, names: field.names });
}

/** Handles `;`, `:` and `?`. */
function punctuateBlock(source: SourceFile, frame: Frame, mark: Mark): void {
  if (frame.open?.text !== '{')
    reject(source, mark.at, `${mark.text} can only stand directly inside a block${ELSEWHERE[mark.text]}`);
  const body = currentCase(frame);
  if (mark.text === ';') {
    endStatement(source, frame);
    frame.cases.push({ at: mark.at, statements: [] });
  } else if (mark.text === ':') {
    if (body.header || body.statements.length)
      reject(source, mark.at, 'A header must start its body; bodies are separated by ;');
    body.header = parseHeader(source, frame.items, mark.at);
  } else {
    if (!frame.items.length) reject(source, mark.at, '? needs a condition on its left');
    body.statements.push({
      kind: 'predicate',
      at: mark.at,
      test: asExpression(source, parseStatement(source, frame.items)),
    });
  }
  frame.items = [];
}

export function parse(source: SourceFile, tokens: readonly Token[]): Body {
  const markAt = (index: number): string | undefined => {
    const token = tokens.at(index);
    return token?.kind === 'mark' ? token.text : undefined;
  };
  const outer: Frame[] = [];
  let frame: Frame = { first: 0, cases: [{ at: '1:1', statements: [] }], items: [], height: 0 };
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (token.kind !== 'mark') {
      if (token.kind === 'name' && token.special) {
        if (!frame.specials) reject(source, token.at, `${token.spelling} can only be used inside a block`);
        frame.specials.push(token);
      }
      frame.items.push(token);
    } else if (token.text === '⋄') {
      if (frame.open?.text === '(') {
        reject(
          source,
          frame.open.at,
          'Parentheses hold one expression, with no separator or line break. A list is written ⟨a, b⟩',
        );
      }
      while (markAt(i + 1) === '⋄') i++;
      if (markAt(i + 1) !== ':' && markAt(i + 1) !== '?') endStatement(source, frame);
    } else if (token.text in CLOSERS) {
      if (outer.push(frame) > MAX_NESTING) reject(source, token.at, `Brackets nest more than ${MAX_NESTING} deep`);
      const specials: Name[] | undefined = token.text === '{' ? [] : frame.specials;
      frame = { open: token, first: i + 1, cases: [{ at: token.at, statements: [] }], specials, items: [], height: 0 };
    } else if (')}⟩]'.includes(token.text)) {
      const term = closeFrame(source, frame, token, i);
      const height: number = frame.height + (token.text === '}' ? 1 : 0);
      frame = outer.pop() as Frame;
      frame.height = Math.max(frame.height, height);
      frame.items.push(term);
    } else if (';:?'.includes(token.text)) {
      punctuateBlock(source, frame, token);
    } else if (token.text === '.') {
      addField(source, frame, token, tokens.at(++i));
    } else {
      frame.items.push(token);
    }
  }
  if (frame.open)
    reject(source, frame.open.at, `Unclosed ${frame.open.text}: there is no ${CLOSERS[frame.open.text]} to end it`);
  endStatement(source, frame);
  const { at, statements } = currentCase(frame);
  if (!statements.length) reject(source, at, 'The program is empty');
  return { at, header: {}, statements };
}
