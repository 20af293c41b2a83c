// Writing instructions, and the state of one lowering.
import { constant, NOTHING, OPERATION } from '../ir/constants.ts';
import { UNKNOWN, type Facts } from '../ir/facts.ts';
import { Effect } from '../ir/nodes.ts';
import type { Cell, Instruction, Native, Operand, Operation, Procedure, Temp } from '../ir/nodes.ts';
import type { SourceFile } from '../syntax/source.ts';
import type { Block } from '../syntax/tree.ts';
import type { LowerOptions } from './index.ts';
import { isInert, partsOf, type Form, type Known, type Lazy } from './known.ts';
import type { Region } from './regions.ts';
import { valueOf } from './values.ts';

/** One source file. */
export interface Unit {
  readonly source: SourceFile;
  /** Its absolute path, if it has one. */
  readonly path: string | undefined;
  readonly script: Operand;
  /** The program cannot finish without running it. */
  readonly certain: boolean;
  /** Most of a long file runs seldom, and is not worth the time that copies of it take to compile. */
  readonly long: boolean;
  /** System functions that belong to the script, made at its start. */
  readonly system: Map<string, Operand>;
  start?: Site;
}

/** A place to add instructions, and what surrounds it. */
export interface Site {
  readonly body: Instruction[];
  readonly unit: Unit;
  /** The positions of the inlined calls that lead here, each after a space. */
  readonly calls: string;
  /** The blocks being inlined here, after the one whose procedure this is. */
  readonly blocks: readonly Block[];
  /** The number of branches and loops around it. */
  readonly nesting: number;
  /** The procedure's size so far, in tokens. */
  readonly weight: { tokens: number };
  /** It is in a procedure that runs once. */
  readonly once: boolean;
}

/** Beyond this, values are made where they are written, since each in the prelude takes room on the stack. */
const MAX_PRELUDE = 5000;

export class Builder {
  readonly prelude: Instruction[] = [];
  /** Values in the prelude or procedures for files, by glyph or path. */
  readonly shared = new Map<string, Operand>();
  /** How many times each block has been lowered. */
  readonly copies = new Map<Block, number>();

  readonly regions: Region[] = [];

  large = false;
  /** Whether blocks keep their text. A built module has it only if the program may ask for it. */
  keepsSource: boolean;
  /** Whether its primitives may be given to Cells or Rank. */
  takesCells: boolean;
  /** The arguments that make each primitive, and the forms that are added to them if so. */
  readonly cellForms = new Map<Operand[], Operand>();
  ids = 0;
  declare site: Site;
  private readonly pending: (() => void)[] = [];
  private readonly holes = new Map<Instruction[], { index: number; body: Instruction[] }[]>();

  constructor(readonly options: LowerOptions) {
    this.keepsSource = this.takesCells = !options.importer;
  }

  temp(name?: string, facts = UNKNOWN, global = false): Temp {
    return { kind: 'temp', id: this.ids++, global, facts, name };
  }

  add(instruction: Instruction): void {
    this.site.body.push(instruction);
  }

  /** `at` is a position in the current file. */
  let(operation: Operation, at = '', facts: Facts = UNKNOWN): Temp {
    const target = this.temp(undefined, facts, this.site.body === this.prelude);
    this.add({ kind: 'let', target, operation, at: at && at + this.site.calls });
    return target;
  }

  values(knowns: readonly Known[]): Operand[] {
    return knowns.map((known) => valueOf(this, known));
  }

  /** Calls the runtime. Only a call with a position can fail. */
  runtime(name: string, args: readonly Known[], at = '', effect = at ? Effect.Fails : Effect.None): Temp {
    return this.let({ kind: 'runtime', name, effect, args: this.values(args) }, at);
  }

  native(name: Native, args: readonly Known[], at = ''): Temp {
    return this.let({ kind: 'native', name, args: this.values(args) }, at);
  }

  /** Fails with a message. Its result stands for the value that is never made. */
  fail(message: string, at: string): Temp {
    return this.runtime('fail', [constant(message)], at, Effect.Any);
  }

  declare(name: string, use: Cell['use'], value?: Known): Cell {
    const cell: Cell = { kind: 'cell', id: this.ids++, name, use };
    if (use !== 'persistent') this.add({ kind: 'declare', cell });
    if (value) this.set(cell, value);
    return cell;
  }

  set(cell: Cell, value: Known): void {
    this.add({ kind: 'set', cell, value: valueOf(this, value) });
  }

  /** With a position, it fails if the cell has not been set. */
  get(cell: Cell, at = '', facts = UNKNOWN): Temp {
    return this.let({ kind: 'get', cell, checked: at !== '', args: [] }, at, facts);
  }

  /** Runs `write` at another site, and comes back. */
  within<T>(site: Site, write: () => T): T {
    const outer = this.site;
    this.site = site;
    const result = write();
    this.site = outer;
    return result;
  }

  /** The site for a branch or a loop that starts here. */
  inner(): Site {
    return { ...this.site, body: [], nesting: this.site.nesting + 1 };
  }

  /** The instructions that `write` adds, for a branch or a loop. */
  nested(write: () => void): Instruction[] {
    const site = this.inner();
    this.within(site, write);
    return site.body;
  }

  if(test: Operand, then: () => void, otherwise?: () => void): void {
    this.add({ kind: 'if', test, then: this.nested(then), otherwise: otherwise ? this.nested(otherwise) : [] });
  }

  /** The value of one of two branches. */
  either(test: Operand, then: () => Known, otherwise: () => Known, facts = UNKNOWN): Temp {
    const result = this.declare('result', 'result');
    this.if(
      test,
      () => this.set(result, then()),
      () => this.set(result, otherwise()),
    );
    return this.get(result, '', facts);
  }

  /** A site whose instructions will stand here, whenever they are added. */
  reserve(): Site {
    const { body } = this.site;
    const hole = { index: body.length, body: [] };
    if (!this.holes.get(body)?.push(hole)) this.holes.set(body, [hole]);
    return { ...this.site, body: hole.body };
  }

  /** Runs `write` in the prelude. */
  globally<T>(write: () => T): T {
    return this.within({ ...this.site, body: this.prelude }, write);
  }

  lazy<F extends Form>(form: F, at: string): Lazy<F> {
    let size = 1;
    let inert = form.kind !== 'block' && form.kind !== 'import';
    for (const part of partsOf(form)) {
      size += part.kind === 'lazy' ? part.size : 1;
      inert &&= isInert(part);
    }
    const global = inert && this.prelude.length < MAX_PRELUDE;
    const site = global ? { ...this.site, body: this.prelude } : this.reserve();
    return { kind: 'lazy', form, at, site, size, inert, built: {}, procedures: {} };
  }

  /**
   * A procedure whose body `write` adds; it returns the result unless the body has. That happens once the procedures
   * around it are complete, when every name that it can see has its value.
   */
  procedure(params: Temp[], at: string, write: () => Known | undefined, start: Partial<Site> = {}): Procedure {
    const { unit = this.site.unit, once = false } = start;
    const site: Site = { body: [], calls: '', blocks: [], nesting: 0, weight: { tokens: 0 }, ...start, unit, once };
    this.pending.push(() => {
      this.site = site;
      const result = write();
      if (result) this.add({ kind: 'return', value: valueOf(this, result) });
    });
    return { source: unit.source, params, body: site.body, at };
  }

  /** `hint` is a word for what it is, and `name` the user's. */
  closure(procedure: Procedure, hint: string, name?: string): Temp {
    const closure = this.let({ kind: 'closure', procedure, args: [] }, '', OPERATION);
    return Object.assign(closure, { hint, name });
  }

  /** Calls a value, which may be data. */
  call(f: Operand, x: Known, w: Known, at: string, effect = Effect.Any): Temp {
    return this.let({ kind: 'call', effect, args: [f, ...this.values(w === NOTHING ? [x] : [x, w])] }, at);
  }

  /** Lowers the procedures that are waiting, and puts what was added at reserved sites in its place. */
  finish(): void {
    for (const write of this.pending) write();
    if (this.takesCells) for (const [args, forms] of this.cellForms) args.push(forms);
    for (const [body, holes] of [...this.holes].reverse()) {
      const written = body.splice(0);
      let next = 0;
      for (const hole of [...holes, { index: written.length, body: [] }]) {
        while (next < hole.index) body.push(written[next++]);
        for (const instruction of hole.body) body.push(instruction);
      }
    }
  }
}
