// Telling the members of a union apart.
import { Unreadable } from './tokens.ts';
import { TYPED_ARRAYS, type Declared } from './types.ts';

/** What the runtime's `sortOf` may give for a value of this type; undefined if it may give anything. */
export function sortsOf(type: Declared): readonly string[] | undefined {
  switch (type.kind) {
    case 'literal':
      return [typeof type.value];
    case 'typedArray':
      return [type.name];
    case 'arrayLike':
      return ['Array', 'object', ...TYPED_ARRAYS.keys()];
    case 'list':
    case 'tuple':
      return ['Array'];
    case 'object':
    case 'tensor':
    case 'image':
    case 'BQNArray':
      return ['object'];
    case 'any':
    case 'union':
      return undefined;
    default:
      return [type.kind];
  }
}

/** An object of several fields also fits a type that has only some, which would lose the others. */
function precedence(type: Declared): number {
  if (type.kind === 'object') return type.members.filter(({ optional }) => !optional).length;
  return type.kind === 'any' ? -2 : type.kind === 'arrayLike' ? -1 : Number.MAX_SAFE_INTEGER;
}

export const isSame = (a: Declared, b: Declared): boolean => {
  const keyOf = (type: Declared): string => JSON.stringify(type, (key, value: unknown) => (key === 'text' ? 0 : value));
  return keyOf(a) === keyOf(b);
};

/** Whether every value of type `b` would be taken for an `a`, and so not have its own conversion. */
function hides(a: Declared, b: Declared): boolean {
  if (a.kind === 'list' && b.kind === 'list') return hides(a.item, b.item);
  if (a.kind !== 'object' || b.kind !== 'object') return a.kind === 'function' && b.kind === 'function';
  return a.members.every(
    ({ name, type, optional }) =>
      b.members.some((other) => other.name === name && (optional || !other.optional) && isSame(type, other.type)) ||
      (optional && !b.members.some((other) => other.name === name)),
  );
}

/** The union of these, as it is written at this offset. */
export function unionOf(written: readonly Declared[], text: string, offset: number): Declared {
  const members = written
    .flatMap((type) => (type.kind === 'union' ? type.members : type))
    .filter((type, i, all) => all.findIndex((other) => isSame(type, other)) === i)
    .sort((a, b) => precedence(b) - precedence(a));
  if (members.some((type, i) => members.slice(0, i).some((earlier) => hides(earlier, type))))
    throw new Unreadable(`the members of ${text} cannot be told apart as it runs`, offset);
  return members.length > 1 ? { kind: 'union', members, text } : members[0];
}
