// The small helpers of loop nests. Only `onLists` needs anything else of the runtime.
export { powerTable } from '../../arithmetic/powers.ts';
export { parseDecimal } from '../../system/decimals.ts';
export {
  angle,
  choose as combinations,
  erf,
  erfc,
  factorial,
  gcd,
  hypot,
  lcm,
  logFactorial,
} from '../../system/math/special.ts';
export * from '../../values/messages.ts';
export { cannotHold, cannotTake, mustBe, notAmong, wrongLength } from '../misfits.ts';
export { place } from '../places.ts';
export { cycled, isTypedArray, scratch } from './buffers.ts';
export { placeGroups } from './groups.ts';
export { startOf, withInto } from './into.ts';
export { kernelFrom } from './kernels.ts';
export { onLists } from './lists.ts';
export { classifyStrings, gradeStrings, indexOfStrings } from './strings.ts';
export { asDoubles, checkImage, fromBigInts, isTensor, openTensor, toBigInts, toImage } from './tensors.ts';
export { codeAt, codePoints, textAt } from './text.ts';
