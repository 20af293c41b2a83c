// Results, checked and converted as the runtime's converters do.
import { MAX_BOXED } from '../../../runtime/arrays/make.ts';
import { normalizeName } from '../../../runtime/values/namespaces.ts';
import { TYPED_ARRAYS, type Declared } from '../../signatures/types.ts';
import { atMost, fits } from '../graph/integers.ts';
import { host } from '../graph/memory.ts';
import { is, unsupported, type Expr } from '../graph/nodes.ts';
import { BIT, CODE_POINT, rangeOf } from '../graph/ranges.ts';
import { either, equal } from '../graph/scalars.ts';
import { offsetOf } from '../graph/sums.ts';
import { fill } from './storing.ts';
import type { Tracer } from './tracer.ts';
import { asAtom, cellAt, indicesIn, isShort, read, type Arr, type Shape, type Value } from './values.ts';

import { IMAGE, isBig } from '../../signatures/types.ts';
import { at, checkClass, lacks, performed, type Place } from './places.ts';
import { sizeOf, stringOf } from './values.ts';

/** Whether an Array may have this length. What it is known to be less than may spare a pass to find it. */
function isFewEnough(length: Expr): Expr {
  const limit = is(length, 'assume') ? length.args[1] : undefined;
  return either(limit === undefined ? 0 : atMost(limit, MAX_BOXED), atMost(length, MAX_BOXED));
}

/** A typed array of this class with the ravel of `x`, whose items must be numbers that it holds. */
function giveNumbers(t: Tracer, name: string, x: Arr, place: Place, label: string): Expr {
  checkClass(name);
  const range = name === 'Uint8ClampedArray' ? undefined : TYPED_ARRAYS.get(name);
  const numberAt = (index: Shape): Expr => {
    const item = x.at(index);
    t.ensure(+(item.kind === 'atom' && !item.text), () =>
      t.helper('mustBe', at(t, [...place, offsetOf(index, x.shape)]), 'a number', t.describe(item)),
    );
    return asAtom(item).value;
  };
  // Types are checked before ranges, and only a short list can have several.
  if (isShort(x.shape)) indicesIn(x.shape).forEach(numberAt);
  if (isBig(name)) {
    const doubles = fill(t, { use: 'state', type: 'Float64Array' }, x.shape, numberAt);
    return performed(t, t.helper('toBigInts', name, doubles, sizeOf(x.shape), at(t, place)));
  }
  return fill(t, { use: 'result', type: name, label }, x.shape, (index) => {
    const value = numberAt(index);
    if (range)
      t.ensure(fits(value, range), () => t.helper('cannotHold', name, value, at(t, place), offsetOf(index, x.shape)));
    return value;
  });
}

/** The JavaScript value of a BQN one, which must fit the type. An image is to be like any `model`. */
export function give(t: Tracer, type: Declared, x: Value, place: Place, model?: Expr): Expr {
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
      if (stringOf(x)) return stringOf(x) as Expr;
      expect(+(rank === 1), 'a list of characters');
      const codes = fill(t, { use: 'state', type: 'Int32Array', range: CODE_POINT }, list.shape, ([i]) => {
        const item = itemAt(i);
        expect(+(item.kind === 'atom' && item.text), 'a list of characters');
        return asAtom(item).value;
      });
      return t.helper('toText', codes, list.shape[0]);
    }
    case 'typedArray':
      expect(+(rank === 1), 'a list of numbers');
      return giveNumbers(t, type.name, list, place, label);
    case 'arrayLike':
      return give(t, { kind: 'typedArray', name: 'Float64Array' }, x, place);
    case 'tensor': {
      expect(+(rank === type.rank), `an array of rank ${type.rank}`);
      const data = giveNumbers(t, type.name, list, [...place, 'data'], 'data');
      return host(t.graph, 'record', '["data","shape"]', [data, t.datum(list.shape)]);
    }
    case 'image':
      return performed(t, t.helper('toImage', give(t, IMAGE, x, place), at(t, place), ...(model ? [model] : [])));
    case 'list':
      expect(+(rank > 0), 'a list');
      // V8 ends the process if an Array grows much longer.
      t.require(isFewEnough(list.shape[0]), () => ['tooLarge', list.shape[0], MAX_BOXED]);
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
      return lacks(
        type.kind === 'function'
          ? 'a function'
          : `a result of the type ${type.kind === 'any' ? 'BQNValue' : type.kind}`,
      );
  }
}
