// One evaluation of a file, for JavaScript's `import` and for `•Import` alike. A module offers its value to importers
// without the fields that are only definitions, which a bundler must stay free to drop. An importer adds those itself.
import { constant } from '../ir/constants.ts';
import { Effect } from '../ir/nodes.ts';
import { divide, type Division } from '../syntax/definitions.ts';
import type { Body, Name, Variable } from '../syntax/tree.ts';
import { lowerStatements, runStatements } from './bodies.ts';
import type { Builder } from './builder.ts';
import type { Environment, Known } from './known.ts';
import { exportedValue } from './values.ts';
import { makeNamespace, read } from './variables.ts';

const definedExports = ({ scope }: Body, division: Division | undefined): Name[] =>
  scope?.exports?.filter(({ variable }) => division?.defined.has(variable)) ?? [];

/** Offers the value of a module's file, whose statements have ended with `result`. False if it has no state to share. */
export function offer(b: Builder, body: Body, result: Known, environment: Environment): boolean {
  const division = divide(body);
  if (!division) return false;
  const missing = definedExports(body, division);
  const values = new Map(environment.values);
  for (const name of missing) {
    // The file's stamp covers the imports that are met, so all of its code is lowered, as it is for an importer.
    exportedValue(b, read(b, name, environment));
    values.set(name.variable as Variable, constant(0));
  }
  const value = environment.scope.exports ? makeNamespace(b, { ...environment, values }) : exportedValue(b, result);
  b.runtime('offerFile', [b.site.unit.script, value, constant(missing.length)], '', Effect.Any);
  return true;
}

/** The statements of an imported file, which stop after its definitions if a module has run the others. */
export function lowerImported(b: Builder, body: Body, environment: Environment): Known {
  const division = b.options.shares ? divide(body) : undefined;
  const missing = definedExports(body, division);
  if (!division || !missing.length) return lowerStatements(b, body, environment);
  runStatements(b, { ...body, statements: division.definitions }, environment);
  const completing = b.runtime('isCompleting', [b.site.unit.script], '', Effect.Any);
  b.if(b.native('isTrue', [completing, constant('?')], body.at), () =>
    b.add({ kind: 'return', value: makeNamespace(b, environment, missing) }),
  );
  return lowerStatements(b, { ...body, statements: division.others }, environment);
}
