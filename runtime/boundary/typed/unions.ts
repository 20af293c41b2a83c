// Unions, and the literals that they often have.
import { foreignErrors } from '../../values/errors.ts';
import { isArray, type Value } from '../../values/types.ts';
import { cannotGive, notAmong } from '../misfits.ts';
import type { Converter } from './converter.ts';

export function literalType(type: Converter, literal: string | number): Converter {
  const wanted = JSON.stringify(literal);
  return {
    take: (value, place) => (value === literal ? type.take(value, place) : notAmong(value, place, wanted)),
    give(value, place, linkage) {
      const given = type.give(value, place, linkage);
      return given === literal ? given : notAmong(given, place, wanted);
    },
  };
}

/** As `typeof`, but with a word for Arrays and one for each class of typed array. */
const sortOf = (value: unknown): string =>
  Array.isArray(value)
    ? 'Array'
    : (ArrayBuffer.isView(value) && (value as Int8Array)[Symbol.toStringTag]) ||
      (value === null ? 'null' : typeof value);

/** A member, the sorts of its values unless they may be any, and a literal that they are or have under some key. */
type Choice = readonly [type: Converter, sorts: readonly string[], mark?: readonly [literal: unknown, key?: string]];

const mayTake = ([, sorts, mark]: Choice, value: unknown, sort: string): boolean =>
  (!sorts.length || sorts.includes(sort)) &&
  (!mark || mark[0] === (mark[1] === undefined ? value : (value as Record<string, unknown>)[mark[1]]));

function mayGive([, [sort]]: Choice, value: Value): boolean {
  if (!sort || typeof value === 'function') return !sort || sort === 'function';
  if (typeof value === 'number') return sort === 'number' || sort === 'boolean';
  return (
    sort === 'object' || (!/^(number|boolean|function)/.test(sort) && (isArray(value) || typeof value === 'string'))
  );
}

/** What the first choice that does not refuse gives. One alone is left to say just what is wrong. */
function firstOf<T>(choices: readonly Choice[], convert: (type: Converter) => T, refuse: () => never): T {
  if (choices.length === 1) return convert(choices[0][0]);
  for (const [type] of choices) {
    try {
      return convert(type);
    } catch (error) {
      if (!(error instanceof TypeError) || foreignErrors.has(error)) throw error;
    }
  }
  return refuse();
}

export function unionType(wanted: string, ...choices: Choice[]): Converter {
  function take(...[value, place, lends]: Parameters<Converter['take']>): Value {
    const sort = sortOf(value);
    return firstOf(
      choices.filter((choice) => mayTake(choice, value, sort)),
      (type) => type.take(value, place, lends),
      () => notAmong(value, place, wanted),
    );
  }
  return {
    take,
    give(value, place, linkage, model) {
      const like = choices.find(([type]) => type.isClassOf?.(model));
      return firstOf(
        like ? [like] : choices.filter((choice) => mayGive(choice, value)),
        (type) => type.give(value, place, linkage),
        () => cannotGive(value, place, wanted),
      );
    },
  };
}
