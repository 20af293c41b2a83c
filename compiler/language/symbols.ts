// A file's definitions, each with those in the block that it names.
import type { Block, Role } from '../syntax/tree.ts';
import type { Document, Span } from './document.ts';
import { isExported, type Origin } from './outline.ts';

export interface Definition {
  readonly spelling: string;
  readonly role: Role;
  readonly exported: boolean;
  /** Of the name, and from there to the end of its block. */
  readonly name: Span;
  readonly whole: Span;
  readonly inner: Definition[];
}

const blockOf = (origin: Origin | undefined): Block | undefined =>
  origin?.kind === 'block'
    ? origin.node
    : origin?.kind === 'result' && origin.of.kind === 'block'
      ? origin.of.node
      : undefined;

export function definitionsIn(document: Document): Definition[] {
  const { definitions, origins } = document.outline;
  const all = [...definitions]
    .filter(([, { use }]) => use === 'define')
    .map(([variable, { name }]): Definition => {
      const span = document.spanOf(name.at);
      const block = blockOf(origins.get(variable)?.[0]);
      const to = block ? document.offsetOf(block.at) + block.text.length : span.to;
      const exported = isExported(variable);
      const whole = { from: span.from, to: Math.min(Math.max(to, span.to), document.text.length) };
      return { spelling: name.spelling, role: name.role, exported, name: span, whole, inner: [] };
    });
  const top: Definition[] = [];
  const open: Definition[] = [];
  for (const each of all.sort((a, b) => a.name.from - b.name.from)) {
    while (open.length && (open.at(-1) as Definition).whole.to < each.whole.to) open.pop();
    (open.at(-1)?.inner ?? top).push(each);
    open.push(each);
  }
  return top;
}
