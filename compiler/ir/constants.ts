// Constant operands, and the facts that hold of a known value.
import { elementsOf } from '../../runtime/arrays/storage.ts';
import { isArray, isFlat, isText, type Value } from '../../runtime/values/types.ts';
import { Type, UNKNOWN, type Facts, type Range } from './facts.ts';
import type { Constant, Link } from './nodes.ts';

export const OPERATION: Facts = { types: Type.Operation, elements: 0 };
export const MAYBE_NOTHING: Facts = { ...UNKNOWN, types: Type.Any | Type.Nothing };

function rangeOf(numbers: ArrayLike<number>): Range | undefined {
  let [min, max, int] = [Infinity, -Infinity, true];
  for (let i = 0; i < numbers.length; i++) {
    min = Math.min(min, numbers[i]);
    max = Math.max(max, numbers[i]);
    int &&= Number.isInteger(numbers[i]);
  }
  return min <= max ? { min: min + 0, max: max + 0, int } : undefined;
}

function factsOf(value: Value | undefined): Facts {
  if (typeof value === 'number') return { types: Type.Number, elements: 0, range: rangeOf([value]) };
  if (typeof value === 'string') return { types: Type.Char, elements: 0 };
  if (typeof value === 'function') return OPERATION;
  if (!isArray(value)) return { types: value ? Type.Namespace : Type.Nothing, elements: 0 };
  const rank = value.shape.length;
  if (!isFlat(value)) return { types: Type.Array, elements: Type.Any, rank };
  if (isText(value)) return { types: Type.Array, elements: Type.Char, rank };
  return { types: Type.Array, elements: Type.Number, rank, range: rangeOf(elementsOf(value)) };
}

export const constant = (value: Value | undefined): Constant => ({ kind: 'constant', value, facts: factsOf(value) });

export const link = (name: string, facts = OPERATION): Link => ({ kind: 'link', name, facts });

export const NOTHING = constant(undefined);

/** Of something that emitted code passes around and that is no BQN value. */
export const NO_VALUE: Facts = { types: 0, elements: 0 };

/** The runtime's description of one of its folds, such as `sum`. */
export const foldLink = (name: string): Link => link(`${name}Fold`, NO_VALUE);
