// Function types. One parameter is 𝕩, two are 𝕨 and 𝕩, and more are a list in 𝕩. With none, 𝕩 is `@`.
import { list } from '../../arrays/elements.ts';
import { shapeOf } from '../../arrays/shapes.ts';
import { heap } from '../../memory/heap.ts';
import { keep } from '../../memory/lifetimes.ts';
import { endLoans } from '../../memory/loans.ts';
import type { Fn, Value } from '../../values/types.ts';
import type { Exported, Linkage, Run } from '../calls.ts';
import { foreign } from '../foreign.ts';
import { holding } from '../keys.ts';
import { cannotGive, cannotTake } from '../misfits.ts';
import { refuse, showPlace, type Place } from '../places.ts';
import { checkedCall, placesOf, type Signature } from './calls.ts';
import type { Converter } from './converter.ts';

/** A JavaScript function as a BQN function. */
export function importChecked(callback: Exported, signature: Signature, { outer, key }: Place): Fn {
  const [params, result, tupleOf] = signature;
  const place = { outer, key };
  const [places, resultPlace] = placesOf(signature, place);
  const listPlace = { key: `${showPlace(place)}: the list of arguments` };
  const most = params.length;
  const least = params.filter(([, , optional]) => !optional).length;
  const types = params.map(([, type]) => type);

  const run = (x: Value, w: Value | undefined): Value => {
    if (w === undefined ? least === 2 && most === 2 : least > 2 || most === 1)
      refuse(place, `has ${most} parameter(s), but is called ${w === undefined ? 'without' : 'with'} a left argument`);
    const linkage = { simd: heap.simd };
    const listed = w === undefined && least > 1 && Math.min(Math.max(shapeOf(x)[0] ?? 0, least), most);
    const args =
      tupleOf && listed
        ? (tupleOf(...types.slice(0, listed)).give(x, listPlace, linkage) as unknown[])
        : (w === undefined ? [x] : [w, x]).slice(0, most).map((value, i) => types[i].give(value, places[i], linkage));
    endLoans();
    return result.take(callback(...args), resultPlace);
  };
  return (x, w) => foreign(run, x, w);
}

/** What calls a BQN function with the values of some arguments. */
export const gather =
  (f: Fn): Run =>
  (...values) =>
    values.length > 2
      ? f(list(values))
      : f(values[values.length - 1] ?? '\0', values.length > 1 ? values[0] : undefined);

/** A modifier fits if it has an operand for each parameter. */
function exportChecked(f: Value, signature: Signature, place: Place, linkage: Linkage): Exported {
  const count = signature[0].length;
  if (typeof f !== 'function' || (f.operands ?? count) !== count) return cannotGive(f, place, 'a function');
  keep(f);
  return holding(checkedCall(f.operands ? (f.modify as Run) : gather(f), signature, place, linkage), () => f);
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
