// Reading an expression again as the target of an assignment or a part of a header.
import { describeRole, reject, type SourceFile } from './source.ts';
import type { Entry, Expression, Pattern } from './tree.ts';

/** What the pattern is for, which decides what it may hold. */
export type PatternUse = 'define' | 'change' | 'modify' | 'header';

function toEntry(source: SourceFile, node: Expression, merge: boolean, use: PatternUse): Entry {
  if (node.kind === 'chain' && node.links.length === 1 && !node.grouped && !merge && use !== 'modify') {
    const [link] = node.links;
    const field = node.start;
    if (link.kind === 'assign' && link.arrow === '⇐' && field?.kind === 'name' && !field.special && !field.grouped) {
      if (link.role && link.role !== field.role)
        reject(source, link.at, `An alias spelled as ${describeRole(link.role)} needs its field spelled the same way`);
      return { target: link.target, key: field.key, alias: field };
    }
  }
  const key = node.kind === 'name' && !node.special ? node.key : undefined;
  return { target: toUncheckedPattern(source, node, use), key };
}

/**
 * The pattern's structure, with any leaves. The left of `⇐` may turn out to be an alias inside a larger pattern,
 * and only that one's use tells which leaves are allowed.
 */
export function toUncheckedPattern(source: SourceFile, node: Expression, use: PatternUse): Pattern {
  switch (node.kind) {
    case 'name':
    case 'nothing':
    case 'literal':
      return node;
    case 'list': {
      const { at, merge, items } = node;
      if (merge && !items.length && use === 'modify') reject(source, at, '[] has no value to modify');
      return { kind: 'list', at, merge, entries: items.map((item) => toEntry(source, item, merge, use)) };
    }
    case 'field':
      return reject(source, node.at, 'Cannot assign to a field: only code inside a namespace can change it');
    default: {
      const place = use === 'header' ? 'A header can hold only names, literals' : 'An assignment can set only names';
      return reject(source, node.at, `${place} and lists of them`);
    }
  }
}

export function checkLeaves(source: SourceFile, pattern: Pattern, use: PatternUse): void {
  switch (pattern.kind) {
    case 'name':
      if (pattern.special && use !== 'change' && use !== 'modify')
        reject(source, pattern.at, `${pattern.spelling} cannot be defined; ↩ can change it`);
      return;
    case 'nothing':
      if (use === 'modify') reject(source, pattern.at, '· has no value to modify');
      return;
    case 'literal':
      if (use !== 'header') reject(source, pattern.at, 'Cannot assign to a literal');
      return;
    case 'list':
      for (const { target } of pattern.entries) checkLeaves(source, target, use);
  }
}

export function toPattern(source: SourceFile, node: Expression, use: PatternUse): Pattern {
  const pattern = toUncheckedPattern(source, node, use);
  checkLeaves(source, pattern, use);
  return pattern;
}
