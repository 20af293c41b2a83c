// The exports of a module that has signatures.
import { namespace, normalizeName } from '../../values/namespaces.ts';
import type { Fn, Namespace, Value } from '../../values/types.ts';
import { enter, type Exported, type Linkage, type Run } from '../calls.ts';
import { withGetters } from '../getters.ts';
import { holding, VALUE, type Holder } from '../keys.ts';
import type { Place } from '../places.ts';
import type { Caller, Signature } from './calls.ts';
import type { Converter } from './converter.ts';
import { gather, importChecked } from './functions.ts';

/** The way out for one of a module's values. */
export interface Outlet extends Pick<Converter, 'give'> {
  /** The value is code that trusts the signature, which BQN may reach only through the checks. */
  readonly compiled?: true;
}

/** A function that has been compiled for its signature, to take a value for each parameter. */
export function compiledType(caller: Caller, ...signature: Signature): Outlet {
  const faces = new WeakMap<Run, Exported>();
  function faceOf(run: Run, place: Place, linkage: Linkage): Exported {
    const face = caller(run, signature, place, linkage);
    const checked = importChecked(face, signature, place);
    faces.set(run, face);
    Object.defineProperties(face, { name: { value: place.key }, length: { value: signature[0].length } });
    return holding(face, () => checked);
  }
  return { compiled: true, give: (run, place, linkage) => faces.get(run as Run) ?? faceOf(run as Run, place, linkage) };
}

/**
 * Turns a file's value from `•Import` into its module's, in which a function with a signature takes a value for each
 * argument. `keys` are the fields that have one, unless the value is itself that function.
 */
export const withEntries =
  (keys: readonly string[]) =>
  (value: Value): Value => {
    if (typeof value === 'function') return gather(value) as Fn;
    const { fields } = value as Namespace;
    for (const key of keys) Object.assign(fields, { [key]: gather(fields[key] as Fn) });
    return value;
  };

/** A loop nest, which checks and converts for itself. The program's own value for it is a stand-in. */
export const nestType = (nest: Exported, ...signature: Signature): Outlet => ({
  compiled: true,
  give: (_, place) => holding(nest, () => importChecked(nest, signature, place)),
});

/** The program's namespace, with an outlet for each of its fields in order. */
export const exportsType = (...outlets: Outlet[]): Outlet => ({
  give(value, _, linkage) {
    const { fields, names } = value as Namespace;
    const keys = names.map(normalizeName);
    const read = (i: number): unknown => outlets[i].give(fields[keys[i]], { key: names[i] }, linkage);
    const face = withGetters(names, (_, i) => () => enter(linkage, read, i));
    const checked = withGetters(
      keys,
      (key, i) => () => (outlets[i].compiled ? (read(i) as Holder)[VALUE]?.() : fields[key]),
    );
    const inBQN = namespace(checked as Namespace['fields'], names);
    return holding(face, () => inBQN);
  },
});

/** What converts a program's value, or its export of this name. */
export const giving =
  (outlet: Outlet, key = 'The default export') =>
  (value: Value, linkage: Linkage): unknown =>
    outlet.give(value, { key }, linkage);
