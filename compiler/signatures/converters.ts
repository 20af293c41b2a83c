// The calls of the runtime that make a program's converters. A module has them as code, and `evaluate` makes them.
import type { Expression } from 'estree';
import type * as typed from '../../runtime/boundary/typed/index.ts';
import { normalizeName } from '../../runtime/values/namespaces.ts';
import * as b from '../emit/builders.ts';
import type { Giver } from '../emit/exports.ts';
import type { ModuleWriter } from '../emit/module.ts';
import { proceduresOf } from '../ir/walk.ts';
import { findCallees } from '../optimize/inference.ts';
import { callerFor } from './callers.ts';
import { IMAGE, isBig, WHOLE, type Declared, type DeclaredFunction, type Member, type TypedProgram } from './types.ts';
import { sortsOf } from './unions.ts';

/** One of the runtime's exports or, with arguments, a call of it. */
export interface Helper {
  readonly name: keyof typeof typed;
  readonly args?: readonly Recipe[];
}

/** The function that a loop nest is, by the spelling of its export. */
interface Nested {
  readonly nest: string;
}

export type Recipe = Helper | Nested | string | number | boolean | Recipe[];

const member = ({ name, type, optional }: Member): Recipe => [name, converter(type), ...(optional ? [true] : [])];

const signature = ({ params, result, model }: DeclaredFunction): Recipe[] => [
  params.map(member),
  model === undefined ? converter(result) : { name: 'modelledType', args: [converter(result), model] },
  ...(params.length > 2 ? [{ name: 'tupleType' } as const] : []),
];

/** A member of a union, with what rules it out at a glance. */
function choice(type: Declared): Recipe {
  const fields = type.kind === 'object' ? type.members : [];
  const tags = fields.flatMap(({ name, type, optional }) =>
    type.kind === 'literal' && !optional ? [[name, type.value]] : [],
  );
  const mark = type.kind === 'literal' ? [[type.value]] : tags.slice(0, 1).map(([name, value]) => [value, name]);
  return [converter(type), [...(sortsOf(type) ?? [])], ...mark];
}

const numbersIn = (name: string): Helper => ({ name: isBig(name) ? 'bigArrayType' : 'typedArrayType', args: [name] });

function converter(type: Declared): Helper {
  switch (type.kind) {
    case 'number':
    case 'boolean':
    case 'string':
    case 'void':
    case 'any':
    case 'arrayLike':
      return { name: `${type.kind}Type` };
    case 'literal':
      return { name: 'literalType', args: [converter({ kind: typeof type.value as 'string' | 'number' }), type.value] };
    case 'union':
      return { name: 'unionType', args: [type.text, ...type.members.map(choice)] };
    case 'image':
      return { name: 'imageType', args: [converter(IMAGE)] };
    case 'tensor':
      return { name: 'tensorType', args: [numbersIn(type.name), type.rank] };
    case 'typedArray':
      return numbersIn(type.name);
    case 'BQNArray':
      return { name: type.numbers ? 'numberArrayType' : 'arrayType' };
    case 'list':
      if (type.item.kind === 'string') return { name: 'stringsType' };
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
  data(value: string | number | boolean | T[]): T;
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
        Array.isArray(value) ? b.array(value) : typeof value === 'boolean' ? b.boolean(value) : b.atom(value),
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
export function adapterFor({ entries }: TypedProgram, module: ModuleWriter): Expression[] {
  const keys = [...entries.keys()].map((name) => b.string(normalizeName(name)));
  return keys.length ? [b.call(module.runtime('withEntries'), b.array(keys))] : [];
}
