// Calls from JavaScript to a function with a signature. As with any JavaScript function, extra arguments are ignored.
import { heap } from '../../memory/heap.ts';
import { mark, sweep } from '../../memory/lifetimes.ts';
import { withStack } from '../../values/errors.ts';
import type { Value } from '../../values/types.ts';
import { enter, type Exported, type Linkage, type Run } from '../calls.ts';
import { intoFor } from '../nests/into.ts';
import { showPlace, type Place } from '../places.ts';
import type { Converter } from './converter.ts';

export type Parameter = readonly [name: string, type: Converter, optional?: boolean];

/** With over two parameters it has `tupleType` too, so that other modules need no code for lists. */
export type Signature = readonly [
  params: readonly Parameter[],
  result: Converter,
  tupleOf?: (...types: Converter[]) => Converter,
];

/** Makes the JavaScript function for `run`, which takes a value for each argument. */
export type Caller = (run: Run, signature: Signature, place: Place, linkage: Linkage) => Exported;

/** The places of the arguments and of the result. */
export function placesOf([params]: Signature, place: Place): [Place[], Place] {
  const name = showPlace(place);
  return [params.map(([param]) => ({ key: `${name}: the argument ${param}` })), { key: `${name}: the result` }];
}

export const checkedCall: Caller = (run, signature, place, linkage) => {
  const [params, result] = signature;
  const [places, resultPlace] = placesOf(signature, place);
  function call(args: unknown[]): unknown {
    const since = mark();
    const values: Value[] = [];
    let count = params.length;
    while (count && params[count - 1][2] && args[count - 1] === undefined) count--;
    for (let i = 0; i < count; i++) values.push(params[i][1].take(args[i], places[i], true));
    const converted = result.give(
      run(...values),
      resultPlace,
      linkage,
      result.model === undefined ? undefined : args[result.model],
    );
    if (since < heap.clock) sweep(since);
    return converted;
  }
  const face: Exported = (...args) => {
    try {
      return enter(linkage, call, args);
    } catch (error) {
      throw withStack(error, face);
    }
  };
  const { arrayName } = result;
  return arrayName ? Object.assign(face, { into: intoFor(showPlace(place), arrayName, face as never) }) : face;
};

/** The most parameters that `atomicCall` passes on. */
export const MAX_ATOMS = 6;

const nothing = (): Value => undefined as never;

/**
 * For code that meets no array, and so needs no entry into the runtime. All that it uses is constant and it makes no
 * Array, so the engine can put the whole call in line.
 */
export const atomicCall: Caller = (run, signature, place, linkage) => {
  const [params, { give }] = signature;
  const [[atA, atB, atC, atD, atE, atF], resultPlace] = placesOf(signature, place);
  const takers = params.map(([, { take }]) => take);
  const [takeA = nothing, takeB = nothing, takeC = nothing, takeD = nothing, takeE = nothing, takeF = nothing] = takers;
  return function face(a, b, c, d, e, f) {
    try {
      return give(
        run(takeA(a, atA), takeB(b, atB), takeC(c, atC), takeD(d, atD), takeE(e, atE), takeF(f, atF)),
        resultPlace,
        linkage,
      );
    } catch (error) {
      throw withStack(error, face);
    }
  };
};
