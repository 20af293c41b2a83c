// The names in a bundle's code.
import type { Node } from 'estree';
import { walk } from 'estree-walker';

/** All that it mentions, in order. Those that it changes are added to `assigned`. */
export function namesIn(root: Node, assigned = new Set<string>()): Set<string> {
  const names = new Set<string>();
  walk(root, {
    enter(node, parent, key) {
      const target =
        node.type === 'AssignmentExpression' ? node.left : node.type === 'UpdateExpression' && node.argument;
      if (target && target.type !== 'MemberExpression') for (const name of namesIn(target)) assigned.add(name);
      const isLabel = (key === 'key' || key === 'property') && !(parent as { computed?: boolean }).computed;
      if (node.type === 'Identifier' && !isLabel) names.add(node.name);
    },
  });
  return names;
}
