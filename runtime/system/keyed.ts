// Values as keys: •HashMap, •Hash and •Cmp.
import { items, list } from '../arrays/elements.ts';
import { format } from '../display/format.ts';
import { kept } from '../memory/lifetimes.ts';
import { compare } from '../primitives/compare.ts';
import { hash, mix } from '../primitives/hash.ts';
import { MatchTable } from '../primitives/table.ts';
import { fail } from '../values/errors.ts';
import { namespace } from '../values/namespaces.ts';
import { isArray, type Value } from '../values/types.ts';
import { asList, dyadic, expected, monadic, named, needsLeft, takesNoLeft } from './define.ts';

const FIELDS = ['Get', 'Has', 'Set', 'Delete', 'Count', 'Keys', 'Values'];

/** A key for a message, if it is small. Programs catch these errors, so large keys must cost nothing. */
const showKey = (key: Value): string =>
  !isArray(key) || (key.shape.length === 1 && key.size < 40 && !items(key).some(isArray)) ? ` ${format(key)}` : '';

const missing = (who: string, key: Value): never => fail(`${who}: the key${showKey(key)} is not in the map`);

export const systemHashMap = /* @__PURE__ */ dyadic('•HashMap', (w, x) => {
  const keys = items(asList(w, '•HashMap', 'a list of keys'));
  const values = items(asList(x, '•HashMap', 'a list of values'));
  if (keys.length !== values.length) fail(`•HashMap: there are ${keys.length} keys, but ${values.length} values`);
  const table = new MatchTable();
  keys.forEach((key, i) => {
    table.set(kept(key), kept(values[i]));
    if (table.size === i) fail(`•HashMap: the key${showKey(key)} at index ${i} is a repeat`);
  });
  // Each field is a function of its own, not a wrapper shared with others, so that V8 can inline it.
  const map: Value = namespace(
    {
      get: named('(hashmap).Get', (x, w) => table.get(x) ?? w ?? missing('(hashmap).Get', x)),
      has: named('(hashmap).Has', (x, w) => (w !== undefined ? takesNoLeft('(hashmap).Has') : table.has(x) ? 1 : 0)),
      set: named('(hashmap).Set', (x, w) => (table.set(kept(w ?? needsLeft('(hashmap).Set')), kept(x)), map)),
      delete: named('(hashmap).Delete', (x, w) => {
        if (w !== undefined) takesNoLeft('(hashmap).Delete');
        return table.delete(x) ? map : missing('(hashmap).Delete', x);
      }),
      count: monadic('(hashmap).Count', () => table.size),
      keys: monadic('(hashmap).Keys', () => list(table.keys())),
      values: monadic('(hashmap).Values', () => list(table.values())),
    },
    FIELDS,
  );
  return map;
});

/** Two 32-bit integers, as in CBQN. Both come from one 32-bit hash and the seed `w`. */
export const systemHash = /* @__PURE__ */ named('•Hash', (x, w = 0) => {
  if (typeof w !== 'number' || !Number.isInteger(w)) expected('•Hash', 'an integer seed on the left', w);
  const first = mix(hash(w), hash(x));
  return list([first, mix(first, hash(w))]);
});

export const systemCmp = /* @__PURE__ */ dyadic('•Cmp', (w, x) => Math.sign(compare(w, x)));
