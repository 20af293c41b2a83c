// What is kept of a statement that has a fault: the names that it uses and defines, so that they lead to no other errors.
import type { Item } from './expressions.ts';
import { Role, type Arrow, type Chain, type Link, type Name } from './tree.ts';

/** The names in a term that was meant as a pattern. */
function namesAt(item: Item): Name[] {
  if (item.kind === 'list') return item.items.flatMap(namesAt);
  if (item.kind === 'chain')
    return item.links.flatMap((link) => (link.kind === 'assign' && link.target.kind === 'name' ? link.target : []));
  return item.kind === 'name' && !item.special ? [item] : [];
}

const definitions = (item: Item, arrow: Arrow): Link[] =>
  namesAt(item).map((target) => ({ kind: 'assign', arrow, target, role: Role.Subject, at: target.at }));

const chainOf = (links: Link[], at: string): Chain => ({
  kind: 'chain',
  role: Role.Subject,
  at,
  start: undefined,
  links,
  salvaged: true,
});

/** `items` is not empty. */
export function salvage(items: readonly Item[]): Chain {
  const links: Link[] = [];
  /** The arrow that defines the next term to the left, and the one that defined the last. */
  let arrow: Arrow | undefined;
  let last: Arrow | undefined;
  for (const item of items.toReversed()) {
    if (item.kind === 'mark') {
      arrow = item.text === '←' || item.text === '⇐' ? item.text : item.text === '‿' ? last : arrow;
      continue;
    }
    if (arrow) links.push(...definitions(item, arrow));
    else links.push({ kind: 'call', f: item });
    [last, arrow] = [arrow, undefined];
  }
  return chainOf(links, items[0].at);
}

/** A header defines all that it names. */
export const salvageHeader = (items: readonly Item[], at: string): Chain =>
  chainOf(
    items.flatMap((item) => definitions(item, '←')),
    at,
  );
