// The calls of the runtime that make a program's converters. A module has them as code, and `evaluate` makes them.
import type { Expression } from 'estree';
import { normalizeName } from '../../runtime/values/namespaces.ts';
import type { Giver } from '../emit/exports.ts';
import type { ModuleWriter } from '../emit/module.ts';
import { proceduresOf } from '../ir/walk.ts';
import { findCallees } from '../optimize/inference.ts';
import { callerFor } from './callers.ts';
import { WHOLE, type Declared, type DeclaredFunction, type Member, type TypedProgram } from './types.ts';
import type * as typed from '../../runtime/boundary/typed/index.ts';
import * as b from '../emit/builders.ts';

/** One of the runtime's exports or, with arguments, a call of it. */
export interface Helper {
  readonly name: keyof typeof typed;
  readonly args?: readonly Recipe[];
}

/** The function that a loop nest is, by the spelling of its export. */
interface Nested {
  readonly nest: string;
}

export type Recipe = Helper | Nested | string | boolean | Recipe[];

const member = ({ name, type, optional }: Member): Recipe => [name, converter(type), ...(optional ? [true] : [])];

const signature = ({ params, result }: DeclaredFunction): Recipe[] => [
  params.map(member),
  converter(result),
  ...(params.length > 2 ? [{ name: 'tupleType' } as const] : []),
];

function converter(type: Declared): Helper {
  switch (type.kind) {
    case 'number':
    case 'boolean':
    case 'string':
    case 'void':
      return { name: `${type.kind}Type` };
    case 'typedArray':
      return { name: 'typedArrayType', args: [type.name] };
    case 'BQNArray':
      return { name: type.numbers ? 'numberArrayType' : 'arrayType' };
    case 'list':
      return { name: 'listType', args: [converter(type.item)] };
    case 'tuple':
      return { name: 'tupleType', args: type.items.map(converter) };
    case 'object':
      return { name: 'objectType', args: type.members.map(member) };
    case 'function':
      return { name: 'functionType', args: signature(type) };
  }
}

/** What converts the value of an optimised program; undefined if it has no signatures. */
export function recipeFor(program: TypedProgram, nested: Pick<ReadonlySet<string>, 'has'>): Helper | undefined {
  const { signatures, entries, exposed, prelude } = program;
  if (!signatures.size) return undefined;
  const [callees] = findCallees([prelude, ...proceduresOf(program).map(({ body }) => body)]);
  function outlet(name: string): Helper {
    const type = signatures.get(name)?.type;
    const entry = entries.get(name);
    if (nested.has(name)) return { name: 'nestType', args: [{ nest: name }, ...signature(type as DeclaredFunction)] };
    if (!entry || type?.kind !== 'function') return type ? converter(type) : { name: 'anyType' };
    return { name: 'compiledType', args: [{ name: callerFor(type, entry, callees) }, ...signature(type)] };
  }
  const whole: Helper =
    exposed instanceof Map ? { name: 'exportsType', args: [...exposed.keys()].map(outlet) } : outlet(WHOLE);
  return { name: 'giving', args: [whole] };
}

export interface Maker<T> {
  helper(name: Helper['name'], args: T[] | undefined): T;
  nest(spelling: string): T;
  data(value: string | boolean | T[]): T;
}

export function follow<T>(recipe: Recipe, maker: Maker<T>): T {
  const all = (recipes: readonly Recipe[]): T[] => recipes.map((each) => follow(each, maker));
  if (typeof recipe !== 'object') return maker.data(recipe);
  if (Array.isArray(recipe)) return maker.data(all(recipe));
  return 'nest' in recipe ? maker.nest(recipe.nest) : maker.helper(recipe.name, recipe.args && all(recipe.args));
}

/** Writes the recipe of `recipeFor`. Each field's outlet is a constant of the module, which the whole shares. */
export function giverFor(
  recipe: Helper,
  { exposed }: TypedProgram,
  module: ModuleWriter,
  nests: ReadonlyMap<string, Expression>,
): Giver {
  const call = (name: Helper['name'], ...args: Expression[]): Expression => b.call(module.runtime(name), ...args);
  const write = (part: Recipe): Expression =>
    follow<Expression>(part, {
      helper: (name, args) => (args ? call(name, ...args) : module.runtime(name)),
      nest: (spelling) => nests.get(spelling) as Expression,
      data: (value) =>
        Array.isArray(value) ? b.array(value) : typeof value === 'string' ? b.string(value) : b.boolean(value),
    });
  if (!(exposed instanceof Map)) return () => write(recipe);
  const [whole] = recipe.args as Helper[];
  const names = [...exposed.keys()];
  const outlets = (whole.args ?? []).map((outlet, i) => module.hoist(`${names[i]}Type`, write(outlet)));
  return (name) =>
    name === undefined
      ? call('giving', call('exportsType', ...outlets))
      : call('giving', outlets[names.indexOf(name)], b.string(name));
}

/** Writes what makes the entries of the functions with signatures from the functions themselves, if there are any. */
export function adapterFor({ signatures, entries }: TypedProgram, module: ModuleWriter): Expression[] {
  const counts = [...entries.keys()].map((name) =>
    b.property(normalizeName(name), b.number((signatures.get(name)?.type as DeclaredFunction).params.length)),
  );
  return counts.length ? [b.call(module.runtime('withEntries'), b.object(counts))] : [];
}
