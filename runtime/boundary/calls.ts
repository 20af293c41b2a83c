// Calls from JavaScript into BQN, and from BQN out to JavaScript.
import { heap } from '../memory/heap.ts';
import { keepAll, mark, sweep } from '../memory/lifetimes.ts';
import { endLoans } from '../memory/loans.ts';
import { catcher, normalize, withStack } from '../values/errors.ts';
import type { Fn, Value } from '../values/types.ts';
import { foreign } from './foreign.ts';
import { fromPlace } from './from-js.ts';
import { showPlace, type Place } from './places.ts';
import { toJS } from './to-js.ts';

/** What the boundary needs to know of a compiled program. */
export interface Linkage {
  readonly simd: boolean;
}

export type Run = (...values: Value[]) => Value;
export type Exported = (...args: unknown[]) => unknown;
/** What converts a result. */
export type Give = (value: Value, linkage: Linkage) => unknown;

/** Each side's counterpart of the other's functions and namespaces, so that they keep their identity as they cross. */
export const counterparts = /* @__PURE__ */ new WeakMap<object, object>();

/** Every way into the runtime: it has the program's SIMD meanwhile, and running out of stack or memory is a BQNError. */
export function enter<T, A = never>(linkage: Linkage, run: (a: A, b: A, c: A) => T, a?: A, b?: A, c?: A): T {
  const { simd } = heap;
  const { make } = catcher;
  heap.simd = linkage.simd;
  catcher.make = undefined;
  try {
    return run(a as A, b as A, c as A);
  } catch (error) {
    throw normalize(error);
  } finally {
    heap.simd = simd;
    catcher.make = make;
    if (heap.loans.length) endLoans();
    if (heap.log) keepAll();
  }
}

/** The result for JavaScript. Whatever else has been made since the mark is dead. */
function leave(since: number, result: Value, linkage: Linkage, give: Give): unknown {
  const converted = give(result, linkage);
  if (since < heap.clock) sweep(since);
  return converted;
}

/** Runs a program and converts its value. */
export function exportAs(run: () => Value, linkage: Linkage, give: Give): unknown {
  try {
    return enter(linkage, () => leave(mark(), run(), linkage, give));
  } catch (error) {
    throw withStack(error, exportAs);
  }
}

export const exportValue = (run: () => Value, linkage: Linkage): unknown => exportAs(run, linkage, toJS);

/** Runs a program whose value is a namespace, which is converted field by field. */
export const runModule = (run: () => Value, linkage: Linkage): unknown => exportAs(run, linkage, (value) => value);

const wrongCount = (forms: string, count: number): TypeError =>
  new TypeError(`This BQN function is called as ${forms}, but was given ${count} argument(s)`);

/**
 * What converts the arguments for `run`, calls it and converts its result. Most calls have one to three arguments,
 * and those go as they are, because an Array of them would cost more than the call. Any more go in an Array, as `a`.
 */
function caller(
  params: readonly string[],
  run: Run,
  linkage: Linkage,
  give: Give = toJS,
): (a: unknown, b: unknown, c: unknown) => unknown {
  const labels = params.map((name) => ({ key: `The argument ${name}` }));
  const count = params.length;
  const take = (value: unknown, i: number): Value =>
    typeof value === 'number' ? value : fromPlace(value, labels[i], true);
  return (a, b, c) => {
    const since = mark();
    if (count > 3) return leave(since, run(...(a as unknown[]).map(take)), linkage, give);
    const result =
      count < 1
        ? run()
        : count < 2
          ? run(take(a, 0))
          : count < 3
            ? run(take(a, 0), take(b, 1))
            : run(take(a, 0), take(b, 1), take(c, 2));
    return leave(since, result, linkage, give);
  };
}

/** A program as a function of its parameters. */
export function exportFunction(params: readonly string[], run: Run, linkage: Linkage, give?: Give): Exported {
  const call = caller(params, run, linkage, give);
  const count = params.length;
  const forms = `(${params.join(', ')})`;
  return function exported(a, b, c) {
    if (arguments.length !== count) throw wrongCount(forms, arguments.length);
    try {
      // eslint-disable-next-line prefer-rest-params -- Rest parameters would make an Array for every call.
      return count > 3 ? enter(linkage, call, [...arguments] as unknown) : enter(linkage, call, a, b, c);
    } catch (error) {
      throw withStack(error, exported);
    }
  };
}

/** A function, to be called in reading order, or a modifier, to be called with its operands. */
export function exportOperation(f: Fn, linkage: Linkage): Exported {
  if (f.operands) return exportFunction(['f', 'g'].slice(0, f.operands), f.modify as Run, linkage);
  const monad = caller(['x'], f, linkage);
  const dyad = caller(['w', 'x'], (w, x) => f(x, w), linkage);
  return function exported(a, b) {
    try {
      if (arguments.length === 1) return enter(linkage, monad, a);
      if (arguments.length === 2) return enter(linkage, dyad, a, b);
    } catch (error) {
      throw withStack(error, exported);
    }
    throw wrongCount('F(x) or F(w, x)', arguments.length);
  };
}

/** A JavaScript function as a BQN function. One that returns nothing gives `@`. */
export function importFunction(callback: Fn, place: Place): Fn {
  if (!counterparts.has(callback)) {
    const label = { key: `${showPlace(place)} has a function whose result` };
    const call = callback as Exported;
    const run = (x: Value | undefined, w: Value | undefined): Value => {
      const linkage = { simd: heap.simd };
      const result =
        w === undefined ? call(toJS(x as Value, linkage)) : call(toJS(w, linkage), toJS(x as Value, linkage));
      return result === undefined ? '\0' : fromPlace(result, label);
    };
    const f: Fn = (x, w) => {
      endLoans();
      return foreign(run, x, w);
    };
    counterparts.set(callback, f).set(f, callback);
  }
  return counterparts.get(callback) as Fn;
}
