// Arguments and results, checked and converted as the runtime's converters do.
import { MAX_BOXED } from '../../../runtime/arrays/make.ts';
import { normalizeName } from '../../../runtime/values/namespaces.ts';
import { TYPED_ARRAYS, type Declared } from '../../signatures/types.ts';
import { atMost, fits } from '../graph/integers.ts';
import { forEach, newIndex } from '../graph/loops.ts';
import { effects, host, load } from '../graph/memory.ts';
import { labelled, unsupported, type Expr, type HostForm, type Node } from '../graph/nodes.ts';
import { BIT, CODE_POINT, LENGTH, rangeOf } from '../graph/ranges.ts';
import { both, either, equal } from '../graph/scalars.ts';
import { fill } from './storing.ts';
import type { Datum, Tracer } from './tracer.ts';
import {
  asAtom,
  atom,
  cellAt,
  fromItems,
  fromRavel,
  inBuffer,
  indicesIn,
  instance,
  isShort,
  namespaceOf,
  read,
  type Arr,
  type Shape,
  type Value,
} from './values.ts';

/** Where a value is: the words for an argument or the result, and then the keys within it. */
type Place = readonly Datum[];

const at = (t: Tracer, place: Place): Expr => t.helper('place', ...place);

const lacks = (what: string): never => unsupported(`its signature has ${what}`);

const isSupported = (name: string): boolean => name !== 'Float16Array' || lacks('a Float16Array');

/** The BQN value of a JavaScript one, which must have the type. */
export function take(t: Tracer, type: Declared, given: Node, place: Place): Value {
  const ask = (form: HostForm, name = ''): Expr => host(t.graph, form, name, [given], BIT);
  const expect = (condition: Expr, wanted: string): void =>
    t.ensure(condition, () => t.helper('cannotTake', given, at(t, place), wanted));
  const lengthOf = (list: Expr): Expr => host(t.graph, 'length', '', [list], LENGTH);
  switch (type.kind) {
    case 'number':
    case 'boolean':
      expect(ask('isType', type.kind), `a ${type.kind}`);
      return atom(type.kind === 'number' ? given : ask('number'));
    case 'string': {
      if (t.depth) lacks('a list of strings');
      expect(ask('isType', 'string'), 'a string');
      const text = labelled(host(t.graph, 'helper', 'codePoints', [given], CODE_POINT), 'chars');
      return fromRavel([lengthOf(text)], (offset) => atom(load(text, [offset], true), true));
    }
    case 'typedArray': {
      // The class is the quicker test, and the tag holds in every realm.
      const tagged = host(t.graph, 'helper', 'isTypedArray', [given, t.datum(type.name)], BIT);
      expect(either((isSupported(type.name) && ask('isInstance', type.name)) || 0, tagged), `of type ${type.name}`);
      return inBuffer([lengthOf(given)], host(t.graph, 'view', type.name, [given], TYPED_ARRAYS.get(type.name)), false);
    }
    case 'list': {
      expect(ask('isArray'), 'an Array');
      const index = newIndex(t.graph, lengthOf(given));
      const traced = t.inside({ indices: [index] }, () =>
        take(t, type.item, load(given, [index]) as Node, [...place, index]),
      );
      // Nothing may be read from an item before it has been checked. A number is junk at worst.
      t.perform(forEach([index], effects(traced.effects), type.item.kind !== 'number'));
      if (type.item.kind === 'number') return inBuffer([index.to], given, false);
      return fromRavel([index.to], (offset) => instance(traced.value as Value, [index], [offset]), { fillShape: [] });
    }
    case 'tuple': {
      const { length } = type.items;
      expect(ask('isArray'), `an Array of length ${length}`);
      t.ensure(equal(lengthOf(given), length), () => t.helper('wrongLength', at(t, place), length, lengthOf(given)));
      return fromItems(
        t.graph,
        type.items.map((item, k) => take(t, item, load(given, [k]) as Node, [...place, k])),
      );
    }
    case 'object':
      expect(both(ask('isType', 'object'), ask('boolean', 'present')), 'an object');
      return namespaceOf(
        type.members.map(({ name, type: inner, optional }) => {
          if (optional) lacks('an optional field');
          return [
            normalizeName(name),
            take(t, inner, labelled(host(t.graph, 'field', name, [given]), name), [...place, name]),
          ];
        }),
      );
    default:
      return lacks(type.kind === 'function' ? 'a function' : `the type ${type.kind}`);
  }
}

/** The JavaScript value of a BQN one, which must fit the type. */
export function give(t: Tracer, type: Declared, x: Value, place: Place): Expr {
  const expect = (condition: Expr, wanted: string): void =>
    t.ensure(condition, () => t.helper('mustBe', at(t, place), wanted, t.describe(x)));
  const rank = x.kind === 'array' ? x.shape.length : -1;
  const list = x as Arr;
  const key = place[place.length - 1];
  const label = place.length < 2 ? 'result' : typeof key === 'string' ? key : 'part';
  const itemAt = (i: Expr): Value => (rank > 1 ? cellAt(list, [i]) : list.at([i]));
  const isNumber = x.kind === 'atom' && !x.text;
  switch (type.kind) {
    case 'number':
      expect(+isNumber, 'a number');
      return host(t.graph, 'number', 'result', [asAtom(x).value], rangeOf(asAtom(x).value));
    case 'boolean':
      expect(isNumber ? fits(x.value, BIT) : 0, '0 or 1');
      return host(t.graph, 'boolean', '', [asAtom(x).value]);
    case 'void':
      return host(t.graph, 'absent', '');
    case 'string': {
      if (x.kind === 'atom' && x.text) return t.helper('toChar', x.value);
      expect(+(rank === 1), 'a list of characters');
      const codes = fill(t, { use: 'state', type: 'Int32Array', range: CODE_POINT }, list.shape, ([i]) => {
        const item = itemAt(i);
        expect(+(item.kind === 'atom' && item.text), 'a list of characters');
        return asAtom(item).value;
      });
      return t.helper('toText', codes, list.shape[0]);
    }
    case 'typedArray': {
      expect(isSupported(type.name) ? +(rank === 1) : 0, 'a list of numbers');
      const range = type.name === 'Uint8ClampedArray' ? undefined : TYPED_ARRAYS.get(type.name);
      const numberAt = ([i]: Shape): Expr => {
        const item = itemAt(i);
        t.ensure(+(item.kind === 'atom' && !item.text), () =>
          t.helper('mustBe', at(t, [...place, i]), 'a number', t.describe(item)),
        );
        return asAtom(item).value;
      };
      // Types are checked before ranges, and only a short list can have several.
      if (isShort(list.shape)) indicesIn(list.shape).forEach(numberAt);
      return fill(t, { use: 'result', type: type.name, label }, list.shape, ([i]) => {
        const value = numberAt([i]);
        if (range) t.ensure(fits(value, range), () => t.helper('cannotHold', type.name, value, at(t, place), i));
        return value;
      });
    }
    case 'list':
      expect(+(rank > 0), 'a list');
      // V8 ends the process if an Array grows much longer.
      t.require(atMost(list.shape[0], MAX_BOXED), () => ['tooLarge', list.shape[0], MAX_BOXED]);
      return fill(t, { use: 'result', type: 'Array', label }, list.shape.slice(0, 1), ([i]) =>
        give(t, type.item, itemAt(i), [...place, i]),
      );
    case 'tuple':
      expect(rank > 0 ? equal(list.shape[0], type.items.length) : 0, `a list of length ${type.items.length}`);
      return t.datum(type.items.map((item, k) => give(t, item, itemAt(k), [...place, k])));
    case 'object': {
      expect(+(x.kind === 'namespace'), 'a namespace');
      const fields = x.kind === 'namespace' ? x.fields : undefined;
      const members = type.members.filter(({ name, optional }) => !optional || fields?.has(normalizeName(name)));
      const values = members.map(({ name, type: inner }) =>
        give(t, inner, read(fields?.get(normalizeName(name)) ?? unsupported(`its result has no field ${name}`)), [
          ...place,
          name,
        ]),
      );
      return host(t.graph, 'record', JSON.stringify(members.map(({ name }) => name)), values);
    }
    default:
      return lacks(type.kind === 'function' ? 'a function' : `the type ${type.kind}`);
  }
}
