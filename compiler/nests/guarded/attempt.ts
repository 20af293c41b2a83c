// Tracing a chain of mappings with the types that its inputs are likely to have, or else with guesses at them.
import { Tuning } from '../../../runtime/values/tuning.ts';
import type { Cell, Operand } from '../../ir/nodes.ts';
import type { Mapping } from '../../lower/known.ts';
import { atMost } from '../graph/integers.ts';
import { effects, sequence } from '../graph/memory.ts';
import { unsupported, Unsupported, type Expr } from '../graph/nodes.ts';
import { both, either } from '../graph/scalars.ts';
import { optimizePath } from '../passes/index.ts';
import { apply } from '../trace/apply.ts';
import { unlessStopped } from '../trace/tracer.ts';
import { sampleOf, shapeOf, sizeOf, type Value } from '../trace/values.ts';
import { Guard } from './guard.ts';
import { Converter } from './known.ts';
import type { LikelyTypes } from './likely.ts';
import { giveResult } from './result.ts';
import { Speculator } from './speculator.ts';
import { arrayOf, CHARACTER, NUMBER, STRING, type Likely } from './types.ts';
import { isBatched, isCompound } from './worth.ts';
import { writeGuarded, type Traced } from './write.ts';
import { NOWHERE } from '../print/functions.ts';

type Place = Operand | Cell;

const MAX_ATTEMPTS = 6;

/** Whether another guess may do better. */
const dependsOnTypes = ({ message }: Unsupported): boolean => /array|list|character|nested|rank|type/.test(message);

const NUMBERS = arrayOf(NUMBER);

/** The types to try in a place, in order. */
function guessesFor({ form: { form }, x, w }: Mapping, place: Place, likely: Likely | undefined): Likely[] {
  const mapped = place === x || place === w;
  if (likely?.kind === 'array' && !likely.item) return [NUMBER, NUMBERS, STRING].map((item) => ({ ...likely, item }));
  if (likely && !(place === x && !w && likely.kind === 'atom')) return [likely];
  if (!mapped) return [NUMBER, NUMBERS];
  if ('˘⎉'.includes(form.glyph)) return [arrayOf(NUMBER, 2), arrayOf(CHARACTER, 2)];
  return [NUMBERS, arrayOf(NUMBERS), STRING, arrayOf(STRING)];
}

/** Where the runtime can take all the cells at once, a nest gains only on a few, or on narrow ones. */
function traceWith(t: Speculator, converter: Converter, [first, ...rest]: readonly Mapping[]): Expr {
  const leftOf = ({ w }: Mapping): Value | undefined => w && converter.value(w, 'w');
  const call = (x: Value, mapping: Mapping): Value => apply(t, converter.value(mapping.form, 'f'), x, leftOf(mapping));
  const [x, w] = [converter.value(first.x, 'x'), leftOf(first)];
  const args = w ? [w, x] : [x];
  const few = isBatched(first) && args.every((arg) => arg.kind !== 'array' || sampleOf(t.graph, arg).kind === 'atom');
  const isFew = (arg: Value): Expr => atMost(sizeOf(shapeOf(arg)), Tuning.NestBatch);
  const isNarrow = (arg: Value): Expr => (isCompound(first) ? atMost(shapeOf(arg).at(-1) ?? 1, Tuning.NestRow) : 0);
  if (few) for (const arg of args) t.expect(either(isNarrow(arg), isFew(arg)));
  const result = rest.reduce(call, call(x, first));
  if (few) t.expect(either(both(...args.map(isNarrow)), isFew(result)));
  return giveResult(t, result, '¨⌜'.includes((rest.at(-1) ?? first).form.form.glyph));
}

/** A guess that leads nowhere, or with which some code always fails, gives way to the next for the input read last. */
export function traceMappings(chain: readonly Mapping[], types: LikelyTypes): Traced {
  const [mapping] = chain;
  let choices: number[] = [];
  let refusal: Unsupported | undefined;
  let doubtful: (() => Traced) | undefined;
  for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
    const t = new Speculator({ source: mapping.source, at: mapping.form.at }, true);
    const guard = new Guard(t);
    const counts: number[] = [];
    const converter = new Converter(t, (place, label) => {
      const guesses = guessesFor(mapping, place, types.of(place));
      return guard.take(place, label, guesses[choices[counts.push(guesses.length) - 1] ?? 0]);
    });
    const finish = (result: Expr): Traced => {
      const traced = { guard, path: optimizePath({ code: sequence([effects(t.takeEffects()), result]) }) };
      if (!guard.inputs.length) unsupported('it has only constants');
      writeGuarded(traced, 'nest', NOWHERE);
      return traced;
    };
    const spend = <T>(work: () => T): T => types.budget.spend(t.graph, work);
    try {
      const result = spend(() => unlessStopped(() => traceWith(t, converter, chain)));
      if (result !== undefined && !t.failed) return spend(() => finish(result));
      if (result !== undefined) doubtful ??= () => spend(() => finish(result));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      refusal ??= error;
      if (!dependsOnTypes(error)) break;
    }
    const last = counts.findLastIndex((count, k) => (choices[k] ?? 0) + 1 < count);
    if (last < 0) break;
    choices = counts.slice(0, last + 1).map((_, k) => (choices[k] ?? 0) + +(k === last));
  }
  if (doubtful) return doubtful();
  throw refusal ?? new Unsupported('it would fail on the types that its inputs seem to have');
}
