// An outcome as one line of text, in which CBQN reports it and in which it is recorded.
// An error is `!` and its message. Anything else is JSON: `[value, fill]`, where a character is `[codePoint]`,
// an array is `[shape, items]` or `[shape, exact, rounded]`, and a number may be a string, as JSON lacks some.
import { hasShape, isWhole, type Outcome, type Plain } from './outcomes.ts';

type Written = number | string | null | [number] | [number[], Written[]] | [number[], string, string];

function read(x: Written): Plain {
  if (typeof x === 'string') return Number(x.replaceAll('¯', '-').replace('∞', 'Infinity'));
  if (!Array.isArray(x)) return x;
  if (x.length === 1) return { char: x[0] };
  return x.length === 2 ? { shape: x[0], items: x[1].map(read) } : { shape: x[0], exact: x[1], rounded: x[2] };
}

function write(x: Plain): Written {
  if (typeof x === 'number') return Number.isFinite(x) ? x : String(x);
  if (!hasShape(x)) return x && [x.char];
  return isWhole(x) ? [[...x.shape], x.items.map(write)] : [[...x.shape], x.exact, x.rounded];
}

export function parseOutcome(line: string): Outcome {
  if (line[0] === '!') return { error: line.slice(1) };
  const [value, fill] = (JSON.parse(line) as Written[]).map(read);
  return { value, fill };
}

export const printOutcome = (outcome: Outcome): string =>
  'error' in outcome ? `!${outcome.error}` : JSON.stringify([write(outcome.value), write(outcome.fill)]);
