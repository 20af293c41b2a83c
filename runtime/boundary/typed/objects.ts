// Object types.
import { kept } from '../../memory/lifetimes.ts';
import { findField, namespace, normalizeName } from '../../values/namespaces.ts';
import { isNamespace, type Value } from '../../values/types.ts';
import { cannotGive, cannotTake } from '../misfits.ts';
import { cursorIn, refuse } from '../places.ts';
import type { Converter } from './converter.ts';

export type Member = readonly [name: string, type: Converter, optional?: boolean];

/** Only the members cross, in either direction. An optional one that is undefined is left out, and a method keeps its object. */
export function objectType(...members: Member[]): Converter {
  const allNames = members.map(([name]) => name);
  const keys = allNames.map(normalizeName);
  // A copy has every key as its own, so that assigning to `__proto__` sets no prototype.
  const blank: Record<string, unknown> = Object.fromEntries(allNames.map((name) => [name, undefined]));
  return {
    take(value, outer, lends) {
      if (typeof value !== 'object' || !value) return cannotTake(value, outer, 'an object');
      const fields: Record<string, Value> = {};
      const place = cursorIn(outer);
      let names = allNames;
      for (let i = 0; i < members.length; i++) {
        const [name, type, optional] = members[i];
        let member = (value as Record<string, unknown>)[(place.key = name)];
        if (typeof member === 'function') member = member.bind(value);
        if (optional && member === undefined) names = names.filter((each) => each !== name);
        else fields[keys[i]] = kept(type.take(member, place, lends));
      }
      return namespace(fields, names);
    },
    give(value, outer, linkage) {
      if (!isNamespace(value)) return cannotGive(value, outer, 'a namespace');
      const object = { ...blank };
      const place = cursorIn(outer);
      for (let i = 0; i < members.length; i++) {
        const [name, type, optional] = members[i];
        const field = findField(value, keys[i]);
        place.key = name;
        if (field !== undefined) object[name] = type.give(field, place, linkage);
        else if (optional) Reflect.deleteProperty(object, name);
        else refuse(outer, `has no field ${JSON.stringify(name)}`);
      }
      return object;
    },
  };
}
