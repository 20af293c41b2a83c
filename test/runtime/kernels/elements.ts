// Sources of elements for each typed storage.
import { Kind, type TypedKind } from '../../../runtime/values/types.ts';
import type { Dice } from '../primitives/support.ts';

type Source = readonly [kind: TypedKind, next: (dice: Dice) => number];

/** Any integer of this many bits, and often one at an end of the range. */
const signed = (bits: number) => (dice: Dice) =>
  (dice.below(6) ? dice.below(2 ** bits) : dice.of([0, 2 ** bits - 1])) - 2 ** (bits - 1);

export const SOURCES: readonly Source[] = [
  [Kind.Bit, (dice) => dice.below(2)],
  [Kind.Bit, (dice) => +!dice.below(90)],
  [Kind.Bit, (dice) => +!!dice.below(90)],
  [Kind.I8, (dice) => dice.below(4)],
  [Kind.I8, signed(8)],
  [Kind.I16, (dice) => dice.below(300)],
  [Kind.I16, signed(16)],
  [Kind.I32, (dice) => dice.below(9) - 4],
  [Kind.I32, signed(32)],
  [Kind.F64, (dice) => dice.below(40) - 20],
  [Kind.F64, (dice) => (dice.below(2000) - 1000) / 7],
  [Kind.F64, (dice) => (dice.below(30) ? dice.below(5) / 2 : dice.of([NaN, -0, Infinity, -Infinity, 2 ** 31]))],
  [Kind.I8Text, (dice) => 97 + dice.below(3)],
  [Kind.I16Text, (dice) => dice.of([32, 97, 955, 32767])],
  [Kind.I32Text, (dice) => dice.of([32, 97, 120169])],
];
