// What may not be computed unless the program is sure to reach it.
import { is, nodesIn, type Expr, type Node, type Of } from './nodes.ts';

/** Whether a length rests on a check in a branch or a loop, and so is junk where that has not run. */
const restsOnCheck = (length: Expr): boolean =>
  [...nodesIn([length])].some((node) => node.kind === 'assume' && node.doubtful);

/** Whether an integer may be none if it is computed out of turn. */
export const mayBeJunk = (e: Expr): boolean => restsOnCheck(e) || [...nodesIn([e])].some(({ kind }) => kind === 'load');

/** Whether it is a load, at anything but the index of a loop over that very array. */
function mayMiss(node: Node): boolean {
  if (node.kind !== 'load') return false;
  const [list, index] = node.args;
  return !(
    is(index, 'index') &&
    index.from === 0 &&
    is(index.to, 'host') &&
    index.to.form === 'length' &&
    index.to.args[0] === list
  );
}

/** Whether it reads from an item of a caller's Array, which is undefined if the index is out of range. */
function isItem(node: Node): boolean {
  if (node.kind === 'host' && node.name === 'codePoints') return [...nodesIn(node.args)].some(mayMiss);
  if (node.kind === 'host' && node.form !== 'field' && node.form !== 'length' && node.form !== 'view') return false;
  const [whole] = node.args;
  return is(whole, 'load') ? mayMiss(whole) || isItem(whole) : is(whole, 'host') && isItem(whole);
}

/** The helpers that check what they are given, or would fail on junk. */
const MAY_THROW = 'asDoubles fromBigInts toBigInts openTensor checkImage toImage placeGroups textAt gradeStrings'.split(
  ' ',
);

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
      if (node.form === 'helper' && MAY_THROW.includes(node.name)) return true;
      return node.name === 'cycled' ? restsOnCheck(node.args[1]) : isItem(node);
    case 'load':
      // The groups of `placeGroups` may have no order.
      return (
        isItem(node) || (is(node.args[0], 'host') && node.args[0].form === 'field' && node.args[0].name === 'order')
      );
    default:
      return node.kind === 'check';
  }
}
