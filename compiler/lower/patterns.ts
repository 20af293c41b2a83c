// Destructuring, in assignments and in headers.
import { list } from '../../runtime/arrays/elements.ts';
import { isArray } from '../../runtime/values/types.ts';
import type { ListPattern, Pattern, Variable } from '../syntax/tree.ts';
import { constant, MAYBE_NOTHING } from '../ir/constants.ts';
import type { Operand } from '../ir/nodes.ts';
import type { Builder } from './builder.ts';
import { hasForm, type Environment, type Known } from './known.ts';
import { valueOf } from './values.ts';
import { change, define, read } from './variables.ts';

/** Goes on only if the test holds, and otherwise gives up the body. */
export type Guard = (test: Operand) => void;

export function makeList(b: Builder, items: Known[], merge: boolean, at: string): Known {
  if (merge) return b.let({ kind: 'list', merge, args: b.values(items) }, at);
  const values = items.map((item) => (item.kind === 'constant' ? item.value : undefined));
  if (values.every((value) => value !== undefined)) return constant(list(values));
  return lazyList(b, items, false, at);
}

/** `w⋈x` */
export const makePair = (b: Builder, w: Known, x: Known, at: string): Known => lazyList(b, [w, x], true, at);

function lazyList(b: Builder, items: Known[], pair: boolean, at: string): Known {
  const lazy = b.lazy({ kind: 'list', items, pair }, at);
  return items.some((item) => item.kind === 'lazy' && item.size > MAX_INNER_SIZE) ? valueOf(b, lazy) : lazy;
}

/** A list with a larger item is built at once, so that building one never recurses deeply. */
const MAX_INNER_SIZE = 64;

/** Checks that the value has the pattern's structure, and returns what reads each of its parts. */
function open(b: Builder, { entries, merge, at }: ListPattern, value: Known, guard?: Guard): (index: number) => Known {
  const asList = entries.every(({ alias }) => !alias);
  if (asList && !merge && hasForm(value, 'list') && value.form.items.length === entries.length) {
    return (index) => value.form.items[index];
  }
  const asNamespace = !merge && entries.every(({ key }) => key);
  const whole = merge ? b.runtime('cellList', [value, constant(entries.length)]) : valueOf(b, value);
  const shape = [whole, constant(asList ? entries.length : -1), constant(Number(asNamespace))];
  if (guard) guard(b.runtime('fitsPattern', shape));
  else b.runtime(merge ? 'checkCells' : 'checkPattern', merge ? [value, shape[1]] : shape, at);
  return (index) => {
    const { key } = entries[index];
    if (!asNamespace || !key) return b.runtime('item', [whole, constant(index)]);
    if (!guard) return b.let({ kind: 'field', key, index, required: true, args: [whole] }, at);
    const part = b.let({ kind: 'field', key, index, required: false, args: [whole] }, '', MAYBE_NOTHING);
    guard(b.native('isSomething', [part]));
    return b.native('copy', [part]);
  };
}

/** Sets the names in a pattern, or with `changing` changes them. With a guard it is a header, which may not match. */
export function match(
  b: Builder,
  pattern: Pattern,
  value: Known,
  environment: Environment,
  guard?: Guard,
  changing = false,
): void {
  switch (pattern.kind) {
    case 'nothing':
      return;
    case 'name':
      return changing
        ? change(b, pattern, value, environment)
        : define(b, pattern.variable as Variable, value, environment);
    case 'literal': {
      const args = [value, constant(pattern.value)];
      return guard?.(isArray(pattern.value) ? b.runtime('matches', args) : b.native('same', args));
    }
    case 'list': {
      const part = open(b, pattern, value, guard);
      for (let i = 0; i < pattern.entries.length; i++)
        match(b, pattern.entries[i].target, part(i), environment, guard, changing);
    }
  }
}

/** The value of the target of a modified assignment, which holds only names and lists. */
export function readPattern(b: Builder, pattern: Pattern, environment: Environment): Known {
  if (pattern.kind === 'name') return read(b, pattern, environment);
  const { entries, merge, at } = pattern as ListPattern;
  return makeList(
    b,
    entries.map(({ target }) => readPattern(b, target, environment)),
    merge,
    at,
  );
}
