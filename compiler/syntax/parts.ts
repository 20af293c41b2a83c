// The parts of a node of the syntax tree.
import type { Block, Expression, Statement } from './tree.ts';

/** The expressions in it. But for a chain, the first is the leftmost. */
export function partsOf(node: Exclude<Statement, Block>): readonly (Expression | undefined)[] {
  switch (node.kind) {
    case 'predicate':
      return [node.test];
    case 'field':
      return [node.target];
    case 'list':
      return node.items;
    case 'derived':
      return [node.operand, ...node.modifiers.flatMap(({ modifier, right }) => [modifier, right])];
    case 'train':
      return node.parts;
    case 'chain':
      return [
        node.start,
        ...node.links.flatMap((link) =>
          link.kind === 'assign' ? [] : [link.f, link.kind === 'call' ? link.w : undefined],
        ),
      ];
    case 'literal':
    case 'primitive':
    case 'system':
    case 'name':
    case 'nothing':
    case 'export':
      return [];
  }
}
