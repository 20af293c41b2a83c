// Which namespaces a value may be, and so which variables a field names. It follows variables, results and imports,
// but not arguments or the elements of arrays.
import { SYSTEM_VALUES } from '../lower/system.ts';
import type { Name, Variable } from '../syntax/tree.ts';
import type { Document } from './document.ts';
import { DATA, UNKNOWN, type Mention, type Origin } from './outline.ts';
import type { Project } from './project.ts';

/** An origin that leads to no other, and the file that it is in. */
export interface Possible {
  readonly origin: Origin;
  readonly document: Document;
}

/** A variable of any file. */
export interface Binding {
  readonly variable: Variable;
  readonly document: Document;
}

/** The system values that may give a namespace of the program's. */
const PASSING: readonly string[] = ['bqn', 'rebqn', 'import', 'ns', 'while', 'args', 'state', 'internal'];

const exportsOf = ({ origin }: Possible): readonly Name[] =>
  (origin.kind === 'namespace' && origin.scope.exports) || [];

/** The spellings of the fields of a namespace, by their keys; undefined for anything else. */
export function fieldsOf(possible: Possible): Map<string, string> | undefined {
  const { origin } = possible;
  if (origin.kind === 'namespace') return new Map(exportsOf(possible).map(({ key, spelling }) => [key, spelling]));
  const spellings = origin.kind === 'system' ? SYSTEM_VALUES.get(origin.key)?.spellings : undefined;
  return spellings && new Map(Object.entries(spellings));
}

export class Fields {
  private readonly known = new Map<Origin | Variable, readonly Possible[]>();

  constructor(private readonly project: Project) {}

  possibilities(origin: Origin, document: Document): readonly Possible[] {
    const key = origin.kind === 'variable' ? origin.variable : origin;
    if (!('of' in origin) && origin.kind !== 'variable' && origin.kind !== 'import') return [{ origin, document }];
    if (!this.known.has(key)) {
      // What depends on itself may be anything.
      this.known.set(key, [{ origin: UNKNOWN, document }]);
      const found = this.follow(origin, document);
      this.known.set(key, [...new Map(found.map((each) => [each.origin, each])).values()]);
    }
    return this.known.get(key) as readonly Possible[];
  }

  /** The exported variables that a mention is known to name, and whether it may name others. */
  targetsOf({ name, of }: Mention, document: Document): { bindings: Binding[]; open: boolean } {
    const all = of ? this.possibilities(of, document) : [];
    const bindings = all.flatMap((each) => this.fieldIn(each, name.key) ?? []);
    return { bindings, open: all.some(({ origin }) => origin.kind === 'unknown') };
  }

  private fieldIn(possible: Possible, key: string): Binding | undefined {
    const variable = exportsOf(possible).find((name) => name.key === key)?.variable;
    return variable && { variable, document: possible.document };
  }

  private follow(origin: Origin, document: Document): Possible[] {
    const all = (origins: readonly Origin[], home = document): Possible[] =>
      origins.flatMap((each) => this.possibilities(each, home));
    if (origin.kind === 'variable') return all(document.outline.origins.get(origin.variable) ?? [UNKNOWN]);
    if (origin.kind === 'import') {
      const file = this.project.imported(origin, document);
      return file ? all([file.outline.results.get(file.file.body) as Origin], file) : all([UNKNOWN]);
    }
    if (!('of' in origin)) return all([origin]);
    return this.possibilities(origin.of, document).flatMap((whole) => {
      const { origin: from, document: home } = whole;
      if (from.kind === 'system')
        return all([PASSING.includes(from.key) || origin.kind === 'derived' ? UNKNOWN : DATA]);
      if (origin.kind === 'field') {
        const field = this.fieldIn(whole, origin.key);
        return all([field ? { kind: 'variable', variable: field.variable } : UNKNOWN], home);
      }
      if (from.kind !== 'block') return from.kind === 'flat' ? all([DATA]) : whole;
      if (origin.kind === 'derived' && !from.node.immediate) return whole;
      return all(
        from.node.bodies.map((body) => home.outline.results.get(body) as Origin),
        home,
      );
    });
  }
}
