// A file's statements, and which of them depend on which, so that a question needs the types of only some.
import { contentsOf, withDependents, withNeeds, type Contents } from '../syntax/definitions.ts';
import { namesIn } from '../syntax/scopes.ts';
import type { Body } from '../syntax/tree.ts';
import type { Document } from './document.ts';

/** Some statements, and all whose types can depend on theirs. */
export interface Part {
  /** Has those, and all that they need. */
  readonly body: Body;
  /** Whether an offset is in one of those, or in the comments before it. */
  has(offset: number): boolean;
  /** Without the statements that have faults, and all that depend on them. */
  sound(): Part;
}

export class Statements {
  readonly all: readonly Contents[];
  private readonly ends: readonly number[];

  constructor(private readonly document: Document) {
    const { body } = document.file;
    this.ends = body.ends ?? [];
    this.all = body.statements.map((statement) => {
      const contents = contentsOf(statement, body);
      // An export brings a signature into force.
      for (const { variable } of statement.kind === 'export' && statement.target ? namesIn(statement.target) : [])
        if (variable) for (const set of [contents.names, contents.writes]) set.add(variable);
      return contents;
    });
  }

  /** Where a statement starts, with the comments before it. */
  startOf(index: number): number {
    return index < this.all.length ? (this.ends[index - 1] ?? 0) : this.document.text.length;
  }

  indexAt(offset: number): number {
    const index = this.ends.findIndex((end) => offset < end);
    return index < 0 ? this.all.length - 1 : index;
  }

  partFrom(seeds: readonly Contents[]): Part {
    return this.partOf(withDependents(this.all, seeds));
  }

  private partOf(chosen: ReadonlySet<Contents>): Part {
    const { all, document } = this;
    return {
      body: { ...document.file.body, statements: withNeeds(all, [...chosen]).map(({ statement }) => statement) },
      has: (offset) => chosen.has(all[this.indexAt(offset)]),
      sound: () => {
        const places = document.faults.map(({ line, column }) => document.offsetOf(`${line}:${column}`));
        const faulty = withDependents(
          all,
          places.flatMap((offset) => all[this.indexAt(offset)] ?? []),
        );
        return this.partOf(new Set([...chosen].filter((each) => !faulty.has(each))));
      },
    };
  }
}
