// What the function of any nest starts from.
import * as b from '../../emit/builders.ts';
import type { Linker } from '../../ir/nodes.ts';
import type { Node } from '../graph/nodes.ts';
import { Placement } from '../graph/placement.ts';
import { Scope } from './scope.ts';
import { isFixed } from './statements.ts';

/** The scope of a function that may have so many statements. */
export function topScope(module: Linker, statements: number, identifier = b.id): Scope {
  const fixed = new Map<Node, boolean>();
  const isOutside = (node: Node): boolean => fixed.get(node) ?? (fixed.set(node, isFixed(node)).get(node) as boolean);
  const localName = (hint: string): string => module.localName(hint);
  return new Scope({ placement: new Placement(), isOutside, localName, identifier, budget: { statements } });
}

/** A module that keeps nothing, to see whether a nest can be written. */
export const NOWHERE: Linker = { runtime: b.id, hoist: b.id, localName: (hint) => hint, source: () => b.UNDEFINED };
