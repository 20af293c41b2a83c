// The evaluations of files that the modules on one runtime have in common.
import { keep } from '../memory/lifetimes.ts';
import { namespace, withFields } from '../values/namespaces.ts';
import type { Script } from '../values/script.ts';
import type { Namespace, Value } from '../values/types.ts';

interface Evaluation {
  readonly result: Value;
  stamp: string | undefined;
  /** Whether `•Import` has had it. */
  imported?: boolean;
  /** It is a module's namespace, and lacks the fields that are only definitions. */
  partial?: boolean;
}

/** The programs that share their imports, each with the stamps of the files that are compiled into it, its own last. */
export const sharers = /* @__PURE__ */ new WeakMap<Script['imports'], readonly string[]>();
/** By stamp and by path. */
const evaluations = /* @__PURE__ */ new Map<string | undefined, Evaluation>();

/** A file with another stamp has been edited since. */
function find(stamp: string | undefined, file: string | undefined): Evaluation | undefined {
  const atPath = evaluations.get(file);
  return evaluations.get(stamp) ?? (stamp && atPath?.stamp ? undefined : atPath);
}

function record(stamp: string | undefined, file: string | undefined, evaluation: Evaluation): Value {
  evaluation.stamp ??= stamp;
  for (const key of [stamp, file]) if (key) evaluations.set(key, evaluation);
  return evaluation.result;
}

/** The result of `run`, unless another program has had it. */
export function share(
  stamp: string | undefined,
  file: string | undefined,
  script: Script,
  run: (script: Script) => Value,
): Value {
  const evaluation = find(stamp, file) ?? { result: run(script), stamp };
  if (evaluation.partial) {
    const definitions = run({ ...script, completing: true }) as Namespace;
    keep(definitions);
    withFields(evaluation.result as Namespace, definitions.fields);
  }
  return record(stamp, file, Object.assign(evaluation, { imported: true, partial: false }));
}

export const isCompleting = ({ completing }: Script): number => +!!completing;

/** The stamp and the path of a module's own file. */
const keysOf = ({ imports, path, name }: Script): [string | undefined, string | undefined] => [
  sharers.get(imports)?.at(-1),
  path && path + name,
];

/** Gives a module's value to later importers of its file, with `missing` fields left for them to define. */
export function offerFile(script: Script, result: Value, missing: number): number {
  keep(result);
  record(...keysOf(script), { result, stamp: undefined, partial: missing > 0 });
  return 0;
}

/**
 * What gives a module's value: `main`, unless `•Import` has evaluated its file. `adapt` then makes that result what `main`
 * would give. A module that is evaluated again, as tests and development servers do, otherwise starts afresh.
 */
export function unlessImported(script: Script, main: () => Value, adapt = (value: Value): Value => value): () => Value {
  const evaluation = find(...keysOf(script));
  return evaluation?.imported ? () => adapt(copyOf(evaluation.result)) : main;
}

/** A module sets fields of its own in its namespace, which importers must not see. */
function copyOf(value: Value): Value {
  if (!Object.hasOwn(value as object, 'fields')) return value;
  const { fields, names } = value as Namespace;
  return namespace(Object.create(Object.getPrototypeOf(fields), Object.getOwnPropertyDescriptors(fields)), names);
}
