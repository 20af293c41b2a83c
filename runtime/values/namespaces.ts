// Making namespaces and reading their fields.
import { describe, fail } from './errors.ts';
import { isNamespace, Kind, type Namespace, type Value } from './types.ts';

/** The form in which names are compared: lower case, without underscores. */
export const normalizeName = (name: string): string => name.replaceAll('_', '').toLowerCase();

/** `fields` is keyed by normalised name, and `names` has the same names in their own spelling. */
export const namespace = (fields: Namespace['fields'], names: readonly string[]): Namespace => ({
  kind: Kind.Namespace,
  fields,
  names,
});

/** `x`, which nothing has yet read, with these values for some of its fields. */
export function withFields(x: Namespace, fields: Namespace['fields']): Namespace {
  Object.assign(x.fields, fields);
  return x;
}

/** A namespace from fields in any spelling. */
export function namespaceOf(spelled: Readonly<Record<string, Value>>): Namespace {
  const names = Object.keys(spelled);
  return namespace(Object.fromEntries(names.map((name) => [normalizeName(name), spelled[name]])), names);
}

/** The field with this normalised name, if `x` is a namespace that has it. */
export const findField = (x: Value, key: string): Value | undefined =>
  // Of the names that every object inherits, this is the only one that is normalised.
  isNamespace(x) && (key !== 'constructor' || Object.hasOwn(x.fields, key)) ? x.fields[key] : undefined;

/** Whether `x` has the field, which is not read. */
export const hasField = ({ fields }: Namespace, key: string): boolean =>
  key === 'constructor' ? Object.hasOwn(fields, key) : key in fields;

/** `x.name`, for a normalised name. */
export function field(x: Value, key: string): Value {
  if (!isNamespace(x)) return fail(`Cannot read the field "${key}" of ${describe(x)}: it is not a namespace`);
  return findField(x, key) ?? fail(`The namespace has no field "${key}" (it has ${x.names.join(', ') || 'none'})`);
}
