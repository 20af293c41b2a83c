// The fast path of `•BQN`, which most programs use to read a number or a list from their input.
import { list } from '../../runtime/arrays/elements.ts';
import type { Value } from '../../runtime/values/types.ts';
import { parse } from '../syntax/parse.ts';
import type { SourceFile } from '../syntax/source.ts';
import { parseNumber, tokenize, type Token } from '../syntax/tokens.ts';
import type { Chain, Statement } from '../syntax/tree.ts';

/** `-n`, which is how most inputs write a negative number. It is the only primitive that gets this far. */
function negated({ start, links: [link, more] }: Chain): number | undefined {
  const monadic = !more && link.kind === 'call' && link.f.kind === 'primitive' && !link.w;
  return monadic && start?.kind === 'literal' && typeof start.value === 'number' ? 0 - start.value : undefined;
}

function valueOf(node: Statement): Value | undefined {
  if (node.kind === 'literal') return node.value;
  if (node.kind === 'chain') return negated(node);
  if (node.kind !== 'list' || node.merge) return undefined;
  const items = node.items.map(valueOf);
  return items.includes(undefined) ? undefined : list(items as Value[]);
}

const isInLiterals = (token: Token): boolean =>
  token.kind === 'primitive' ? token.glyph === '-' : token.kind === 'literal' || token.kind === 'mark';

/** The value of a program that is one literal, or lists of them. */
export function readLiteral(source: SourceFile): Value | undefined {
  const { text } = source;
  if (/^-?\d+$/.test(text)) return Number(text);
  const number = parseNumber(text);
  if (number !== undefined && !/\._|^¯?_*\./.test(text)) return number;
  const tokens = tokenize(source);
  if (!tokens.every(isInLiterals)) return undefined;
  const { statements } = parse(source, tokens);
  return statements.length === 1 ? valueOf(statements[0]) : undefined;
}
