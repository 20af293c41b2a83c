// Findings that are kept from one version of a file to the next. Tracing a long file takes far longer than an editor
// can wait, so only the statements that an edit can affect are traced again.
import { normalizeName } from '../../runtime/values/namespaces.ts';
import type { Variable } from '../syntax/tree.ts';
import type { Document } from './document.ts';
import type { Part, Statements } from './statements.ts';

export interface Placed {
  readonly offset: number;
  /** Another place that it speaks of, in a statement that its own depends on. */
  readonly cause?: number;
}

interface Version<T> {
  readonly context: readonly unknown[];
  /** Each statement's text, with what its names mean. */
  readonly identities: readonly string[];
  readonly writes: readonly (readonly string[])[];
  readonly starts: readonly number[];
  readonly found: readonly T[];
}

const keyOf = ({ spelling }: Variable): string => normalizeName(spelling);

export class Memory<T extends Placed> {
  private last?: Version<T>;

  /** What `find` would give for the whole file. Nothing is kept if anything in the `context` has changed. */
  update(
    document: Document,
    statements: Statements,
    context: readonly unknown[],
    find: (part: Part) => T[],
  ): readonly T[] {
    const { all } = statements;
    const starts = Array.from({ length: all.length + 1 }, (_, i) => statements.startOf(i));
    const identities = all.map(({ names }, i) =>
      [document.text.slice(starts[i], starts[i + 1]), ...[...names].map((each) => keyOf(each) + each.shared)].join(
        '\0',
      ),
    );
    const same = this.last?.context.length === context.length && this.last.context.every((x, i) => x === context[i]);
    const old = (same && this.last) || { identities: [], writes: [], starts: [0], found: [] };

    // The edit is taken to be all between the statements that the two versions start with and end with.
    const most = Math.min(identities.length, old.identities.length);
    let [before, after] = [0, 0];
    while (before < most && identities[before] === old.identities[before]) before++;
    while (before + after < most && identities.at(-1 - after) === old.identities.at(-1 - after)) after++;
    const gone = new Set(old.writes.slice(before, old.writes.length - after).flat());
    const part = statements.partFrom(
      all.filter(
        ({ names }, i) => (i >= before && i < all.length - after) || [...names].some((each) => gone.has(keyOf(each))),
      ),
    );

    const [from, to] = [old.starts[before], old.starts[old.identities.length - after]];
    const moved = (offset: number): number => (offset < from ? offset : offset - to + starts[all.length - after]);
    const kept = old.found
      .filter(({ offset }) => offset < from || offset >= to)
      .map((each) => ({ ...each, offset: moved(each.offset), cause: each.cause && moved(each.cause) }))
      .filter(({ offset }) => !part.has(offset));
    const found = [
      ...kept,
      ...(part.body.statements.length ? find(part) : []).filter(({ offset }) => part.has(offset)),
    ];
    this.last = { context, identities, writes: all.map(({ writes }) => [...writes].map(keyOf)), starts, found };
    return found;
  }
}
