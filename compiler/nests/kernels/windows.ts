// The part of each buffer that a step of a kernel's outer loop touches.
import { Use } from '../../../runtime/boundary/nests/kernels.ts';
import { madeFrom } from '../graph/buffers.ts';
import { bodyOf, carriedBy, type Loop } from '../graph/loops.ts';
import { isBuffer } from '../graph/memory.ts';
import {
  is,
  isNode,
  nodesUsing,
  unsupported,
  usesAny,
  variablesOf,
  type Expr,
  type Node,
  type Of,
  type State,
  type Variable,
} from '../graph/nodes.ts';
import { isAtMost } from '../graph/proofs.ts';
import { contains, integers, isInteger, rangeOf, spanOf, storageFor } from '../graph/ranges.ts';
import { substitute } from '../graph/rewrite.ts';
import { greatest, least } from '../graph/scalars.ts';
import { minus, plus, splitOn, sumOf, termsOf, times } from '../graph/sums.ts';
import { isLookup } from './plan.ts';

/** As the runtime's. One with no `bounds` is the whole buffer. */
export interface Window {
  readonly use: Use;
  /** What is outside the loop, or one of its states. */
  readonly buffer: Node;
  readonly type: string;
  readonly text: boolean;
  readonly stride: Expr;
  bounds?: readonly [low: Expr, high: Expr];
}

export type Access = Of<'load'> | Of<'store'>;

const isClamp = (e: Expr): e is Of<'scalar'> =>
  is(e, 'scalar') && (e.name === 'minimum' || e.name === 'maximum') && e.args.every(isInteger);

/** At least as far out as any of them. The constants go apart, which leaves few of the rest that differ. */
function extreme(values: readonly Expr[], upper: boolean): Expr {
  const constants = values.map((e) => termsOf(e).find(({ atoms }) => !atoms.length)?.factor ?? 0);
  const rests = [...new Set(values.map((e, k) => minus(e, constants[k])))];
  const outermost = rests.filter((a) => !rests.some((b) => a !== b && (upper ? isAtMost(a, b) : isAtMost(b, a))));
  return plus(
    (outermost.length ? outermost : rests).reduce(upper ? greatest : least),
    (upper ? Math.max : Math.min)(...constants),
  );
}

/** Values among which is the least or the greatest of an offset, over the inner indices and whichever way its choices go. */
function boundsOf(e: Expr, upper: boolean, inner: readonly Variable[]): Expr[] | undefined {
  const atom = termsOf(e)
    .flatMap(({ atoms }) => atoms)
    .filter(
      (each) => usesAny(each, inner) || (isClamp(each) && each.args.some((arg) => !isNode(arg) && Math.abs(arg) < 64)),
    )
    .sort((a, b) => b.id - a.id)[0] as Node | undefined;
  if (!atom) return [e];
  const [factor, rest] = splitOn(e, atom) ?? [];
  if (factor === undefined || rest === undefined) return undefined;
  const ends = (side: boolean): readonly Expr[] => {
    if (atom.kind === 'index') return [side ? minus(atom.to, 1) : atom.from];
    if (atom.kind === 'select') return atom.args.slice(1);
    // A minimum is at most either of its arguments, so the constant will do.
    if (isClamp(atom))
      return side === (atom.name === 'minimum') && atom.args.some((arg) => !isNode(arg) && Math.abs(arg) < 64)
        ? atom.args.filter((arg) => !isNode(arg))
        : atom.args;
    if (atom.kind === 'remainder') return [side ? minus(atom.args[1], 1) : 0];
    if (atom.kind === 'quotient' && atom.args.length > 2) return [side ? minus(atom.args[2], 1) : 0];
    return atom.kind === 'assume' && rangeOf(atom.args[0])?.int ? [atom.args[0]] : [];
  };
  const { min, max } = spanOf(factor);
  const values = min >= 0 ? ends(upper) : max <= 0 ? ends(!upper) : [...ends(true), ...ends(false)];
  const bounds = values.map((value) => boundsOf(plus(times(factor, value), rest), upper, inner));
  return !bounds.length || bounds.includes(undefined) ? undefined : (bounds as Expr[][]).flat();
}

/** Whether two offsets are a few elements or a few rows apart, so that one window serves both. */
function areNear(a: Expr, b: Expr, stride: Expr): boolean {
  const gap = sumOf(termsOf(minus(a, b)).filter(({ atoms }) => atoms.length));
  const inRow = (e: Expr): boolean =>
    termsOf(e).every(({ atoms }) => atoms.every((atom) => termsOf(stride).some((term) => term.atoms.includes(atom))));
  return gap === 0 || (isNode(stride) && (inRow(gap) || !is(gap, 'sum') || gap.terms.length < 4));
}

/** The state that counts the elements so far, if each store is at a multiple of it, and that multiple. */
function counterOf({ carried }: Loop, stores: readonly Access[]): [State, number] | undefined {
  for (const { state, next } of carried) {
    const counts = is(next, 'select') && next.args[1] === plus(state, 1) && next.args[2] === state;
    const places = stores.map(({ args }) => splitOn(args[1], state));
    if (counts && places.every((place) => place?.[0] === stores.length && !isNode(place[1])))
      return [state, stores.length];
  }
  return undefined;
}

export interface Windows {
  readonly list: readonly Window[];
  readonly of: ReadonlyMap<Node, Window>;
  /** The state that tells how much has been appended. */
  readonly counter?: State;
}

/** `typeOf` gives the class of a buffer that the loop writes. */
export function windowsOf(loop: Loop, typeOf: (state: State) => string): Windows {
  const { index } = loop;
  const own = [index, ...loop.carried.map(({ state }) => state)];
  const nodes = [...nodesUsing(bodyOf(loop), own)];
  const loops = nodes.filter((node) => node.kind === 'loop');
  const inner = loops.flatMap(variablesOf);
  const initials = new Map<Expr, Expr>(loops.flatMap(carriedBy).map(({ state, initial }) => [state, initial]));
  const rootOf = (e: Expr): Node =>
    usesAny(e, [...own, ...inner]) && !own.includes(e as State)
      ? rootOf(initials.get(e) ?? madeFrom(e)[0] ?? unsupported('a buffer comes from an unknown place'))
      : (e as Node);
  const accesses = nodes
    .filter((node) => node.kind === 'load' || node.kind === 'store')
    .filter((node) => !isLookup(node));
  const [list, of] = [[] as Window[], new Map<Node, Window>()];
  const reaches = new Map<Window, [Expr[], Expr[]]>();
  let counter: State | undefined;

  function add(window: Window, users: readonly Node[]): void {
    if (!list.includes(window)) list.push(window);
    for (const user of users) of.set(user, window);
  }

  /** `[stride, rest]` of an offset that steps evenly with the outer index. */
  function stepping({ args: [, offset] }: Access): [Expr, Expr] | undefined {
    const parts = splitOn(offset, index);
    return parts && !usesAny(parts[0], [...own, ...inner]) && !usesAny(parts[1], own) ? parts : undefined;
  }

  for (const { state } of loop.carried.filter((each) => each.state.buffer)) {
    const all = accesses.filter(({ args }) => rootOf(args[0]) === state);
    const type = typeOf(state);
    const steps = all.map((access) => (access.kind === 'store' && access.whole ? stepping(access) : undefined));
    const appended =
      all.every((access) => access.kind === 'store' && access.whole) && loop.order === 'up' && counterOf(loop, all);
    if (
      type !== 'Array' &&
      steps.length &&
      steps.every(
        (step) =>
          step?.[0] &&
          step[0] === steps[0]?.[0] &&
          !usesAny(
            step[1],
            loops.flatMap(({ states }) => states),
          ),
      )
    ) {
      const [stride] = steps[0] as [Expr, Expr];
      const starts = steps.map((step) =>
        substitute(
          (step as Expr[])[1],
          inner,
          inner.map(() => 0),
        ),
      );
      const low = starts.reduce(least);
      add({ use: Use.Write, buffer: state, type, text: false, stride, bounds: [low, plus(low, stride)] }, all);
    } else if (appended && !counter) {
      [counter] = appended;
      const ranges = all.map(({ args }) => rangeOf(args[2]));
      const held =
        type !== 'Array'
          ? type
          : ranges.every((range) => contains(integers(-(2 ** 31), 2 ** 31 - 1), range))
            ? 'Int32Array'
            : 'Float64Array';
      add(
        { use: Use.Append, buffer: state, type: held, text: false, stride: appended[1], bounds: [0, appended[1]] },
        all,
      );
    } else {
      // An element may be read only for the store that follows.
      const stores = all.filter(({ kind }) => kind === 'store');
      const feeds = (load: Node): boolean => stores.some(({ args: [buffer] }) => buffer === load.args[0]);
      const alone = loop.carried.length === 1 && stores.length === 1;
      if (type === 'Array' || !alone || !all.every((access) => access.kind === 'store' || feeds(access)))
        unsupported('a buffer is changed in more than one way');
      add({ use: Use.Change, buffer: state, type, text: false, stride: 0 }, all);
    }
  }

  for (const access of accesses.filter((each) => !of.has(each)) as Of<'load'>[]) {
    const buffer = rootOf(access.args[0]);
    const { text } = access;
    const given =
      is(buffer, 'host') &&
      (buffer.form === 'view' ? buffer.name : buffer.name === 'cycled' && (buffer.args[0] as Of<'host'>).name);
    const made = isBuffer(buffer) || buffer.kind === 'constants' || (is(buffer, 'host') && buffer.name === 'onLists');
    const type = text ? 'Uint8Array' : given || (made ? storageFor(buffer.range) : unsupported('it reads an Array'));
    const [stride = 0, rest] = stepping(access) ?? [];
    const [lows, lasts] = [false, true]
      .map((upper) => (rest === undefined ? undefined : boundsOf(rest, upper, inner)))
      // An inner loop's own bounds may move with the outer one.
      .map((bounds) => (bounds?.some((e) => usesAny(e, own)) ? undefined : bounds));
    const step = lows && lasts ? stride : 0;
    const serves = (window: Window): boolean =>
      window.buffer === buffer &&
      window.stride === step &&
      (window.bounds ? !!lows && !!lasts && areNear(window.bounds[0], lows[0], step) : true);
    const window = list.find(serves) ?? {
      use: Use.Read,
      buffer,
      type,
      text,
      stride: step,
      bounds: lows && lasts && [0, 0],
    };
    if (window.bounds && lows && lasts) {
      const [before, after] = reaches.get(window) ?? [[], []];
      reaches.set(window, [
        [...before, ...lows],
        [...after, ...lasts],
      ]);
      window.bounds = [extreme([...before, ...lows], false), plus(extreme([...after, ...lasts], true), 1)];
    }
    add(window, [access]);
  }
  return { list, of, counter };
}
