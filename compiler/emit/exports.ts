// The statements that export a program's namespace, as a whole and field by field.
import type * as js from 'estree';
import * as b from './builders.ts';
import { Type } from '../ir/facts.ts';
import type { Exposed, Program } from '../ir/nodes.ts';
import type { ModuleWriter } from './module.ts';
import { markPure } from './print.ts';

/** Writes what converts a value that has signatures: that of one field by its spelling, or else the whole. */
export type Giver = (spelling?: string) => js.Expression;

/** The functions that are loop nests, by the spellings of their exports. */
export type Nested = ReadonlyMap<string, js.Identifier>;

type Statements = js.Program['body'];

const WHOLE = b.id('$exports');

/** The call that gives JavaScript the result of `run`. */
export const exporting = (
  module: ModuleWriter,
  run: js.Expression,
  linkage: js.Expression,
  give?: js.Expression,
): js.Expression =>
  give ? b.call(module.runtime('exportAs'), run, linkage, give) : b.call(module.runtime('exportValue'), run, linkage);

const specifierOf = (local: js.Identifier, spelling: string): js.ExportSpecifier => ({
  type: 'ExportSpecifier',
  local,
  exported: b.id(/^[\wπ]+$/.test(spelling) ? spelling : JSON.stringify(spelling)),
});

/** The exports of a program that has nothing but loop nests. */
export function exportNests(nests: Nested): Statements {
  const only = nests.get('');
  if (only) return [{ type: 'ExportDefaultDeclaration', declaration: only }];
  const whole = b.object([...nests].map(([spelling, local]) => b.property(spelling, local)));
  const named = [...nests].filter(([spelling]) => spelling !== 'default' && spelling !== 'then');
  return [
    { type: 'ExportDefaultDeclaration', declaration: whole },
    {
      type: 'ExportNamedDeclaration',
      specifiers: named.map(([spelling, local]) => specifierOf(local, spelling)),
      attributes: [],
    },
  ];
}

/** A field named `default` is reached through the default export, and so is a function named `then`. */
function namedExports(
  fields: Map<string, Exposed>,
  read: (spelling: string) => js.Expression,
  module: ModuleWriter,
  nests: Nested,
): Statements {
  const statements: js.Statement[] = [];
  const specifiers: js.ExportSpecifier[] = [];
  for (const [spelling, { value }] of fields) {
    const nest = nests.get(spelling);
    if (nest && spelling !== 'default' && spelling !== 'then') specifiers.push(specifierOf(nest, spelling));
    if (nest || spelling === 'default') continue;
    const local = b.id(module.names.add(`export_${spelling}`));
    const field = read(spelling);
    // `await import(…)` would call a function of this name, and wait for ever.
    const thenable = spelling === 'then' && value.facts.types & Type.Operation;
    statements.push(
      b.declare('const', local, thenable ? b.conditional(b.isType(field, 'function'), b.UNDEFINED, field) : field),
    );
    specifiers.push(specifierOf(local, spelling));
  }
  return [...statements, { type: 'ExportNamedDeclaration', specifiers, attributes: [] }];
}

/** `value` is the namespace as JavaScript sees it. */
export const exportTogether = (
  module: ModuleWriter,
  fields: Map<string, Exposed>,
  value: js.Expression,
  nests: Nested,
): Statements => [
  b.declare('const', WHOLE, value),
  { type: 'ExportDefaultDeclaration', declaration: WHOLE },
  ...namedExports(fields, (spelling) => b.member(WHOLE, spelling), module, nests),
];

/**
 * As `exportTogether`, where no export needs another. `main` gives the namespace without the fields that are apart, and
 * if it is `inert` does nothing else.
 */
export function exportApart(
  module: ModuleWriter,
  {
    exposed,
    separated,
    inert,
  }: Required<Pick<Program, 'separated'>> & { exposed: Map<string, Exposed>; inert: boolean },
  main: js.Expression,
  linkage: js.Expression,
  give: Giver | undefined,
  nests: Nested,
): Statements {
  const values = new Map<string, js.Expression>();
  const apart: js.Property[] = [];
  separated.fields.forEach((field, i) => {
    const value = field.apart ? module.top.read(separated.args[i]) : b.member(b.member(WHOLE, 'fields'), field.key);
    values.set(field.spelling, value);
    if (field.apart) apart.push(b.property(field.key, value));
  });
  const convert = (value: js.Expression, spelling?: string): js.Expression =>
    markPure(exporting(module, b.arrow([], value), linkage, give?.(spelling)));
  const run = b.call(module.runtime('runModule'), main, linkage);
  return [
    b.declare('const', WHOLE, inert ? markPure(run) : run),
    {
      type: 'ExportDefaultDeclaration',
      declaration: convert(b.call(module.runtime('withFields'), WHOLE, b.object(apart))),
    },
    ...namedExports(exposed, (spelling) => convert(values.get(spelling) as js.Expression, spelling), module, nests),
  ];
}
