// Which variable each name means, and whether its value can be followed statement by statement.
import { fault, type SourceFile } from './source.ts';
import { suggestName } from './suggestions.ts';
import type { Name, Scope, Variable } from './tree.ts';

/** A point in a scope's evaluation. */
interface Moment {
  /** The number of definitions and changes so far. */
  readonly writes: number;
  /** The number of operations so far that could run a block or let one outlive a failure. */
  readonly calls: number;
}

interface History {
  readonly variable: Variable;
  readonly defined: Moment;
  /** `writes` at its last change in its own scope; 0 if there is none. */
  changed: number;
  /** A subject's label, which nothing may refer to. */
  readonly label: boolean;
}

/** A scope being resolved. Scopes inside it are resolved once it is complete, since they see all of its names. */
export class Variables {
  readonly scope: Scope = { variables: new Map() };
  calls = 0;
  private writes = 0;
  private readonly histories = new Map<string, History>();
  private readonly created: Moment;

  constructor(
    private readonly source: SourceFile,
    private readonly parent?: Variables,
    private readonly persistent = false,
  ) {
    this.created = { writes: parent?.writes ?? 0, calls: parent?.calls ?? 0 };
  }

  private create(spelling: string): Variable {
    const { scope, persistent } = this;
    return { scope, spelling, references: 0, shared: persistent, early: persistent, persistent };
  }

  /** Adds a variable, or replaces one of that name. */
  add(key: string, spelling: string, label = false): Variable {
    const { scope, calls } = this;
    const variable = this.create(spelling);
    scope.variables.set(key, variable);
    this.histories.set(key, { variable, defined: { writes: ++this.writes, calls }, changed: 0, label });
    return variable;
  }

  define(name: Name, label = false): void {
    this.refuseLabel(name);
    const earlier = this.histories.get(name.key);
    if (earlier && !earlier.label)
      fault(this.source, name.at, `${name.spelling} is already defined here. To change it, use ↩`);
    name.variable = earlier?.variable ?? this.add(name.key, name.spelling, label);
  }

  /** A subject's label may not be named again. */
  refuseLabel(name: Name, history = this.histories.get(name.key)): void {
    if (history?.label) fault(this.source, name.at, `${name.spelling} labels a subject block, and has no value`);
  }

  /** Resolves a name that is read, or with `change` assigned by `↩`. */
  refer(name: Name, change = false): void {
    if (name.special && !this.histories.has(name.key)) this.add(name.key, name.key);
    const found = this.find(name, change);
    if (!found) {
      // It stands alone, so that each mention of it is reported.
      name.variable = this.create(name.spelling);
      return;
    }
    const [history, created] = found;
    const { variable, defined, changed } = history;
    this.refuseLabel(name, history);
    name.variable = variable;
    name.early = variable.persistent;
    variable.references++;
    if (change) this.calls++;
    if (!created) {
      if (change) history.changed = ++this.writes;
      return;
    }
    if (change || changed > created.writes) variable.shared = true;
    if (defined.calls > created.calls) name.early = variable.early = true;
  }

  /** The name's history and, if it is in an outer scope, when that scope made the block that leads here. */
  private find(name: Name, change: boolean): [History, Moment | undefined] | undefined {
    let created: Moment | undefined;
    const scopes: Variables[] = [this];
    for (const scope of scopes) {
      const history = scope.histories.get(name.key);
      if (history) return [history, created];
      created = scope.created;
      if (scope.parent) scopes.push(scope.parent);
    }
    const visible = scopes.flatMap(({ scope }) => [...scope.variables]);
    const hint = suggestName(name.key, new Map(visible.map(([key, { spelling }]) => [key, spelling])));
    const advice = change
      ? '. ↩ changes a variable, and ← defines one'
      : '. A name must be defined with ← before it is used';
    fault(this.source, name.at, `Undefined name ${name.spelling}${hint || advice}`);
    return undefined;
  }
}
