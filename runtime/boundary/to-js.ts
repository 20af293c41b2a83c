// BQN values as JavaScript values.
import { squeeze } from '../arrays/elements.ts';
import { elementsOf } from '../arrays/storage.ts';
import { decode } from '../arrays/text.ts';
import { keep } from '../memory/lifetimes.ts';
import { normalizeName } from '../values/namespaces.ts';
import { codePointOf, isArray, isText, Kind, type Flat, type Namespace, type Value } from '../values/types.ts';
import { BQNArray } from './array.ts';
import { counterparts, exportOperation, type Linkage } from './calls.ts';
import { BQNChar } from './char.ts';
import { withGetters } from './getters.ts';
import { holding } from './keys.ts';
import type { Snapshot } from './records.ts';

let faceOf: typeof exportNamespace;

/** A program that may give a namespace to JavaScript calls this first, so that only its module has the code. */
export function linkNamespaces(): void {
  faceOf = exportNamespace;
}

export function toJS(value: Value, linkage: Linkage): unknown {
  // Adding 0 turns -0 into 0.
  if (typeof value === 'number') return value + 0;
  if (typeof value === 'string') return new BQNChar(codePointOf(value));
  if (isArray(value)) {
    const x = value.kind > Kind.Plain && value.shape.length === 1 ? squeeze(value) : value;
    if (x.shape.length === 1 && isText(x) && !hasSurrogate(x)) return decode(x);
    return new BQNArray(value, linkage);
  }
  if (!counterparts.has(value)) {
    keep(value);
    const face = typeof value === 'function' ? exportOperation(value, linkage) : faceOf(value, linkage);
    counterparts.set(
      value,
      holding(face, () => value),
    );
  }
  return counterparts.get(value);
}

function hasSurrogate(x: Flat): boolean {
  if ((x.kind & Kind.Storage) < Kind.I32) return false;
  const codePoints = elementsOf(x);
  for (let i = 0; i < codePoints.length; i++) if (codePoints[i] >> 11 === 0xd800 >> 11) return true;
  return false;
}

function exportNamespace(namespace: Namespace | Snapshot, linkage: Linkage): object {
  return withGetters(namespace.names, (name, index) => {
    if ('giveBack' in namespace) return () => namespace.giveBack(index, linkage);
    const key = normalizeName(name);
    return () => toJS(namespace.fields[key], linkage);
  });
}
