// Calls from JavaScript into BQN, and from BQN out to JavaScript.
import { foreignErrors, normalize } from '../core/errors.ts';
import { modify } from '../core/functions.ts';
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
type Exported = (...args: unknown[]) => unknown;

/** Each side's counterpart of the other's functions and namespaces, so that they keep their identity as they cross. */
export const twins = /* @__PURE__ */ new WeakMap<object, object>();

function enter(run: Run, values: Value[], linkage: Linkage): Value {
  const outer = current.simd;
  current.simd = linkage.simd;
  try {
    return run(...values);
  } catch (error) {
    throw normalize(error);
  } finally {
    current.simd = outer;
  }
}

/** Runs a program and converts its value. */
export const exportValue = (run: () => Value, linkage: Linkage): unknown => toJS(enter(run, [], linkage), linkage);

/** A program as a function of its parameters. */
export function exportFunction(params: readonly string[], run: Run, linkage: Linkage): Exported {
  const labels = params.map((name) => `The argument ${name}`);
  let borrow = !!linkage.pure;

  function convertAndRun(args: unknown[], mayBorrow: boolean): unknown {
    const seen = intake(mayBorrow);
    const values = new Array<Value>(args.length);
    for (let i = 0; i < args.length; i++) values[i] = fromJS(args[i], labels[i], seen);
    if (seen.borrowed && seen.foreign) return convertAndRun(args, false);
    const result = enter(run, values, linkage);
    // A function that has returned a closure once is likely to do so again, and is not lent anything more.
    if (seen.borrowed && !release(result, seen.borrowed)) return convertAndRun(args, (borrow = false));
    return toJS(result, seen.foreign ? { simd: linkage.simd } : linkage);
  }

  return (...args) => {
    if (args.length !== params.length) throw wrongCount(`(${params.join(', ')})`, args);
    for (let i = 0; i < args.length; i++) if (typeof args[i] !== 'number') return convertAndRun(args, borrow);
    return toJS(enter(run, args as number[], linkage), linkage);
  };
}

const wrongCount = (forms: string, args: unknown[]): TypeError =>
  new TypeError(`This BQN function is called as ${forms}, but was given ${args.length} argument(s)`);

/** A function, to be called in reading order, or a modifier, to be called with its operands. */
export function exportOperation(f: Fn, linkage: Linkage): Exported {
  if (f.operands) return exportFunction(['f', 'g'].slice(0, f.operands), (g, h) => modify(f, g, h), linkage);
  const monad = exportFunction(['x'], f, linkage);
  const dyad = exportFunction(['w', 'x'], (w, x) => f(x, w), linkage);
  return (...args) => {
    if (args.length === 1) return monad(args[0]);
    if (args.length === 2) return dyad(args[0], args[1]);
    throw wrongCount('F(x) or F(w, x)', args);
  };
}

/** A JavaScript function as a BQN function. `what` names the argument in which it came. */
export function importFunction(callback: Fn, what: string): Fn {
  if (!twins.has(callback)) {
    const label = `${what} has a function whose result`;
    const call = callback as Exported;
    const f: Fn = (x, w) => {
      const linkage = { simd: current.simd };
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
