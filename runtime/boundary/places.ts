// Where a value lies within an argument or a result, for errors.

export type Key = string | number;

/** A key within another place. With no `outer`, the key is a phrase that names the whole value. */
export interface Place {
  readonly outer?: Place;
  readonly key: Key;
}

/** One place that moves along the items of another. Whatever keeps such a place must copy it, as this does. */
export const cursorIn = ({ outer, key }: Place): { outer: Place; key: Key } => ({ outer: { outer, key }, key: 0 });

/** The place that some keys lead to within a whole value. */
export const place = (whole: string, ...keys: Key[]): Place =>
  keys.reduce<Place>((outer, key) => ({ outer, key }), { key: whole });

export function showPlace(place: Place): string {
  let path = '';
  for (; place.outer; place = place.outer) path = `[${JSON.stringify(place.key)}]${path}`;
  return `${place.key}${path && ` at ${path}`}`;
}

export function refuse(place: Place, reason: string): never {
  throw new TypeError(`${showPlace(place)} ${reason}`);
}

/** What a JavaScript value is, for messages: "null", or "of type Map". */
export function typeOf(value: unknown): string {
  const type = value?.constructor?.name;
  return value === null || value === undefined ? `${value}` : `of type ${type || 'Object'}`;
}
