// The calls of one block on arguments of the same types share a nest, which is then traced and warmed up once.
import type { Known, Lazy } from '../../lower/known.ts';
import { isNothing } from '../../lower/known.ts';
import type { Region } from '../../lower/regions.ts';
import { Unsupported } from '../graph/nodes.ts';
import { traceChain } from './attempt.ts';
import type { LikelyTypes } from './likely.ts';
import type { Written } from './write.ts';

/** The nest or the refusal of a call, and what stood for its arguments. */
interface Outcome {
  readonly nest: Written | Unsupported;
  readonly args: readonly Known[];
}

export class Calls {
  private readonly outcomes = new Map<Lazy, Map<string, Outcome>>();

  constructor(private readonly types: LikelyTypes) {}

  private trace(chain: readonly Region[]): Written | Unsupported {
    try {
      return traceChain(chain, this.types);
    } catch (error) {
      if (error instanceof Unsupported) return error;
      throw error;
    }
  }

  /** The nest of a chain, or why it has none. */
  nestFor(chain: readonly Region[]): Written | Unsupported {
    const [region] = chain;
    const { glyph, f, x, w } = region;
    if (glyph !== '𝕊' || x.kind !== 'temp' || (w.kind !== 'temp' && !isNothing(w))) return this.trace(chain);
    const given = w.kind === 'temp' ? [x, w] : [x];
    const key = JSON.stringify(given.map((arg) => this.types.of(arg)));
    const known = this.outcomes.get(f) ?? new Map<string, Outcome>();
    this.outcomes.set(f, known);
    if (!known.has(key)) {
      // An argument may also be a variable that the block reads, but need not be at the next call.
      const args = given.map((arg) => this.types.standIn(arg));
      known.set(key, { nest: this.trace([{ ...region, x: args[0], w: args[1] ?? w }]), args });
    }
    const { nest, args } = known.get(key) as Outcome;
    if (nest instanceof Unsupported) return nest;
    const inputs = nest.inputs.map((input) => ({
      ...input,
      place: given[args.indexOf(input.place as Known)] ?? input.place,
    }));
    return { ...nest, inputs };
  }
}
