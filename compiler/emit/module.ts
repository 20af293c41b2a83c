// What the functions of one module share: imports, constants and names.
import type * as js from 'estree';
import type { Source } from '../../runtime/values/errors.ts';
import type { Value } from '../../runtime/values/types.ts';
import type { Program } from '../ir/nodes.ts';
import { usageOf, type Usage } from '../ir/usage.ts';
import { walk } from '../ir/walk.ts';
import type { EmitContext } from './context.ts';
import { FunctionWriter } from './function.ts';
import { Names } from './names.ts';
import { Places } from './places.ts';
import * as b from './builders.ts';

/** What differs between a module that is saved and code that is run at once. */
export interface Target {
  /** Whether functions count their calls, to stop endless recursion before the engine does. */
  readonly countsCalls?: boolean;
  /** A constant that is not a number or a character. */
  constant(value: Value, context: Pick<EmitContext, 'runtime' | 'hoist'>): js.Expression;
  source(source: Source): js.Expression;
  script(context: EmitContext): js.Expression;
  /** For source maps. */
  locationOf?(source: Source, at: string): js.SourceLocation;
}

function namesIn({ procedures }: Usage): Set<string> {
  const names = new Set<string>();
  for (const { params, body } of procedures) {
    for (const { name } of params) names.add(name ?? '');
    walk(body, (instruction) => {
      if (instruction.kind === 'let') names.add(instruction.target.name ?? '');
      else if (instruction.kind === 'declare') names.add(instruction.cell.name);
    });
  }
  return names;
}

export class ModuleWriter {
  readonly usage: Usage;
  readonly places: Places;
  readonly names: Names;

  /** From the runtime and from the compiler: each name's local spelling. */
  readonly imports = [new Map<string, js.Identifier>(), new Map<string, js.Identifier>()] as const;
  /** What writes the prelude. */
  readonly top: FunctionWriter;
  /** The constants that come before all other code. */
  readonly hoisted: js.Statement[] = [];
  private readonly shared = new Map<unknown, js.Identifier>();
  private readonly locals = new Map<string, string>();
  private readonly localNames: Names;
  private readonly queue: (() => void)[] = [];

  constructor(
    private readonly program: Program,
    readonly target: Target,
  ) {
    this.usage = usageOf(program);

    this.places = new Places(program.ids);
    this.names = new Names(namesIn(this.usage));
    this.localNames = this.names.inner();
    this.top = new FunctionWriter(this, undefined, this.names, { accessors: [], reached: new Set() }, 0);
  }

  runtime(name: string, dynamic = false): js.Identifier {
    const imports = this.imports[dynamic ? 1 : 0];
    if (!imports.has(name)) imports.set(name, b.id(this.names.add(name)));
    return imports.get(name) as js.Identifier;
  }

  hoist(hint: string, value: js.Expression, key?: unknown): js.Identifier {
    const known = this.shared.get(key);
    if (known) return known;
    const name = b.id(this.names.add(hint));
    this.hoisted.push(b.declare('const', name, value));
    if (key !== undefined) this.shared.set(key, name);
    return name;
  }

  /** The same hint gives the same name, and different hints different ones. */
  localName(hint: string): string {
    if (!this.locals.has(hint)) this.locals.set(hint, this.localNames.add(hint));
    return this.locals.get(hint) as string;
  }

  source(source: Source): js.Identifier {
    return this.shared.get(source) ?? this.hoist('source', this.target.source(source), source);
  }

  constant(value: Value | undefined): js.Expression {
    if (value === undefined) return b.UNDEFINED;
    if (typeof value === 'number' || typeof value === 'string') return b.atom(value);
    return this.shared.get(value) ?? this.hoist('literal', this.target.constant(value, this), value);
  }

  locationOf(source: Source, at: string): js.SourceLocation | undefined {
    return this.target.locationOf?.(source, at);
  }

  later(write: () => void): void {
    this.queue.push(write);
  }

  /** The module's declarations, ending with that of the function `main`. Its imports are then complete. */
  write(): { statements: js.Statement[]; main: js.Identifier } {
    const { top } = this;
    const prelude = top.statements(this.program.prelude);
    const main = b.id(this.names.add('main'));
    prelude.push(b.declare('const', main, top.closure(this.program.main)));
    for (const write of this.queue) write();
    return { statements: this.hoisted.concat(prelude), main };
  }
}
