// Lining up the two arguments of a search: the cells of one with the major cells of the other.
import { listShape, UNIT } from '../core/arrays.ts';
import { fail, showShape } from '../core/errors.ts';
import type { Arr, Shape } from '../core/values.ts';

/** The axes of `sought` that remain outside its cells of the same rank as the major cells of `principal`. */
export function frameOf(glyph: string, principal: Arr, sought: Arr): Shape {
  if (principal.shape.length === 1) return sought.shape;
  const rank = sought.shape.length - (principal.shape.length - 1);
  if (rank < 0) {
    fail(
      `${glyph}: the shape ${showShape(sought.shape)} has too low a rank for the major cells of ${showShape(principal.shape)}`,
    );
  }
  return rank > 1 ? sought.shape.slice(0, rank) : rank ? listShape(sought.shape[0]) : UNIT;
}
