// Arguments, checked and converted as the runtime's converters do.
import { normalizeName } from '../../../runtime/values/namespaces.ts';
import { TYPED_ARRAYS, type Declared } from '../../signatures/types.ts';
import { forEach, newIndex } from '../graph/loops.ts';
import { effects, host, load } from '../graph/memory.ts';
import { labelled, type Expr, type HostForm, type Node } from '../graph/nodes.ts';
import { BIT, LENGTH } from '../graph/ranges.ts';
import { both, either, equal } from '../graph/scalars.ts';
import type { Datum, Tracer } from './tracer.ts';
import { atom, fromItems, fromRavel, inBuffer, instance, namespaceOf, type Value } from './values.ts';

import { fromString as toCharacters } from '../../../runtime/arrays/text.ts';
import { IMAGE, isBig } from '../../signatures/types.ts';
import { sortsOf } from '../../signatures/unions.ts';
import { fromLiteral } from './expressions.ts';
import { at, checkClass, lacks, performed, type Place } from './places.ts';
import { fromString, sameString } from './strings.ts';

const ask = (t: Tracer, given: Node, form: HostForm, name = ''): Expr => host(t.graph, form, name, [given], BIT);

export const isAbsent = (t: Tracer, given: Node): Expr => ask(t, given, 'isType', 'undefined');

/** Whether a value is of the type, as far as a glance shows. */
function looksLike(t: Tracer, type: Declared, given: Node): Expr {
  const helper = (name: string, ...args: Datum[]): Expr =>
    host(t.graph, 'helper', name, [given, ...args.map((arg) => t.datum(arg))], BIT);
  switch (type.kind) {
    case 'number':
    case 'boolean':
    case 'string':
      return ask(t, given, 'isType', type.kind);
    case 'literal':
      return sameString(host(t.graph, 'string', '', [given]), t.datum(type.value));
    case 'typedArray':
      checkClass(type.name);
      // The class is the quicker test, and the tag holds in every realm.
      return either(ask(t, given, 'isInstance', type.name), helper('isTypedArray', type.name));
    case 'tensor':
      return helper('isTensor', type.name, type.rank);
    case 'list':
    case 'tuple':
      return ask(t, given, 'isArray');
    case 'object':
      return both(ask(t, given, 'isType', 'object'), ask(t, given, 'boolean', 'present'));
    default:
      return lacks(`a union with the type ${type.kind}`);
  }
}

/** Whether `looksLike` tells them apart. Anything but an atom looks like an object. */
function differAtAGlance(a: Declared, b: Declared): boolean {
  if (a.kind === b.kind && (a.kind === 'literal' || a.kind === 'tensor')) return true;
  const [first, second] = [a, b].map((type) => sortsOf(type)?.[0]);
  const isAtom = (sort?: string): boolean => sort === 'number' || sort === 'boolean' || sort === 'string';
  const hasObject = a.kind === 'object' || b.kind === 'object';
  return first !== second && (!hasObject || isAtom(first) || isAtom(second));
}

/** The member of a union that a value has. The rest of the function is traced once for each. */
export function memberOf(t: Tracer, type: Declared, given: Node, place: Place): Declared {
  if (type.kind !== 'union') return type;
  const { members, text } = type;
  if (!members.every((a, i) => members.slice(0, i).every((b) => differAtAGlance(a, b))))
    lacks(`the union ${text}, whose members look alike`);
  const tests = members.map((member) => looksLike(t, member, given));
  t.ensure(
    tests.reduce((any, test) => either(any, test)),
    () => t.helper('notAmong', given, at(t, place), text),
  );
  return members.find(
    (_, k) => k === members.length - 1 || t.fork(tests[k], 'it has a union inside a list'),
  ) as Declared;
}

const checkedBy = (t: Tracer, name: string, ...args: Datum[]): Node => performed(t, t.helper(name, ...args));

/** The buffer of a typed array of this class. */
function numbersIn(t: Tracer, name: string, given: Node, place: Place): Node {
  if (!isBig(name)) return host(t.graph, 'view', name, [given], TYPED_ARRAYS.get(name));
  if (t.depth) lacks('a list of arrays of BigInts');
  return numbersIn(t, 'Float64Array', labelled(checkedBy(t, 'fromBigInts', given, at(t, place)), 'doubles'), place);
}

/** The BQN value of a JavaScript one, which must have the type. */
export function take(t: Tracer, type: Declared, given: Node, place: Place): Value {
  const expect = (wanted: string, failure = 'cannotTake'): void =>
    t.ensure(looksLike(t, type, given), () => t.helper(failure, given, at(t, place), wanted));
  const lengthOf = (list: Expr): Expr => host(t.graph, 'length', '', [list], LENGTH);
  const field = (whole: Node, name: string): Node => labelled(host(t.graph, 'field', name, [whole]), name);
  switch (type.kind) {
    case 'number':
    case 'boolean':
      expect(`a ${type.kind}`);
      return atom(type.kind === 'number' ? given : ask(t, given, 'number'));
    case 'string':
      expect('a string');
      return fromString(t, given);
    case 'literal':
      expect(JSON.stringify(type.value), 'notAmong');
      return fromLiteral(t, typeof type.value === 'number' ? type.value : toCharacters(type.value));
    case 'union': {
      const { members, text } = type;
      // Each of a few literals may lead to code of its own, but those in a list are any strings.
      if (!t.depth || !members.every((each) => each.kind === 'literal' && typeof each.value === 'string'))
        return take(t, memberOf(t, type, given, place), given, place);
      const known = members.map((member) => looksLike(t, member, given)).reduce((any, test) => either(any, test));
      t.ensure(known, () => t.helper('notAmong', given, at(t, place), text));
      return fromString(t, given);
    }
    case 'typedArray':
      expect(`of type ${type.name}`);
      return inBuffer([lengthOf(given)], numbersIn(t, type.name, given, place), false);
    case 'arrayLike': {
      if (t.depth) lacks('a list of ArrayLikes');
      const doubles = labelled(checkedBy(t, 'asDoubles', given, at(t, place)), 'doubles');
      return inBuffer([lengthOf(doubles)], numbersIn(t, 'Float64Array', doubles, place), false);
    }
    case 'tensor': {
      if (t.depth) lacks('a list of tensors');
      checkClass(type.name);
      const tensor = labelled(checkedBy(t, 'openTensor', given, type.name, type.rank, at(t, place)), 'tensor');
      const shape = Array.from({ length: type.rank }, (_, axis) =>
        labelled(host(t.graph, 'field', `${axis}`, [field(tensor, 'shape')], LENGTH), `length${axis}`),
      );
      return inBuffer(shape, numbersIn(t, type.name, field(tensor, 'data'), [...place, 'data']), false);
    }
    case 'image': {
      const image = take(t, IMAGE, given, place);
      checkedBy(t, 'checkImage', given, at(t, place));
      return image;
    }
    case 'list': {
      expect('an Array');
      const index = newIndex(t.graph, lengthOf(given));
      const traced = t.inside({ indices: [index] }, () =>
        take(t, type.item, load(given, [index]) as Node, [...place, index]),
      );
      // Nothing may be read from an item before it has been checked. A number is junk at worst.
      t.perform(forEach([index], effects(traced.effects), type.item.kind !== 'number'));
      if (type.item.kind === 'number') return inBuffer([index.to], given, false);
      return fromRavel([index.to], (offset) => instance(traced.value as Value, [index], [offset]), {
        fillShape: [],
        ofLists: ['list', 'typedArray', 'tuple'].includes(type.item.kind),
      });
    }
    case 'tuple': {
      const { length } = type.items;
      expect(`an Array of length ${length}`);
      t.ensure(equal(lengthOf(given), length), () => t.helper('wrongLength', at(t, place), length, lengthOf(given)));
      return fromItems(
        t.graph,
        type.items.map((item, k) => take(t, item, load(given, [k]) as Node, [...place, k])),
      );
    }
    case 'object':
      expect('an object');
      return namespaceOf(
        type.members.flatMap(({ name, type: inner, optional }) =>
          optional && t.fork(isAbsent(t, field(given, name)), 'it has an optional field inside a list')
            ? []
            : [[normalizeName(name), take(t, inner, field(given, name), [...place, name])]],
        ),
      );
    default:
      return lacks(
        type.kind === 'function' ? 'a function' : `the type ${type.kind === 'any' ? 'BQNValue' : type.kind}`,
      );
  }
}
