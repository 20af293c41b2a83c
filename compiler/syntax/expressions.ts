// The grammar of one statement, whose brackets have already become single terms.
import { toPattern, toUncheckedPattern } from './patterns.ts';
import { describeRole, reject, type SourceFile } from './source.ts';
import { suggestForCall, suggestForPair } from './suggestions.ts';
import type { Mark } from './tokens.ts';
import { Role, type Arrow, type Derived, type Expression, type Link, type Statement } from './tree.ts';

export type Item = Expression | Mark;

const isModifier = (term: Expression): boolean => term.role >= Role.Modifier1;

const isMark = (item: Item | undefined, text: string): boolean => item?.kind === 'mark' && item.text === text;

/** The items with each strand made one list. */
export function joinStrands(source: SourceFile, items: Item[]): Item[] {
  const joined: Item[] = [];
  for (let i = 0; i < items.length; i++) {
    const first = items[i];
    if (first.kind === 'mark' || !isMark(items[i + 1], '‿')) {
      if (isMark(first, '‿')) reject(source, first.at, '‿ needs a value on each side');
      joined.push(first);
      continue;
    }
    const strand = [first];
    for (; isMark(items[i + 1], '‿'); i += 2) {
      const next = items.at(i + 2);
      if (!next || next.kind === 'mark') reject(source, items[i + 1].at, '‿ needs a value on each side');
      strand.push(next);
    }
    joined.push({ kind: 'list', role: Role.Subject, at: first.at, items: strand, merge: false });
  }
  return joined;
}

/** The terms with each modifier joined to its operands, which leaves only subjects and functions. */
function applyModifiers(source: SourceFile, terms: Expression[]): Expression[] {
  const result: Expression[] = [];
  for (let i = 0; i < terms.length;) {
    const operand = terms[i++];
    if (isModifier(operand)) reject(source, operand.at, 'This modifier needs an operand on its left');
    const modifiers: Derived['modifiers'] = [];
    while (i < terms.length && isModifier(terms[i])) {
      const modifier = terms[i++];
      const right = modifier.role === Role.Modifier2 ? terms.at(i++) : undefined;
      if (modifier.role === Role.Modifier2 && (!right || isModifier(right))) {
        reject(source, modifier.at, 'This 2-modifier needs an operand on its right');
      }
      modifiers.push({ modifier, right });
    }
    const at = modifiers.at(-1)?.modifier.at;
    result.push(at ? { kind: 'derived', role: Role.Function, at, operand, modifiers } : operand);
  }
  return result;
}

/** Adds the calls that `terms` make on a subject to their right. */
function addCalls(source: SourceFile, terms: Expression[], subject: Expression, links: Link[]): void {
  for (let i = terms.length - 1; i >= 0; i--) {
    const f = terms[i];
    const right = terms[i + 1] ?? subject;
    if (f.role === Role.Subject) reject(source, right.at, `Two subjects side by side. ${suggestForPair(f, right)}`);
    links.push({ kind: 'call', f, w: terms[i - 1]?.role === Role.Subject ? terms[--i] : undefined });
  }
}

function toTrain(source: SourceFile, parts: Expression[]): Expression {
  for (let i = parts.length - 2; i >= 0; i -= 2) {
    if (parts[i].role !== Role.Subject) continue;
    const last = parts[parts.length - 1];
    reject(source, last.at, `This function needs an argument on its right. ${suggestForCall(last)}`);
  }
  return parts.length === 1 ? parts[0] : { kind: 'train', role: Role.Function, at: parts[0].at, parts };
}

/** The right-most expression of a statement, with its calls added to `links`. */
function parseStart(source: SourceFile, terms: Expression[], links: Link[]): Expression {
  if (terms.length === 1) return terms[0];
  const parts = applyModifiers(source, terms);
  if (parts[parts.length - 1].role === Role.Function) return toTrain(source, parts);
  const start = parts.pop() as Expression;
  addCalls(source, parts, start, links);
  return start;
}

/** Adds the assignment that `terms` and `mark` make of a value in this role, and the calls made on its result. */
function addAssignment(
  source: SourceFile,
  terms: Expression[],
  mark: Mark,
  role: Role | undefined,
  links: Link[],
): void {
  const arrow = mark.text as Arrow;
  if (!terms.length) reject(source, mark.at, `${arrow} needs a name on its left`);
  const parts = terms.length === 1 ? terms : applyModifiers(source, terms);
  let last = parts.pop() as Expression;
  if (arrow === '↩' && !role && last.role === Role.Function && parts.at(-1)?.role === Role.Subject) {
    const f = last;
    last = parts.pop() as Expression;
    links.push({ kind: 'modify', target: toPattern(source, last, 'modify'), f });
  } else {
    if (role === undefined) reject(source, mark.at, `${arrow} needs a value on its right`);
    if (parts.length && (role || last.role)) {
      const problem = role
        ? `An assignment of ${describeRole(role)} needs parentheses here`
        : 'Only ↩ can follow a function';
      reject(source, mark.at, problem);
    }
    const read = arrow === '⇐' ? toUncheckedPattern : toPattern;
    const target = read(source, last, arrow === '↩' ? 'change' : 'define');
    links.push({ kind: 'assign', arrow, target, role: last.role, at: mark.at });
  }
  addCalls(source, parts, last, links);
}

/** `items` is not empty, and its marks are `‿` and arrows. */
export function parseStatement(source: SourceFile, items: Item[]): Statement {
  if (items.length === 1 && items[0].kind !== 'mark') return items[0];
  const segments: Expression[][] = [[]];
  const arrows: Mark[] = [];
  for (const item of joinStrands(source, items)) {
    if (item.kind !== 'mark') segments[arrows.length].push(item);
    else segments[arrows.push(item)] = [];
  }
  const last = segments[arrows.length];
  if (!last.length && arrows.length === 1 && arrows[0].text === '⇐' && segments[0].length < 2) {
    const target = segments[0].at(0);
    return { kind: 'export', at: arrows[0].at, target: target && toPattern(source, target, 'define') };
  }
  const links: Link[] = [];
  const start = last.length ? parseStart(source, last, links) : undefined;
  for (let i = arrows.length - 1; i >= 0; i--) {
    addAssignment(source, segments[i], arrows[i], start?.role ?? (links.length ? Role.Subject : undefined), links);
  }
  if (start && !links.length) return start;
  return { kind: 'chain', role: start?.role ?? Role.Subject, at: items[0].at, start, links };
}
