// Marking the code of a call, so that a loop nest may be put in front of it.
import type { Source } from '../../runtime/values/errors.ts';
import { NOTHING } from '../ir/constants.ts';
import type { Let } from '../ir/nodes.ts';
import type { Builder } from './builder.ts';
import { hasForm, type Known, type Lazy } from './known.ts';

interface Call {
  readonly f: Lazy;
  /** The modifier that loops over the arguments, or `𝕊` if `f` is a block. */
  readonly glyph: string;
  /** That modifier's operand, as a train if it equals one. */
  readonly operand: Known;
  readonly x: Known;
  readonly w: Known;
}

/** A call whose code is between `start` and `end`, which copies its result. */
export interface Region extends Call {
  readonly source: Source;
  /** It is in a function or a loop. */
  readonly repeats: boolean;
  readonly start: Let;
  readonly end: Let;
  /** If the result is a list that is not built, the copy of each item. The last is `end`. */
  readonly items?: readonly Let[];
}

/** The result of the code that `write` adds for the call. */
export function marked(b: Builder, call: Call, write: () => Known): Known {
  const { body, unit, once, nesting } = b.site;
  if (unit.long || !b.options.optimize) return write();
  const copy = (value: Known): Let => (b.native('copy', [value]), body.at(-1) as Let);
  const start = copy(NOTHING);
  const result = write();
  const list = call.glyph === '𝕊' && hasForm(result, 'list') ? result.form : undefined;
  const values = list?.items ?? [result];
  // What is known of a constant or a function would be lost in a copy.
  if (!values.length || values.some(({ kind }) => kind !== 'temp')) return result;
  const copies = values.map(copy);
  const end = copies[copies.length - 1];
  b.regions.push({ ...call, source: unit.source, repeats: !once || nesting > 0, start, end, items: list && copies });
  return list ? b.lazy({ ...list, items: copies.map(({ target }) => target) }, (result as Lazy).at) : end.target;
}
