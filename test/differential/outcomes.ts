// What an expression comes to under CBQN and here, in one form that can be compared.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fillOf, items } from '../../runtime/core/arrays.ts';
import { BQNError, normalize } from '../../runtime/core/errors.ts';
import { codePointOf, isArray, type Value } from '../../runtime/core/values.ts';

/** A number, a character, an array, or null for any other value. */
export type Plain = number | { char: number } | { shape: readonly number[]; items: Plain[] } | null;

export type Outcome = { value: Plain; fill: Plain } | { error: string };

/** Prints a line of JSON for each line of the file that it is given. An array with no fill is padded with 0. */
const DRIVER = `
Commas ← {0=≠⥊𝕩 ? "" ; 1↓∾','⊸∾¨⥊𝕩}
Number ← {𝕩=⌊𝕩 ? 1e9>|𝕩 ? 𝕩≥0 ? •Repr 𝕩 ; '"'∾'"'∾˜•Repr 𝕩}
Plain ← {
  0=•Type 𝕩 ? ∾⟨"{""shape"":[", Commas •Repr¨≢𝕩, "],""items"":[", Commas 𝕊¨𝕩, "]}"⟩ ;
  1=•Type 𝕩 ? Number 𝕩 ;
  2=•Type 𝕩 ? "{""char"":"∾"}"∾˜•Repr 𝕩-@ ;
  "null"
}
Result ← {v←•BQN 𝕩 ⋄ ∾⟨"{""value"":", Plain v, ",""fill"":", Plain ⊑1↑0⥊v, "}"⟩}
Failure ← {𝕊: "Out of memory"≡•CurrentError@ ? •Exit 9 ; 𝕊: "!"∾(∧\`(@+10)⊸≠)⊸/•Fmt •CurrentError@}
{•Out Result⎊Failure 𝕩 ⋄ •term.Flush@}¨ •FLines ⊑•args
`;

const revive = (_: string, value: unknown): unknown =>
  typeof value === 'string' ? Number(value.replaceAll('¯', '-').replace('∞', 'Infinity')) : value;

export const CRASH = 'CBQN crashed';

/** Runs the expressions in one CBQN process, and in another after each that crashes it or uses up its memory. */
export function peerOutcomes(cbqn: string, sources: readonly string[]): Outcome[] {
  const folder = mkdtempSync(join(tmpdir(), 'bqn2js-differential-'));
  try {
    const [driver, input] = ['driver.bqn', 'cases.txt'].map((name) => join(folder, name));
    writeFileSync(driver, DRIVER);
    const outcomes: Outcome[] = [];
    while (outcomes.length < sources.length) {
      writeFileSync(input, sources.slice(outcomes.length).join('\n'));
      const run = spawnSync(cbqn, ['-M', '256', driver, input], { encoding: 'utf8', maxBuffer: 2 ** 29, timeout: 2e4 });
      if (run.error && !run.signal) throw run.error;
      const lines = run.stdout.split('\n').slice(0, -1);
      outcomes.push(...lines.map((line) => (line[0] === '!' ? { error: line.slice(1) } : JSON.parse(line, revive))));
      if (run.signal || run.status === 9 || /fatal error|Out of memory/.test(run.stderr))
        outcomes.push({ error: CRASH });
      else if (run.status) throw new Error(`CBQN failed: ${run.stderr}`);
    }
    return outcomes;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function plain(x: Value): Plain {
  if (isArray(x)) return { shape: x.shape, items: items(x).map(plain) };
  return typeof x === 'number' ? x : typeof x === 'string' ? { char: codePointOf(x) } : null;
}

/** Any error but a `BQNError` is a fault in itself. */
export function outcomeOf(evaluate: () => Value, source: string): Outcome {
  try {
    const value = evaluate();
    return { value: plain(value), fill: plain(fillOf(value) ?? 0) };
  } catch (thrown) {
    const error = normalize(thrown);
    if (error instanceof BQNError) return { error: error.message };
    throw new Error(`A stray JavaScript error in ${source}`, { cause: thrown });
  }
}

/** Whether two values are the same, with numbers allowed to differ by the fraction `slack`. */
export function same(a: Plain, b: Plain, slack = 0): boolean {
  if (typeof a === 'number' && typeof b === 'number') {
    return a === b || Object.is(a, b) || Math.abs(a - b) <= slack * Math.min(Math.abs(a), Math.abs(b));
  }
  if (typeof a === 'number' || typeof b === 'number' || !a || !b) return a === b;
  if ('char' in a || 'char' in b) return 'char' in a && 'char' in b && a.char === b.char;
  return a.shape.join() === b.shape.join() && a.items.every((item, i) => same(item, b.items[i], slack));
}

/** A value in BQN's notation, more or less. */
export function show(x: Plain): string {
  if (typeof x === 'number' || !x) return String(x);
  if ('char' in x) return `'${String.fromCodePoint(x.char)}'`;
  return `${x.shape.length === 1 ? '' : `⟨${x.shape}⟩⥊`}⟨${x.items.slice(0, 40).map(show)}⟩`;
}
