// The small helpers of loop nests. Only `onLists` needs anything else of the runtime.
export * from '../../values/messages.ts';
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
export { powerTable } from '../../arithmetic/powers.ts';
export { place } from '../places.ts';
export { cannotTake, mustBe, wrongLength } from '../typed/converter.ts';
export { cannotHold } from '../typed/integers.ts';
export { cycled, isTypedArray, scratch } from './buffers.ts';
export { startOf, withInto } from './into.ts';
export { kernelFrom } from './kernels.ts';
export { onLists } from './lists.ts';
export { codeAt, codePoints } from './text.ts';
