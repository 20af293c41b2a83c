// The object that stands for a namespace in JavaScript.
import { INSPECT } from './keys.ts';

export function withGetters(
  names: readonly string[],
  getterOf: (name: string, index: number) => () => unknown,
): object {
  const face = {};
  names.forEach((name, index) => Object.defineProperty(face, name, { enumerable: true, get: getterOf(name, index) }));
  return Object.defineProperty(face, INSPECT, { value: () => ({ ...face }) });
}
