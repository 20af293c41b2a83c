// Calls from JavaScript into BQN, and from BQN out to JavaScript.
import { catcher, foreignErrors, normalize } from '../core/errors.ts';
import { keepAll } from '../core/storage.ts';
import type { Fn, Value } from '../core/values.ts';
import { current, type Simd } from '../simd/current.ts';
import { release } from './borrowing.ts';
import { fromJS, intake } from './from-js.ts';
import { toJS } from './to-js.ts';

/** What the boundary needs to know of a compiled program. */
export interface Linkage {
  readonly simd?: Simd;
  /**
   * The program has no effects, and no way to keep an argument after a call except inside the call's result.
   * So typed arrays may be read in place, and a call may be run a second time.
   */
  readonly pure?: boolean;
}

type Run = (...values: Value[]) => Value;
type Caller = (a: unknown, b?: unknown, c?: unknown, all?: unknown[]) => unknown;
type Exported = (...args: unknown[]) => unknown;

/** Each side's counterpart of the other's functions and namespaces, so that they keep their identity as they cross. */
export const twins = /* @__PURE__ */ new WeakMap<object, object>();

/** Every way into the runtime: it has the program's SIMD meanwhile, and running out of stack or memory is a BQNError. */
export function enter<T>(
  linkage: Linkage,
  run: (...values: Value[]) => T,
  first?: Value,
  second?: Value,
  third?: Value,
): T {
  const outer = current.simd;
  const { make } = catcher;
  current.simd = linkage.simd;
  catcher.make = undefined;
  try {
    return run(first as Value, second as Value, third as Value);
  } catch (error) {
    throw normalize(error);
  } finally {
    current.simd = outer;
    catcher.make = make;
    keepAll();
  }
}

/** Runs a program and converts its value. */
export const exportValue = (run: () => Value, linkage: Linkage): unknown => toJS(enter(linkage, run), linkage);

const wrongCount = (forms: string, count: number): TypeError =>
  new TypeError(`This BQN function is called as ${forms}, but was given ${count} argument(s)`);

/**
 * What converts the arguments for `run`, calls it and converts its result. Most calls have one to three arguments,
 * and those go as they are, because an Array of them would cost more than the call. Any more go in `all`.
 */
function caller(params: readonly string[], run: Run, linkage: Linkage): Caller {
  const labels = params.map((name) => `The argument ${name}`);
  const count = params.length > 3 ? 0 : params.length;
  let borrow = !!linkage.pure;

  function convertAndRun(mayBorrow: boolean, a: unknown, b: unknown, c: unknown, all?: unknown[]): unknown {
    const seen = intake(mayBorrow);
    const values = all?.map((value, i) => fromJS(value, labels[i], seen));
    const first = count > 0 ? fromJS(a, labels[0], seen) : undefined;
    const second = count > 1 ? fromJS(b, labels[1], seen) : undefined;
    const third = count > 2 ? fromJS(c, labels[2], seen) : undefined;
    if (seen.borrowed && seen.foreign) return convertAndRun(false, a, b, c, all);
    const result = enter(linkage, values ? spreading(run, values) : run, first, second, third);
    // A function that has returned a closure once is likely to do so again, and is not lent anything more.
    if (seen.borrowed && !release(result, seen.borrowed)) return convertAndRun((borrow = false), a, b, c, all);
    return toJS(result, seen.foreign ? { simd: linkage.simd } : linkage);
  }

  return (a, b, c, all) =>
    typeof a === 'number' && (count < 2 || typeof b === 'number') && (count < 3 || typeof c === 'number')
      ? toJS(enter(linkage, run, a, b as number, c as number), linkage)
      : convertAndRun(borrow, a, b, c, all);
}

const spreading =
  (run: Run, values: Value[]): Run =>
  () =>
    run(...values);

/** A program as a function of its parameters. */
export function exportFunction(params: readonly string[], run: Run, linkage: Linkage): Exported {
  const call = caller(params, run, linkage);
  const count = params.length;
  const forms = `(${params.join(', ')})`;
  return function (a, b, c) {
    if (arguments.length !== count) throw wrongCount(forms, arguments.length);
    // eslint-disable-next-line prefer-rest-params -- Rest parameters would make an Array for every call.
    return count > 3 ? call(undefined, undefined, undefined, [...arguments]) : call(a, b, c);
  };
}

/** A function, to be called in reading order, or a modifier, to be called with its operands. */
export function exportOperation(f: Fn, linkage: Linkage): Exported {
  if (f.operands) return exportFunction(['f', 'g'].slice(0, f.operands), f.modify as Run, linkage);
  const monad = caller(['x'], f, linkage);
  const dyad = caller(['w', 'x'], (w, x) => f(x, w), linkage);
  return function (a, b) {
    if (arguments.length === 1) return monad(a);
    if (arguments.length === 2) return dyad(a, b);
    throw wrongCount('F(x) or F(w, x)', arguments.length);
  };
}

/** A JavaScript function as a BQN function. `what` names the argument in which it came. */
export function importFunction(callback: Fn, what: string): Fn {
  if (!twins.has(callback)) {
    const label = `${what} has a function whose result`;
    const call = callback as Exported;
    const f: Fn = (x, w) => {
      const linkage = { simd: current.simd };
      keepAll();
      try {
        return fromJS(w === undefined ? call(toJS(x, linkage)) : call(toJS(w, linkage), toJS(x, linkage)), label);
      } catch (error) {
        if (Object(error) === error) foreignErrors.add(error as object);
        throw error;
      }
    };
    twins.set(callback, f).set(f, callback);
  }
  return twins.get(callback) as Fn;
}
