// Matching brackets, and mending those that do not match so that the rest can still be read.
import { fault, reject, type SourceFile } from './source.ts';
import { FAULTY, type Mark, type Token } from './tokens.ts';

/** Later passes recurse once for each level of brackets, and must stay within the engine's stack. */
export const MAX_NESTING = 1200;

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '⟨': '⟩', '[': ']' };

export const isOpener = (token: Token): token is Mark & { text: '(' | '{' | '⟨' | '[' } =>
  token.kind === 'mark' && '({⟨['.includes(token.text);

export const isCloser = (token: Token): token is Mark & { text: ')' | '}' | '⟩' | ']' } =>
  token.kind === 'mark' && ')}⟩]'.includes(token.text);

/** Reports the brackets that have no partner, and gives them. */
function findUnmatched(source: SourceFile, tokens: readonly Token[]): Set<Token> {
  const unmatched = new Set<Token>();
  const open: Mark[] = [];
  const reported = new Set<Mark>();
  function leaveOpen(marks: Mark[]): void {
    for (const mark of marks.reverse()) {
      if (!reported.has(mark))
        fault(source, mark.at, `Unclosed ${mark.text}: there is no ${CLOSERS[mark.text]} to end it`);
      unmatched.add(mark);
    }
  }
  for (const token of tokens) {
    if (isOpener(token) && open.push(token) > MAX_NESTING)
      reject(source, token.at, `Brackets nest more than ${MAX_NESTING} deep`);
    if (!isCloser(token)) continue;
    const last = open.at(-1);
    const partner = open.findLastIndex(({ text }) => CLOSERS[text] === token.text);
    if (!last) fault(source, token.at, `Unmatched ${token.text}`);
    else if (partner < 0 || (partner < open.length - 1 && parseInt(last.at) === parseInt(token.at))) {
      const expected = `Expected ${CLOSERS[last.text]} to close the ${last.text} at ${last.at}`;
      fault(source, token.at, `${expected}, but found ${token.text}`);
      reported.add(last);
    }
    if (partner < 0) unmatched.add(token);
    else leaveOpen(open.splice(partner).slice(1));
  }
  leaveOpen(open);
  return unmatched;
}

const columnOf = ({ at }: Token): number => Number(at.split(':')[1]);

/**
 * The tokens with every bracket matched. A parenthesis that was left open ends with its statement, and another
 * bracket before the next line that is indented no more than its own.
 */
export function balance(source: SourceFile, tokens: readonly Token[]): readonly Token[] {
  const unmatched = findUnmatched(source, tokens);
  if (!unmatched.size) return tokens;
  const balanced: Token[] = [];
  const open: { readonly mark: Mark; readonly indent: number }[] = [];
  function closeWhile(ends: (last: (typeof open)[number]) => boolean, place: Mark): void {
    for (let last; (last = open.at(-1)) && unmatched.has(last.mark) && ends(last); open.pop())
      balanced.push({ ...place, text: FAULTY }, { ...place, text: CLOSERS[last.mark.text] });
  }
  let indent = columnOf(tokens[0]);
  tokens.forEach((token, i) => {
    if (isOpener(token)) open.push({ mark: token, indent });
    if (isCloser(token)) {
      if (unmatched.has(token)) return balanced.push({ ...token, text: FAULTY });
      closeWhile(() => true, token);
      open.pop();
    } else if (token.kind === 'mark' && token.text === '⋄') {
      const next = tokens.at(i + 1);
      const endsLine = source.text[token.offset] === '\n';
      const startsLine = endsLine && !!next && !(next.kind === 'mark' && source.text[next.offset] === '\n');
      if (startsLine) indent = columnOf(next);
      closeWhile((last) => last.mark.text === '(' || (startsLine && indent <= last.indent), token);
    }
    return balanced.push(token);
  });
  closeWhile(() => true, { kind: 'mark', text: '', at: tokens[tokens.length - 1].at, offset: source.text.length });
  return balanced;
}
