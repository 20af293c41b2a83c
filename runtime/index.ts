// bqn2js/runtime: the public classes and constructors for values that cross between JavaScript and BQN.
export { BQNArray } from './boundary/array.ts';
export { BQNChar } from './boundary/char.ts';
export { array, char } from './boundary/constructors.ts';
export type { BQNFunction, BQNInput, BQNNamespace, BQNValue } from './boundary/types.ts';
export { BQNError } from './values/errors.ts';
