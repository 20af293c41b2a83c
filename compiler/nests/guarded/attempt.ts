// Tracing a chain of calls with the types that its inputs are likely to have, or else with guesses at them.
import { Tuning } from '../../../runtime/values/tuning.ts';
import type { Cell, Operand } from '../../ir/nodes.ts';
import { hasForm, isNothing } from '../../lower/known.ts';
import type { Region } from '../../lower/regions.ts';
import { atMost } from '../graph/integers.ts';
import { Hopeless, hopeless, unsupported, Unsupported, type Expr } from '../graph/nodes.ts';
import { optimizePath } from '../passes/index.ts';
import { apply } from '../trace/apply.ts';
import { tracePaths } from '../trace/index.ts';
import { sampleOf, shapeOf, sizeOf, type Value } from '../trace/values.ts';
import { Guard } from './guard.ts';
import { Converter } from './known.ts';
import type { LikelyTypes } from './likely.ts';
import { giveResult } from './result.ts';
import { Attempt, FixedLength, LoopsInside, Speculator } from './speculator.ts';
import { has, Trait } from './traits.ts';
import { arrayOf, CHARACTER, completed, isWhole, MAX_TUPLE, NUMBER, STRING, type Found, type Likely } from './types.ts';
import { isBatched, isCompound } from './worth.ts';
import { writeGuarded, type Traced, type Written } from './write.ts';

type Place = Operand | Cell;

const MAX_ATTEMPTS = 6;

const NUMBERS = arrayOf(NUMBER);
const TABLE = arrayOf(NUMBER, 2);

/** The types to try in a place, in order. */
function guessesFor(region: Region, place: Place, found: Found): Likely[] {
  if (found?.kind === 'array' && !isWhole(found)) {
    const items = found.item ? [NUMBER, CHARACTER] : [NUMBER, NUMBERS, STRING];
    return items.flatMap((item) => guessesFor(region, place, completed(found, item))[0]);
  }
  const { glyph, x, w } = region;
  const likely = found && completed(found, NUMBER);
  if (place !== x && place !== w) return likely ? [likely] : [NUMBER, NUMBERS];
  if (glyph === '𝕊') return likely ? [likely, NUMBERS, TABLE] : [NUMBER, NUMBERS];
  const others = has(glyph, Trait.Cells)
    ? [TABLE, arrayOf(CHARACTER, 2)]
    : [NUMBERS, arrayOf(NUMBERS), STRING, arrayOf(STRING)];
  if (likely?.kind !== 'array') return likely && !isNothing(w) ? [likely] : others;
  // A loop gains little from knowing its own length, and all is lost if that is wrong.
  const [count = Infinity] = likely.shape;
  return [
    count > 1 && count <= MAX_TUPLE && glyph === '¨'
      ? likely
      : { ...likely, items: undefined, shape: likely.shape.map((length, axis) => (axis ? length : undefined)) },
  ];
}

/** The guard and the making of the result cost about as much as this many arrays. */
const FEW_ARRAYS = 4;

/** Where the runtime can take all the cells at once, a nest gains only on a few. */
function traceWith(t: Speculator, converter: Converter, { wholes }: Guard, [first, ...rest]: readonly Region[]): Expr {
  const [f, x, w] = converter.call(first);
  const args = w ? [w, x] : [x];
  const few = isBatched(first) && args.every((arg) => arg.kind !== 'array' || sampleOf(t.graph, arg).kind === 'atom');
  const most = isCompound(first) ? Tuning.NestBatch : Tuning.NestCell;
  const expectFew = (arg: Value): void => t.expect(atMost(sizeOf(shapeOf(arg)), most));
  if (few) args.forEach(expectFew);
  let result = apply(t, f, x, w);
  for (const next of rest) {
    converter.set(next.x, result);
    result = apply(t, ...converter.call(next));
  }
  if (few) expectFew(result);
  return giveResult(t, result, wholes);
}

/** The nest for one guess at the types, unless it can give nothing. `typeIn` is asked once for each input. */
function traceOnce(attempt: Attempt, chain: readonly Region[], typeIn: (place: Place) => Likely): Traced | undefined {
  const [{ glyph, x, w }] = chain;
  const reader = new Speculator(attempt);
  const guard = new Guard(reader);
  const converter = new Converter(reader, (place, label) =>
    guard.take(place, label, typeIn(place), glyph !== '𝕊' && (place === x || place === w)),
  );
  let results = 0;
  const path = tracePaths(
    (choices) => new Speculator(attempt, choices),
    (t) => {
      const result = traceWith(t, converter, guard, chain);
      results++;
      return result;
    },
  );
  if (!guard.inputs.length) unsupported('it has only constants');
  if (results && glyph === '𝕊' && attempt.arrays < FEW_ARRAYS) unsupported('it does too little');
  return results ? { guard, path } : undefined;
}

/**
 * A guess that leads nowhere, or with which some code always fails, gives way to the next for the input read last.
 * A type that was inferred does so only if the code fails.
 */
export function traceChain(chain: readonly Region[], types: LikelyTypes): Written {
  const [region] = chain;
  let choices: number[] = [];
  let most: number = Tuning.NestCell;
  let refusal: Unsupported | undefined;
  let best: [Attempt, Traced] | undefined;
  const lengths = new Map<Place, number>();
  for (let attempts = 0; attempts < MAX_ATTEMPTS + lengths.size && (!best || best[0].failed); attempts++) {
    const attempt = new Attempt({ source: region.source, at: region.f.at }, most, types.budget);
    const read: { count: number; inferred: boolean; guessed: boolean }[] = [];
    let refused = false;
    const typeIn = (place: Place): Likely => {
      if (types.isOperation(place)) hopeless('it calls a function that is not known when compiling');
      const likely = types.of(place);
      const guesses = guessesFor(region, place, likely);
      const inferred = likely?.kind === 'array' && isWhole(likely);
      const type =
        guesses[
          choices[
            read.push({ count: guesses.length, inferred, guessed: !isWhole(likely) || !!choices[read.length] }) - 1
          ] ?? 0
        ];
      return type.kind === 'array' && type.shape.length === 1 && lengths.has(place)
        ? { ...type, shape: [lengths.get(place)], items: undefined }
        : type;
    };
    try {
      const traced = types.budget.spend(attempt.graph, () => traceOnce(attempt, chain, typeIn));
      // Code that is meant to fail is rarer than a wrong guess.
      if (traced && (!attempt.failed || (!best && read.every(({ guessed }) => !guessed)))) best = [attempt, traced];
    } catch (error) {
      if (error instanceof LoopsInside) most = Tuning.NestLoop;
      else if (error instanceof FixedLength) lengths.set(error.place, error.length);
      else if (!(error instanceof Unsupported)) throw error;
      if (!(error instanceof Unsupported)) continue;
      refusal ??= error;
      if (error instanceof Hopeless) break;
      refused = !attempt.failed;
    }
    const last = read.findLastIndex(
      ({ count, inferred }, k) => !(refused && inferred) && (choices[k] ?? 0) + 1 < count,
    );
    if (last < 0) break;
    choices = read.slice(0, last + 1).map((_, k) => (choices[k] ?? 0) + +(k === last));
  }
  if (!best) throw refusal ?? new Unsupported('it would fail on the types that its inputs seem to have');
  const [{ graph }, { guard, path }] = best;
  try {
    return types.budget.spend(graph, () => writeGuarded({ guard, path: optimizePath(path) }));
  } catch (error) {
    if (error instanceof Hopeless && hasForm(region.f, 'block')) types.budget.refuse(region.f.form.node, error);
    throw error;
  }
}
