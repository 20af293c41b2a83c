// Whether a result of Undo or Under meets the modifier's definition.
import { sourceOf, type Case } from './case.ts';
import { agree, isWhole, same, type Outcome, type Plain } from './outcomes.ts';

export type Evaluate = (source: string) => Outcome;

/** What Under's right operand must give for the result. */
export const editedOf = ({ under, x, w }: Case): string => sourceOf(`${under?.f}○(${under?.g})`, x, w);

const sameValue = (a: Outcome, b: Outcome, slack = 0): boolean => 'value' in a && agree(a, b, { slack });

/** Whether the function gives Undo's argument back, or the right operand finds what Under's left one made. */
export function goesBack(test: Case, evaluate: Evaluate): boolean {
  const { undo, under, source, x, w } = test;
  if (undo) return sameValue(evaluate(sourceOf(undo.f, source, w)), evaluate(x), 1e-12);
  return !!under && sameValue(evaluate(sourceOf(under.g, source)), evaluate(editedOf(test)), 1e-12);
}

const atomsOf = (x: Plain): Plain[] => (isWhole(x) ? x.items.flatMap(atomsOf) : [x]);

/** Whether `result` is `before` in every part that holds none of the `taken` labels. */
function keeps(labels: Plain, taken: ReadonlySet<Plain>, before: Plain, result: Plain): boolean {
  const atoms = atomsOf(labels);
  if (atoms.every((label) => taken.has(label))) return true;
  if (!atoms.some((label) => taken.has(label))) return same(before, result);
  if (!isWhole(labels) || !isWhole(before) || !isWhole(result)) return false;
  if (before.shape.join() !== result.shape.join()) return false;
  return labels.items.every((part, i) => keeps(part, taken, before.items[i], result.items[i]));
}

/**
 * Whether the result of Under differs from its argument only where the right operand looks. That is found without
 * Under, by giving the operand the argument with its atoms numbered. The operand must be structural, unless the
 * result is the argument.
 */
export function leavesTheRest(test: Case, result: Outcome, evaluate: Evaluate): boolean {
  const { under, x } = test;
  if (sameValue(result, evaluate(x))) return true;
  if (!under?.structural || 'error' in result) return false;
  const numbered = `{n←0⋄{𝕊:n+↩1}⚇0𝕩}${x}`;
  const [before, labels, taken] = [x, numbered, sourceOf(under.g, numbered)].map(evaluate);
  if ('error' in before || 'error' in labels || 'error' in taken) return false;
  return keeps(labels.value, new Set(atomsOf(taken.value)), before.value, result.value);
}

/** Whether the result of Under is the one that Undo gives. */
export const isComputed = (test: Case, result: Outcome, evaluate: Evaluate): boolean =>
  !!test.under && sameValue(result, evaluate(`(${test.under.g})⁼${editedOf(test)}`));
