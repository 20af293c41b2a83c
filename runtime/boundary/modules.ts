// A JavaScript module as the result of `•Import`.
import { fail } from '../values/errors.ts';
import type { Script } from '../values/script.ts';
import type { Value } from '../values/types.ts';
import { foreign } from './foreign.ts';
import { fromJS } from './from-js.ts';

type Exports = Readonly<Record<string, unknown>>;

/** What hosts and bundlers add for their own use. */
const MARKERS = ['__esModule', 'module.exports'];

const entriesOf = (object: Exports): [string, unknown][] =>
  Object.entries(object).filter(([name]) => !MARKERS.includes(name));

/**
 * Hosts find different names in a CommonJS module, but all give its exports as the default. So where no other export
 * adds to the default one, its properties are exports too.
 */
function exportsOf(module: Exports): Exports {
  const named = entriesOf(module);
  const main = module.default as Exports;
  const hasAll =
    Object(main) === main &&
    !(Symbol.iterator in (main as object)) &&
    named.every(([name]) => name === 'default' || Object.hasOwn(main, name));
  return Object.fromEntries(hasAll ? [...entriesOf(main), ...named] : named);
}

/** `args •Import path`, where `module` is that file's namespace object. */
export function importModule({ imports }: Script, module: object, path: string, args?: Value): Value {
  if (args !== undefined) fail(`•Import: "${path}" is JavaScript, which takes no left argument`);
  if (!imports.has(module))
    imports.set(
      module,
      foreign(() => fromJS(exportsOf(module as Exports), `The module ${JSON.stringify(path)}`)),
    );
  return imports.get(module) as Value;
}
