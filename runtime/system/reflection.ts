// Looking into values: their types, the parts of operations, and the fields of namespaces.
import { list } from '../arrays/elements.ts';
import { fromString } from '../arrays/text.ts';
import { field, hasField, namespaceOf, normalizeName } from '../values/namespaces.ts';
import { isArray, isNamespace, type Namespace, type Value } from '../values/types.ts';
import { asString, dyadic, expected, monadic } from './define.ts';

export const systemType = /* @__PURE__ */ monadic('•Type', (x) => {
  if (typeof x === 'object') return isArray(x) ? 0 : 6;
  return typeof x === 'function' ? 3 + (x.operands ?? 0) : typeof x === 'number' ? 1 : 2;
});

/** As in CBQN, a system function gives its name. */
export const systemGlyph = /* @__PURE__ */ monadic('•Glyph', (x) => {
  if (typeof x === 'function' && x.system) return fromString(x.system);
  return (typeof x === 'function' && x.glyph) || expected('•Glyph', 'a primitive', x);
});

export const systemSource = /* @__PURE__ */ monadic('•Source', (x) =>
  typeof x === 'function' && x.source ? fromString(x.source) : expected('•Source', 'a block', x),
);

export const systemDecompose = /* @__PURE__ */ monadic('•Decompose', (x) => {
  if (typeof x !== 'function') return list([-1, x]);
  if (x.train) return list([x.train.length, ...x.train]);
  return list(x.parts ? [x.parts.length + 2, ...x.parts] : [x.glyph ? 0 : 1, x]);
});

const asNamespace = (x: Value, who: string): Namespace => (isNamespace(x) ? x : expected(who, 'a namespace', x));

export const nsGet = /* @__PURE__ */ dyadic('•ns.Get', (w, x) =>
  field(asNamespace(w, '•ns.Get'), normalizeName(asString(x, '•ns.Get'))),
);

export const nsHas = /* @__PURE__ */ dyadic(
  '•ns.Has',
  (w, x) => +hasField(asNamespace(w, '•ns.Has'), normalizeName(asString(x, '•ns.Has'))),
);

export const nsKeys = /* @__PURE__ */ monadic('•ns.Keys', (x) =>
  list(asNamespace(x, '•ns.Keys').names.map((name) => fromString(normalizeName(name)))),
);

export const systemNs = /* @__PURE__ */ namespaceOf({ Get: nsGet, Has: nsHas, Keys: nsKeys });
