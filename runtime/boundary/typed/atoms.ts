// The types `number`, `boolean` and `void`.
import { cannotGive, cannotTake } from '../misfits.ts';
import type { Converter } from './converter.ts';

export const numberType: Converter = {
  take: (value, place) => (typeof value === 'number' ? value : cannotTake(value, place, 'a number')),
  // Adding 0 turns -0 into 0.
  give: (value, place) => (typeof value === 'number' ? value + 0 : cannotGive(value, place, 'a number')),
};

export const booleanType: Converter = {
  take: (value, place) => (typeof value === 'boolean' ? +value : cannotTake(value, place, 'a boolean')),
  give: (value, place) => value === 1 || (value !== 0 && cannotGive(value, place, '0 or 1')),
};

export const voidType: Converter = { take: () => '\0', give: () => undefined };
