// The value that a loop carries from step to step. A short list that each step makes anew is carried as its items, so
// that it is never built, and each item can be a bare number or be updated in place.
import { isArray, isFlat } from '../../runtime/values/types.ts';
import { constant } from '../ir/constants.ts';
import { Role, type Statement } from '../syntax/tree.ts';
import type { Builder } from './builder.ts';
import { hasForm, type Known } from './known.ts';
import { isPair, itemsOf, lengthOf, MAX_UNROLLED, spread } from './lists.ts';

export interface State {
  read(): Known;
  write(value: Known): void;
}

/** The length of a short list, and whether it comes from `⋈`, which gives it a fill. */
interface Layout {
  readonly length: number;
  readonly pair: boolean;
}

/** Whether the statement surely gives a list of this layout. */
function gives(b: Builder, statement: Statement | undefined, { length, pair }: Layout): boolean {
  if (statement?.kind === 'list') return !pair && !statement.merge && statement.items.length === length;
  const last = statement?.kind === 'chain' ? statement.links.at(-1) : undefined;
  if (!pair || b.options.dialect || last?.kind !== 'call' || last.f.kind !== 'primitive' || last.f.glyph !== '⋈')
    return false;
  // Any other left argument might be Nothing.
  return last.w?.kind === 'literal' || (last.w?.kind === 'name' && !last.w.special);
}

/** The layout of `x`, if every step gives a list like it. */
function layoutOf(b: Builder, f: Known, x: Known): Layout | undefined {
  const literal = x.kind === 'constant' && isArray(x.value) && (isFlat(x.value) || x.value.fill === undefined);
  const length = literal ? lengthOf(x) : itemsOf(x)?.length;
  if (!length || length > MAX_UNROLLED || !hasForm(f, 'block')) return undefined;
  const layout = { length, pair: isPair(x) };
  const { node, operands } = f.form;
  const sure = node.bodies.every(({ statements, scope }) => !scope?.exports && gives(b, statements.at(-1), layout));
  return sure && (node.role === Role.Function || operands) ? layout : undefined;
}

/** The state of a loop that starts from `x`, and in which `f` gives each next value. */
export function declareState(b: Builder, name: string, f: Known, x: Known, at: string): State {
  const layout = layoutOf(b, f, x);
  if (!layout) {
    const cell = b.declare(name, 'state', x);
    return { read: () => b.get(cell), write: (value) => b.set(cell, value) };
  }
  const partsOf = (list: Known): readonly Known[] =>
    spread(list, layout.length) ??
    Array.from({ length: layout.length }, (_, i) => b.runtime('item', [list, constant(i)]));
  const cells = partsOf(x).map((item) => b.declare(name, 'state', item));
  return {
    read: () => b.lazy({ kind: 'list', items: cells.map((cell) => b.get(cell)), pair: layout.pair }, at),
    write: (value) => b.values(partsOf(value)).forEach((item, i) => b.set(cells[i], item)),
  };
}
