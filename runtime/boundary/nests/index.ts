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
export { place } from '../places.ts';
export { cannotTake, mustBe, notAmong, wrongLength } from '../typed/converter.ts';
export { cannotHold } from '../typed/integers.ts';
export { cycled, isTypedArray, scratch } from './buffers.ts';
export { placeGroups } from './groups.ts';
export { startOf, withInto } from './into.ts';
export { kernelFrom } from './kernels.ts';
export { onLists } from './lists.ts';
export { classifyStrings, gradeStrings, indexOfStrings } from './strings.ts';
export { asDoubles, checkImage, fromBigInts, isTensor, openTensor, toBigInts, toImage } from './tensors.ts';
export { codeAt, codePoints, textAt } from './text.ts';
