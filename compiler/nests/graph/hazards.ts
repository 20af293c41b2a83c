// What may not be computed unless the program is sure to reach it.
import { is, nodesIn, type Expr, type Node, type Of } from './nodes.ts';

/** Whether a length rests on a check in a branch or a loop, and so is junk where that has not run. */
const restsOnCheck = (length: Expr): boolean =>
  [...nodesIn([length])].some((node) => node.kind === 'assume' && node.doubtful);

/** Whether an integer may be none if it is computed out of turn. */
export const mayBeJunk = (e: Expr): boolean => restsOnCheck(e) || [...nodesIn([e])].some(({ kind }) => kind === 'load');

/** Whether it reads from an item of a caller's Array, which is undefined if the index is out of range. */
function isItem(node: Node): boolean {
  if (node.kind === 'host' && node.form !== 'field' && node.form !== 'length' && node.form !== 'view') return false;
  const [whole] = node.args;
  return is(whole, 'load') || (is(whole, 'host') && isItem(whole));
}

/** Whether computing it out of turn could throw, or take without end. Any other node just gives junk. */
export function isRisky(node: Node): boolean {
  switch (node.kind) {
    case 'loop':
      return node.args[1] !== 0 || is(node.args[0], 'sequence') || node.apart || restsOnCheck(node.indices[0].to);
    case 'allocate':
      return restsOnCheck(node.args[0]);
    case 'host':
      // Of the runtime's searches, Bins alone can fail.
      if (node.name === 'onLists') return (node.args[0] as Of<'host'>).name.startsWith('bins');
      return node.name === 'cycled' ? restsOnCheck(node.args[1]) : isItem(node);
    case 'load':
      return isItem(node);
    default:
      return node.kind === 'check';
  }
}
