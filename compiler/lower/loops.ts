// Each, Fold, Repeat, While and Choose as loops and branches around their operands' code.
import { constant, NOTHING } from '../ir/constants.ts';
import { Effect, type Operand, type Temp } from '../ir/nodes.ts';
import { MAX_WEIGHT } from './blocks.ts';
import type { Builder } from './builder.ts';
import { apply } from './calls.ts';
import { hasForm, isNothing, type Known } from './known.ts';
import { declareState } from './state.ts';
import { isResolved, lacksInverse, undo } from './undo.ts';
import { plainValue, valueOf } from './values.ts';

const MAX_NESTING = 24;
const MAX_CHOICES = 16;

/** The value of a loop. The engine optimises whole functions, and no long ones, so a loop in one gets its own. */
function isolate(b: Builder, at: string, write: () => Known): Known {
  const { once, weight, nesting, calls } = b.site;
  if (!once && weight.tokens <= MAX_WEIGHT && nesting < MAX_NESTING) return write();
  const procedure = b.procedure([], at, () => undefined);
  const site = { ...b.site, body: procedure.body, calls, nesting: 0, weight: { tokens: 0 }, once: false };
  b.within(site, () => b.add({ kind: 'return', value: valueOf(b, write()) }));
  return (procedure.onlyUse = b.let({ kind: 'call', effect: Effect.Any, args: [b.closure(procedure, 'loop')] }));
}

function count(b: Builder, times: Operand, down: boolean, write: (index: Temp) => void): void {
  const index = b.temp('i');
  b.add({ kind: 'loop', counter: { index, count: times, down }, body: b.nested(() => write(index)) });
}

export const inlineEach = (b: Builder, f: Known, x: Known, w: Known, at: string): Known =>
  isolate(b, at, () => {
    const xs = b.runtime('asArray', [x]);
    const ws = isNothing(w) ? undefined : b.runtime('asArray', [w]);
    const frame = ws ? b.runtime('frameOf', [ws, xs], at) : xs;
    const length = b.native('count', [frame]);
    const results = b.native('results', [length], at);
    count(b, length, false, (index) => {
      const read = (array: Temp): Temp =>
        ws ? b.runtime('spreadItem', [array, index, length]) : b.runtime('item', [array, index]);
      b.native('store', [results, apply(b, f, read(xs), ws ? read(ws) : NOTHING, at)]);
    });
    return b.native('finish', [results, frame]);
  });

/** A monadic call is inlined only for a block, which has no identity value. */
export const inlineFold = (b: Builder, f: Known, x: Known, w: Known, at: string): Known =>
  isolate(b, at, () => {
    const list = b.runtime('checkFoldArgument', [x], at);
    const length = b.native('count', [list]);
    const monadic = isNothing(w);
    const state = declareState(b, 'total', f, monadic ? b.runtime('foldStart', [list], at) : w, at);
    count(b, monadic ? b.native('decrement', [length]) : length, true, (index) => {
      state.write(apply(b, f, state.read(), b.runtime('item', [list, index]), at));
    });
    return state.read();
  });

/** A function like `f` that is built here, so that a rare branch's need for it costs the others nothing. */
function rebuild(b: Builder, f: Known): Known {
  if (f.kind !== 'lazy' || f.inert || f.variable || f.built.plain) return f;
  const { form, at } = f;
  const part = (known?: Known): Known | undefined => known && rebuild(b, known);
  switch (form.kind) {
    case 'derived':
      return b.lazy({ ...form, f: rebuild(b, form.f), g: part(form.g) }, at);
    case 'train':
      return b.lazy({ ...form, f: part(form.f), g: rebuild(b, form.g), h: rebuild(b, form.h) }, at);
    case 'list':
      return b.lazy({ ...form, items: form.items.map((item) => rebuild(b, item)) }, at);
    default:
      return b.lazy(form, at);
  }
}

/** Repeat for any counts. Only a function whose inverse is not known here brings in all of Undo. */
function callRepeat(b: Builder, f: Known, times: Known, x: Known, w: Known, at: string): Known {
  const call = (name: string, ...functions: Known[]): Known =>
    b.runtime(name, [...functions, times, x, w], at, Effect.Any);
  const forward = plainValue(b, f);
  if (lacksInverse(f, isNothing(w))) return call('repeatOneWay', forward);
  if (!isResolved(f, isNothing(w))) return call('repeatBy', forward);
  const params = isNothing(w) ? [b.temp('x')] : [b.temp('x'), b.temp('w')];
  const backward = b.procedure(params, at, () => undo(b, f, params[0], params[1] ?? NOTHING, at));
  return call('repeatWith', forward, b.closure(backward, 'backward'));
}

/** `times` is the result of the right operand. */
export function inlineRepeat(b: Builder, f: Known, times: Known, x: Known, w: Known, at: string): Known {
  const loop = (steps: Operand): Known =>
    isolate(b, at, () => {
      const state = declareState(b, 'value', f, x, at);
      count(b, steps, false, () => state.write(apply(b, f, state.read(), w, at)));
      return state.read();
    });
  const general = (): Known => callRepeat(b, rebuild(b, f), times, x, w, at);
  if (times.kind === 'constant')
    return Number.isInteger(times.value) && Number(times.value) >= 0 ? loop(times) : general();
  const steps = b.runtime('repeatCount', [times]);
  return b.either(b.native('isNatural', [steps]), () => loop(steps), general);
}

export const inlineWhile = (b: Builder, f: Known, g: Known, x: Known, w: Known, at: string): Known =>
  isolate(b, at, () => {
    const state = declareState(b, 'value', f, x, at);
    const label = { name: 'loop' };
    const body = b.nested(() => {
      const test = b.native('isTrue', [apply(b, g, state.read(), w, at), constant('•_while_')], at);
      b.if(
        test,
        () => {},
        () => b.add({ kind: 'break', label }),
      );
      state.write(apply(b, f, state.read(), w, at));
    });
    b.add({ kind: 'block', label, body: [{ kind: 'loop', body }] });
    return state.read();
  });

/** `index` is the result of the left operand. */
export function inlineChoose(b: Builder, index: Known, g: Known, x: Known, w: Known, at: string): Known {
  const general = (list: Known): Known => apply(b, b.runtime('chosen', [index, list], at), x, w, at);
  if (!hasForm(g, 'list') || g.form.items.length > MAX_CHOICES || b.site.nesting >= MAX_NESTING) return general(g);
  const { items } = g.form;
  const choice = b.runtime('choiceOf', [index, constant(items.length)]);
  const result = b.declare('result', 'result');
  // Only an index that fails, or that picks several functions and calls none, needs the list.
  const plainList = (): Known =>
    b.lazy({ ...g.form, items: items.map((item) => plainValue(b, rebuild(b, item))) }, g.at);
  const choose = (i: number): void => {
    if (i === items.length) return b.set(result, general(g.built.plain ?? plainList()));
    b.if(
      b.native('same', [choice, constant(i)]),
      () => b.set(result, apply(b, items[i], x, w, at)),
      () => choose(i + 1),
    );
  };
  choose(0);
  return b.get(result);
}
