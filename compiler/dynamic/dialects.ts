// The options of `•ReBQN`, which change the primitives and the system values of the code that it runs.
import { items, list, squeeze } from '../../runtime/arrays/elements.ts';
import { decode } from '../../runtime/arrays/text.ts';
import type { CellForms } from '../../runtime/values/cells.ts';
import { describe, fail } from '../../runtime/values/errors.ts';
import { modifier1, modifier2, primitive, type Modifier1, type Modifier2 } from '../../runtime/values/functions.ts';
import { findField, normalizeName } from '../../runtime/values/namespaces.ts';
import {
  isArray,
  isText,
  type Dyad,
  type Fn,
  type Monad,
  type Namespace,
  type Value,
} from '../../runtime/values/types.ts';
import { cellFormsOf, functions, modifiers1, modifiers2 } from '../ir/primitives.ts';
import type { Dialect } from '../lower/index.ts';
import { SYSTEM_VALUES } from '../lower/system.ts';
import * as runtime from '../../runtime/internal.ts';

/** The text of a string; undefined for any other value. */
export function textOf(x: Value | undefined): string | undefined {
  if (!isArray(x) || x.shape.length !== 1) return undefined;
  const flat = squeeze(x);
  return isText(flat) ? decode(flat) : flat.size ? undefined : '';
}

function primitivesOf(dialect: Dialect | undefined): ReadonlyMap<string, Fn> {
  if (dialect?.primitives) return dialect.primitives;
  const named = <T>(name: string | undefined): T => (runtime as Record<string, unknown>)[name ?? ''] as T;
  const forms = (glyph: string): CellForms | undefined => named(cellFormsOf(glyph));
  return new Map([
    ...Object.entries(functions).map(
      ([glyph, [monad, dyad]]) =>
        [glyph, primitive(glyph, named<Monad>(monad), named<Dyad>(dyad), forms(glyph))] as const,
    ),
    ...Object.entries(modifiers1).map(
      ([glyph, name]) => [glyph, modifier1(named<Modifier1>(name), glyph, forms(glyph))] as const,
    ),
    ...Object.entries(modifiers2).map(([glyph, name]) => [glyph, modifier2(named<Modifier2>(name), glyph)] as const),
  ]);
}

export const listPrimitives = (dialect: Dialect | undefined): Value =>
  list([...primitivesOf(dialect)].map((pair) => list(pair)));

function listItems(x: Value, wanted: string): readonly Value[] {
  return isArray(x) && x.shape.length === 1 ? items(x) : fail(`•ReBQN: ${wanted}, but found ${describe(x)}`);
}

function readPrimitives(x: Value): Map<string, Fn> {
  const wanted = 'primitives must be a list of pairs of a character and a function or modifier';
  const pairs = listItems(x, wanted).map((pair): [string, Fn] => {
    const [glyph, f, ...rest] = listItems(pair, wanted);
    return typeof glyph === 'string' && typeof f === 'function' && !rest.length
      ? [glyph, f]
      : fail(`•ReBQN: ${wanted}`);
  });
  return new Map(pairs.sort(([, f], [, g]) => (f.operands ?? 0) - (g.operands ?? 0)));
}

/** The system values that cannot reach outside the program. */
const SAFE = 'while math bit ns hashmap makerand currenterror bqn rebqn primitives listsys'.split(' ');

function readSystem(x: Value, inherited: Dialect['system']): Dialect['system'] {
  const has = (key: string): boolean => inherited?.has(key) ?? SYSTEM_VALUES.has(key);
  const inherit = (key: string): [string, Value | undefined] => [key, inherited?.get(key)];
  const word = textOf(x);
  if (word === 'all') return inherited;
  if (word === 'none') return new Map();
  if (word === 'safe')
    return new Map(
      [...SYSTEM_VALUES]
        .filter(([key, { pure }]) => has(key) && (pure ?? SAFE.includes(key)))
        .map(([key]) => inherit(key)),
    );
  const wanted = 'system must be "all", "none", "safe", or a list of names and of pairs of a name and a value';
  const entries = listItems(x, wanted).map((entry): [string, Value | undefined] => {
    const [name, value, ...rest] = textOf(entry) === undefined ? listItems(entry, wanted) : [entry];
    const key = normalizeName(textOf(name) ?? fail(`•ReBQN: ${wanted}`)).replace(/^•/, '');
    if (rest.length) fail(`•ReBQN: ${wanted}`);
    if (value !== undefined) return [key, value];
    return has(key) ? inherit(key) : fail(`•ReBQN: there is no system value •${textOf(name)} to pass on`);
  });
  return new Map(entries);
}

export function readDialect(options: Namespace, inherited: Dialect | undefined): Dialect {
  const [primitives, system] = [findField(options, 'primitives'), findField(options, 'system')];
  return {
    primitives: primitives === undefined ? inherited?.primitives : readPrimitives(primitives),
    system: system === undefined ? inherited?.system : readSystem(system, inherited?.system),
  };
}
