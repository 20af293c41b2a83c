// Holding one expression on fast storage to the same expression on boxes.
import { expect } from 'vitest';
import { items, prototypeOf } from '../../../runtime/arrays/elements.ts';
import { fillOf } from '../../../runtime/arrays/fills.ts';
import { boxed } from '../../../runtime/arrays/make.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { isArray, Kind, type Fn, type Value } from '../../../runtime/values/types.ts';
import { run } from '../../support/bqn.ts';
import { within } from '../../support/storage.ts';

/** Lengths on both sides of the ends of vectors, words and blocks. */
export const LENGTHS = [8, 16, 24, 32, 48, 64, 96, 128, 256, 384].flatMap((length) => [length - 1, length, length + 1]);

/** Expressions that have no spaces in them. The look-alike `ˋ` stands for Scan, which would end a template. */
export const expressions = (text: string): string[] => text.trim().replaceAll('ˋ', '`').split(/\s+/);

const inBoxes = (x: Value): Value => (isArray(x) ? boxed(x.shape, items(x).map(inBoxes), prototypeOf(x)) : x);

function spell(x: Value | undefined, fills: boolean): string {
  if (!isArray(x)) return typeof x === 'string' ? `'${x}` : String(x);
  const elements = x.kind <= Kind.Plain ? items(x) : items(x).map((each) => spell(each, fills));
  return `[${x.shape}|${elements.join(' ')}${fills ? `|${spell(fillOf(x), false)}` : ''}]`;
}

export interface Comparison {
  /** It fails unless WebAssembly, JavaScript and the general path agree. */
  readonly check: (...args: Value[]) => void;
  /** How many of the checks have had a result that is no error. */
  results: number;
}

/** `names` are the variables that `source` may read. */
export function comparison(names: string, source: string, fills = false): Comparison {
  const [fast, general] = [true, false].map((optimize) => run(`{𝕊⟨${names}⟩:${source}}`, { optimize }) as Fn);
  const outcome = (f: Fn, simd: boolean, args: Value[]): string => {
    try {
      const result = within(simd, () => f(boxed([args.length], args)));
      return spell(result, fills);
    } catch (error) {
      if (error instanceof BQNError) return 'error';
      throw error;
    }
  };
  const made: Comparison = {
    results: 0,
    check(...args) {
      const expected = outcome(general, false, args.map(inBoxes));
      if (expected !== 'error') made.results++;
      for (const simd of [true, false]) {
        const actual = outcome(fast, simd, args);
        if (actual === expected) continue;
        let at = 0;
        while (actual[at] === expected[at]) at++;
        const near = (text: string): string => `${text.slice(0, 12)}…${text.slice(Math.max(0, at - 30), at + 30)}`;
        const given = args.map((x) => (isArray(x) ? `kind ${x.kind} of ${x.shape}` : x)).join(', ');
        expect.fail(`${source} with simd ${simd} on ${given}: ${near(actual)} is not ${near(expected)}`);
      }
    },
  };
  return made;
}
