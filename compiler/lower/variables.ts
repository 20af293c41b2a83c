// Reading and writing variables. One that is not shared needs no storage: its name stands for its latest value.
import type { Name, Scope, Variable } from '../syntax/tree.ts';
import { Type } from '../ir/facts.ts';
import type { Cell, Operand } from '../ir/nodes.ts';
import type { Builder } from './builder.ts';
import type { Environment, Known } from './known.ts';
import { exportedValue } from './values.ts';

export function enterScope(b: Builder, scope: Scope, parent?: Environment): Environment {
  const cells = new Map<Variable, Cell>();
  for (const [key, variable] of scope.variables) {
    if (variable.persistent) cells.set(variable, b.declare(key, 'persistent'));
    else if (variable.shared || variable.early) cells.set(variable, b.declare(variable.spelling, 'variable'));
  }
  return { scope, parent, values: new Map(), cells };
}

function homeOf(variable: Variable, environment: Environment): Environment {
  while (environment.scope !== variable.scope) environment = environment.parent as Environment;
  return environment;
}

export function read(b: Builder, name: Name, environment: Environment): Known {
  const variable = name.variable as Variable;
  const { values, cells } = homeOf(variable, environment);
  if (!variable.shared && !name.early) return values.get(variable) as Known;
  return b.get(cells.get(variable) as Cell, name.early ? name.at : '');
}

export function define(b: Builder, variable: Variable, value: Known, environment: Environment): void {
  const { values, cells } = homeOf(variable, environment);
  const cell = cells.get(variable);
  if (value.kind === 'lazy') value.variable ??= variable;
  if (cell) b.set(cell, value);
  if (variable.shared) return;
  if (value.kind === 'temp' && !value.global) value.name ??= variable.spelling;
  values.set(variable, value);
}

export function change(b: Builder, name: Name, value: Known, environment: Environment): void {
  if (name.early) read(b, name, environment);
  define(b, name.variable as Variable, value, environment);
}

/** The namespace of a scope that has run. */
export function makeNamespace(b: Builder, environment: Environment, names = environment.scope.exports ?? []): Operand {
  const fields = names.map(({ key, spelling, variable }) => ({ key, spelling, live: !!variable?.shared }));
  const args = names.map((name, i) => {
    const value = (): Known => read(b, name, environment);
    return fields[i].live ? b.closure(b.procedure([], name.at, value), name.spelling) : exportedValue(b, value());
  });
  return b.let({ kind: 'namespace', fields, args }, '', { types: Type.Namespace, elements: 0 });
}
