// BQN values as JavaScript values.
import { squeeze } from '../core/arrays.ts';
import { normalizeName } from '../core/namespaces.ts';
import { decode } from '../core/text.ts';
import { codePointOf, isArray, isText, Kind, type Namespace, type Numbers, type Value } from '../core/values.ts';
import { BQNArray } from './array.ts';
import { exportOperation, twins, type Linkage } from './calls.ts';
import { BQNChar } from './char.ts';
import { INSPECT, VALUE } from './keys.ts';

export function toJS(value: Value, linkage: Linkage): unknown {
  // Adding 0 turns -0 into 0.
  if (typeof value === 'number') return value + 0;
  if (typeof value === 'string') return new BQNChar(codePointOf(value));
  if (isArray(value)) {
    if (value.kind > Kind.Plain && value.shape.length === 1) {
      const x = squeeze(value);
      if (isText(x) && (x.kind === Kind.ByteText || !hasSurrogate(x.data))) return decode(x.data);
    }
    return new BQNArray(value, linkage);
  }
  if (!twins.has(value)) {
    const face = typeof value === 'function' ? exportOperation(value, linkage) : exportNamespace(value, linkage);
    twins.set(value, Object.defineProperty(face, VALUE, { value }));
  }
  return twins.get(value);
}

function hasSurrogate(codePoints: Numbers): boolean {
  for (let i = 0; i < codePoints.length; i++) if (codePoints[i] >> 11 === 0xd800 >> 11) return true;
  return false;
}

function exportNamespace(namespace: Namespace, linkage: Linkage): object {
  const face = {};
  for (const name of namespace.names) {
    const key = normalizeName(name);
    Object.defineProperty(face, name, { enumerable: true, get: () => toJS(namespace.fields[key], linkage) });
  }
  return Object.defineProperty(face, INSPECT, { value: () => ({ ...face }) });
}
