// One JavaScript function: its variables, and the handler that gives its errors their place in the source.
// Unnamed values share a few variables, `$1`, `$2`…, which keeps frames small and lets dead arrays be collected.
import type * as js from 'estree';
import type { Source } from '../../runtime/values/errors.ts';
import type { Cell, Instruction, Let, Operand, Procedure, Temp } from '../ir/nodes.ts';
import type { EmitContext } from './context.ts';
import { CallCounter } from './depth.ts';
import type { ModuleWriter } from './module.ts';
import { nameFor, type Names } from './names.ts';
import { OUTER, type Region } from './places.ts';
import { StatementWriter } from './statements.ts';
import * as b from './builders.ts';

/** Variables take room on the stack. Beyond this many of each sort, values go in the array `$spill`. */
const MAX_VARIABLES = 400;
/** The depth of statements and functions at which a function starts a new region. */
const MAX_DEPTH = 64;

const AT = b.id('$at');

export class FunctionWriter implements EmitContext {
  /** Whether anything records a position; and anything one that is not empty. */
  private marks = false;
  private located = false;

  private variables = 0;
  private slots = 0;
  private readonly freeSlots: number[] = [];
  /** For each temp in a slot: the reads still to come, and the number of loops around its definition. */
  private readonly tenants = new Map<Temp, { slot: number; reads: number; loops: number }>();
  /** For each loop being written, the slots that its end frees. */
  private readonly loops: number[][] = [];
  private scratch = 0;
  private mostScratch = 0;
  private out: js.Statement[] = [];
  /** The position that the current instruction has recorded. */
  private recorded: string | undefined;
  /** The functions that take no name from a declaration, and so need their own to be told apart in a profile. */
  private readonly unnamed = new Set<js.Expression>();
  private counter: CallCounter | undefined;
  private location: js.SourceLocation | undefined;

  /** `file` is undefined for the prelude, whose values are the module's constants. */
  constructor(
    readonly module: ModuleWriter,
    private readonly file: Source | undefined,
    private readonly names: Names,
    private readonly region: Region,
    public depth: number,
  ) {}

  /** The node, mapped to the instruction being written. */
  private mapped<Node extends js.Expression>(node: Node): Node {
    return this.location ? { ...node, loc: this.location } : node;
  }

  runtime(name: string, dynamic = false): js.Identifier {
    return this.mapped(this.module.runtime(name, dynamic));
  }

  hoist(hint: string, value: js.Expression, key?: string): js.Identifier {
    return this.module.hoist(hint, value, key);
  }

  temporary(): js.Identifier {
    this.mostScratch = Math.max(this.mostScratch, ++this.scratch);
    return b.id(`$t${this.scratch}`);
  }

  localName(hint: string): string {
    return this.module.localName(hint);
  }

  source(): js.Identifier {
    return this.module.source(this.file as Source);
  }

  mark(at: string): js.Expression {
    this.marks = true;
    this.located ||= at !== '';
    return b.assign(this.mapped(AT), b.string(at));
  }

  /** Starts an instruction, whose statements go to `out`. */
  begin(at: string, out: js.Statement[]): void {
    this.out = out;
    this.scratch = 0;
    this.recorded = undefined;
    if (at && this.file) this.location = this.module.locationOf(this.file, at);
  }

  /** Records the position before the current instruction. An empty one only clears what may be there. */
  record(at: string): void {
    if (at === this.recorded || !(at || this.marks || this.loops.length)) return;
    this.out.push(b.statement(this.mark((this.recorded = at))));
  }

  /** Comes before an instruction that may run any code, and so this function. */
  countCall(at: string): void {
    if (!this.file || !this.module.target.countsCalls) return;
    this.record(at);
    this.out.push((this.counter ??= new CallCounter(this)).count());
  }

  /** No loop holds a return, so any count that can come before it has been written. */
  returns(value: js.Expression): js.Statement {
    if (!this.counter) return b.returns(value);
    const result = this.temporary();
    return b.returns(b.sequence(b.assign(result, value), this.counter.restore(), result));
  }

  /** Gives a temp or a cell a variable with its own name. */
  name({ id, name }: Temp | Cell, hint = name ?? 'value'): js.Identifier {
    const variable = this.names.add(hint, !this.file || this.module.usage.captured[id] === 1);
    this.module.places.set(id, variable, this.file && this.region);
    return b.id(variable);
  }

  private takeSlot(id: number): number {
    const slot = this.freeSlots.pop() ?? this.slots++;
    this.module.places.set(id, slot < MAX_VARIABLES ? `$${slot + 1}` : slot - MAX_VARIABLES, this.region);
    return slot;
  }

  private deservesName({ id, name }: Temp | Cell): boolean {
    return !this.file || this.module.usage.captured[id] === 1 || (!!name && this.variables++ < MAX_VARIABLES);
  }

  define(instruction: Let, value: js.Expression): js.Statement {
    const { target: temp } = instruction;
    const reads = this.module.usage.uses[temp.id];
    if (!reads) return b.statement(value);
    if (this.deservesName(temp)) {
      this.unnamed.delete(value);
      return b.declare('const', this.name(temp, nameFor(instruction)), value);
    }
    this.tenants.set(temp, { slot: this.takeSlot(temp.id), reads, loops: this.loops.length });
    return b.statement(b.assign(this.place(temp), value));
  }

  declare(cell: Cell): js.Statement {
    if (this.deservesName(cell)) return b.declare('let', this.name(cell));
    this.takeSlot(cell.id);
    return b.statement(b.assign(this.place(cell), b.UNDEFINED));
  }

  place(place: Temp | Cell): js.Identifier | js.MemberExpression {
    if (place.kind === 'cell' && place.use === 'persistent') return b.member(b.id('$variables'), place.name);
    return this.mapped(this.module.places.get(place.id, this.region));
  }

  read(operand: Operand): js.Expression {
    if (operand.kind === 'link') return this.runtime(operand.name, operand.dynamic);
    if (operand.kind === 'constant') return this.module.constant(operand.value);
    const tenant = this.tenants.get(operand);
    if (tenant && !--tenant.reads) (this.loops[tenant.loops] ?? this.freeSlots).push(tenant.slot);
    return this.place(operand);
  }

  loop(write: () => js.Statement): js.Statement {
    this.loops.push([]);
    const loop = write();
    for (const slot of this.loops.pop() ?? []) this.freeSlots.push(slot);
    return loop;
  }

  /** The function is filled in once this one is complete, and every name that it can see is known. */
  closure(procedure: Procedure, name?: string): js.Expression {
    const { module, depth } = this;
    // V8 parses an inner arrow function in full each time that it compiles one around it, and skips any other.
    const node: js.FunctionExpression = { type: 'FunctionExpression', params: [], body: b.block([]) };
    const lifted = depth > MAX_DEPTH;
    const region: Region = lifted ? { outer: this.region, accessors: [], reached: new Set() } : this.region;
    const writer = new FunctionWriter(
      module,
      procedure.source,
      (lifted ? module.names : this.names).inner(),
      region,
      lifted ? 0 : depth + 3,
    );
    if (name) this.unnamed.add(node);
    module.later(() => {
      if (name && this.unnamed.has(node)) node.id = b.id(writer.names.add(name, false));
      Object.assign(node, writer.function(procedure));
    });
    return lifted ? b.call(module.hoist('deep', b.arrow([OUTER], node)), b.object(region.accessors)) : node;
  }

  statements(body: Instruction[]): js.Statement[] {
    return new StatementWriter(this).write(body);
  }

  private handler(): js.CatchClause {
    const param = b.id('$error');
    const argument = this.located ? b.call(this.module.runtime('locate'), param, this.source(), AT) : param;
    const restore = this.counter ? [b.statement(this.counter.restore())] : [];
    return { type: 'CatchClause', param, body: b.block([...restore, { type: 'ThrowStatement', argument }]) };
  }

  private function({ params, body, at, source }: Procedure): Pick<js.FunctionExpression, 'params' | 'body'> {
    this.location = this.module.locationOf(source, at);

    const names = params.map((param) => this.mapped(this.name(param)));
    let statements = this.statements(body);
    if (this.located || this.counter)
      statements = [{ type: 'TryStatement', block: b.block(statements), handler: this.handler() }];
    if (this.counter) statements.unshift(this.counter.declaration());
    const numbered = (prefix: string, length: number): string[] =>
      Array.from({ length }, (_, i) => `${prefix}${i + 1}`);
    const locals = [
      ...(this.marks ? [AT.name] : []),
      ...numbered('$', Math.min(this.slots, MAX_VARIABLES)),
      ...numbered('$t', this.mostScratch),
    ];
    if (this.slots > MAX_VARIABLES) statements.unshift(b.declare('const', b.id('$spill'), b.array([])));
    const declarations = locals.map((name): js.VariableDeclarator => ({ type: 'VariableDeclarator', id: b.id(name) }));
    if (locals.length) statements.unshift({ type: 'VariableDeclaration', kind: 'let', declarations });
    return { params: names, body: b.block(statements) };
  }
}
