// Function types. One parameter is 𝕩, two are 𝕨 and 𝕩, and more are a list in 𝕩. With none, 𝕩 is `@`.
import { list } from '../../arrays/elements.ts';
import { keep } from '../../memory/lifetimes.ts';
import { endLoans } from '../../memory/loans.ts';
import { heap } from '../../memory/heap.ts';
import type { Fn, Value } from '../../values/types.ts';
import type { Exported, Linkage, Run } from '../calls.ts';
import { foreign } from '../foreign.ts';
import { holding } from '../keys.ts';
import { refuse, showPlace, type Place } from '../places.ts';
import { checkedCall, placesOf, type Signature } from './calls.ts';
import { cannotGive, cannotTake, type Converter } from './converter.ts';

/** A JavaScript function as a BQN function. */
export function importChecked(callback: Exported, signature: Signature, { outer, key }: Place): Fn {
  const [params, result, tupleOf] = signature;
  const place = { outer, key };
  const [places, resultPlace] = placesOf(signature, place);
  const listPlace = { key: `${showPlace(place)}: the list of arguments` };
  const tuple = tupleOf?.(...params.map(([, type]) => type));
  const count = params.length;
  const run = (x: Value, w: Value | undefined): Value => {
    if (count && (count === 2) === (w === undefined))
      refuse(place, `has ${count} parameter(s), but is called ${count === 2 ? 'without' : 'with'} a left argument`);
    const linkage = { simd: heap.simd };
    const args = tuple
      ? (tuple.give(x, listPlace, linkage) as unknown[])
      : params.map(([, type], i) => type.give(i || w === undefined ? x : w, places[i], linkage));
    endLoans();
    return result.take(callback(...args), resultPlace);
  };
  return (x, w) => foreign(run, x, w);
}

/** What calls a BQN function with the values of these many parameters. */
export const gather = (f: Fn, count: number): Run =>
  count > 2 ? (...values) => f(list(values)) : count > 1 ? (w, x) => f(x, w) : (x = '\0') => f(x);

/** A modifier fits if it has an operand for each parameter. */
function exportChecked(f: Value, signature: Signature, place: Place, linkage: Linkage): Exported {
  const count = signature[0].length;
  if (typeof f !== 'function' || (f.operands ?? count) !== count) return cannotGive(f, place, 'a function');
  keep(f);
  return holding(checkedCall(f.operands ? (f.modify as Run) : gather(f, count), signature, place, linkage), () => f);
}

export function functionType(...signature: Signature): Converter {
  const [taken, given] = [new WeakMap<object, Fn>(), new WeakMap<object, Exported>()];
  return {
    take(value, place) {
      if (typeof value !== 'function') return cannotTake(value, place, 'a function');
      if (!taken.has(value)) taken.set(value, importChecked(value as Exported, signature, place));
      return taken.get(value) as Fn;
    },
    give(value, place, linkage) {
      if (!given.has(value as Fn)) given.set(value as Fn, exportChecked(value, signature, place, linkage));
      return given.get(value as Fn);
    },
  };
}
