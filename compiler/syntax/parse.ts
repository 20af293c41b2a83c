// Tokens to a syntax tree. This file follows brackets and splits statements, with a stack of its own.
import { toBlock, type Case } from './blocks.ts';
import { balance, isCloser, isOpener } from './brackets.ts';
import { parseStatement, type Item } from './expressions.ts';
import { parseHeader } from './headers.ts';
import { salvage, salvageHeader } from './salvage.ts';
import { fault, recovering, reject, type SourceFile } from './source.ts';
import { FAULTY, type Mark, type Token } from './tokens.ts';
import { Role, type Body, type Expression, type Name, type Statement } from './tree.ts';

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
  /** How many faults the source had when it opened. */
  readonly faults: number;
  /** A statement in it has had a fault. */
  spoiled?: boolean;
}

const currentCase = (frame: Frame): Case => frame.cases[frame.cases.length - 1];

const faultsIn = ({ faults }: SourceFile): number => faults?.length ?? 0;

const isFaulty = (items: readonly Item[]): boolean =>
  items.some((item) => item.kind === 'mark' && item.text === FAULTY);

/** A statement is not read once it has a fault, so it shows no others that follow from that. */
function spoil(frame: Frame, { at }: Token): void {
  frame.spoiled = true;
  frame.items.push({ kind: 'mark', text: FAULTY, at, offset: 0 });
}

/** Takes the statement so far, and reads it. Undefined if it has a fault. */
function takeItems<T>(source: SourceFile, frame: Frame, read: (items: Item[]) => T): T | undefined {
  const { items } = frame;
  frame.items = [];
  return isFaulty(items) ? undefined : recovering(source, () => read(items));
}

function asExpression(source: SourceFile, statement: Statement): Expression {
  if (statement.kind !== 'export' && statement.kind !== 'predicate') return statement;
  return reject(source, statement.at, 'An export with no value must be a statement of its own');
}

function takeExpression(source: SourceFile, frame: Frame): Expression {
  const { items } = frame;
  return takeItems(source, frame, () => asExpression(source, parseStatement(source, items))) ?? salvage(items);
}

function endStatement(source: SourceFile, frame: Frame): void {
  const { items, open } = frame;
  if (!items.length) return;
  currentCase(frame).statements.push(
    open && open.text !== '{'
      ? takeExpression(source, frame)
      : (takeItems(source, frame, () => parseStatement(source, items)) ?? salvage(items)),
  );
}

/** The term that a frame makes when `close` ends it at token `last`. */
function closeFrame(source: SourceFile, frame: Frame, close: Mark, last: number): Expression {
  endStatement(source, frame);
  const { at, text: bracket, offset } = frame.open as Mark;
  if (bracket === '{') {
    const text = source.text.slice(offset, close.offset + 1);
    return toBlock(source, frame.cases, frame.specials ?? [], {
      at,
      text,
      size: last - frame.first,
      height: frame.height,
    });
  }
  const items = currentCase(frame).statements as Expression[];
  if (bracket === '(' && items.length === 1) {
    items[0].grouped = true;
    return items[0];
  }
  if (bracket === '(' && !items.length) fault(source, at, 'Empty parentheses. The empty list is ⟨⟩');
  return { kind: 'list', role: Role.Subject, at, items, merge: bracket === '[' };
}

function addField(source: SourceFile, frame: Frame, dot: Mark, name: Token | undefined): void {
  const target = frame.items.at(-1);
  if (name?.kind !== 'name' || name.special) reject(source, dot.at, "A dot must be followed by a field's name");
  if (!target || target.kind === 'mark' || target.role !== Role.Subject) {
    reject(source, dot.at, 'A dot must follow a namespace, spelled as a subject');
  }
  const field = target.kind === 'field' ? target : { target, names: [] as Name[] };
  field.names.push(name);
  frame.items.splice(-1, 1, { kind: 'field', role: name.role, at: name.at, target: field.target, names: field.names });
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
    const { items } = frame;
    body.header = takeItems(source, frame, () => parseHeader(source, items, mark.at));
    if (!body.header) body.statements.push({ kind: 'predicate', at: mark.at, test: salvageHeader(items, mark.at) });
  } else {
    if (!frame.items.length) reject(source, mark.at, '? needs a condition on its left');
    body.statements.push({ kind: 'predicate', at: mark.at, test: takeExpression(source, frame) });
  }
}

const NO_SEPARATOR = 'Parentheses hold one expression, with no separator or line break. A list is written ⟨a, b⟩';

/** Adds a mark that is no bracket and no separator. `next` is the token after it. */
function addMark(source: SourceFile, frame: Frame, mark: Mark, next: Token | undefined): void {
  if (';:?'.includes(mark.text)) punctuateBlock(source, frame, mark);
  else if (mark.text === '.') addField(source, frame, mark, next);
  else frame.items.push(mark);
}

export function parse(source: SourceFile, given: readonly Token[]): Body {
  const tokens = balance(source, given);
  const markAt = (index: number): string | undefined => {
    const token = tokens.at(index);
    return token?.kind === 'mark' ? token.text : undefined;
  };
  const outer: Frame[] = [];
  const ends: number[] = [];
  let frame: Frame = { first: 0, cases: [{ at: '1:1', statements: [] }], items: [], height: 0, faults: 0 };
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const faults = faultsIn(source);
    if (token.kind !== 'mark') {
      const special = token.kind === 'name' && token.special;
      if (special && !frame.specials) fault(source, token.at, `${token.spelling} can only be used inside a block`);
      else frame.items.push(token);
      if (special) frame.specials?.push(token);
    } else if (token.text === '⋄') {
      while (markAt(i + 1) === '⋄') i++;
      if (frame.open?.text === '(') {
        if (!isFaulty(frame.items)) fault(source, frame.open.at, NO_SEPARATOR);
      } else if (markAt(i + 1) !== ':' && markAt(i + 1) !== '?') {
        if (!frame.open && frame.items.length) ends.push(token.offset);
        endStatement(source, frame);
        continue;
      }
    } else if (isOpener(token)) {
      outer.push(frame);
      const specials: Name[] | undefined = token.text === '{' ? [] : frame.specials;
      const cases = [{ at: token.at, statements: [] }];
      frame = { open: token, first: i + 1, cases, specials, items: [], height: 0, faults };
    } else if (isCloser(token)) {
      const inner: Frame = frame;
      frame = outer.pop() as Frame;
      frame.items.push(closeFrame(source, inner, token, i));
      frame.height = Math.max(frame.height, inner.height + (token.text === '}' ? 1 : 0));
      if (inner.spoiled || faultsIn(source) > inner.faults) spoil(frame, token);
      continue;
    } else {
      const added = recovering(source, () => (addMark(source, frame, token, tokens.at(i + 1)), true));
      if (token.text === '.' && tokens.at(i + 1)?.kind === 'name') i++;
      if (!added || token.text === FAULTY) spoil(frame, token);
      continue;
    }
    if (faultsIn(source) > faults) spoil(frame, token);
  }
  endStatement(source, frame);
  const { at, statements } = currentCase(frame);
  if (!statements.length) fault(source, at, 'The program is empty');
  return { at, header: {}, statements, ends };
}
