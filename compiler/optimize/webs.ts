// Finds the arrays that are updated or replaced over and over. A web is all the temps and cells where one such array can be.
import { Type, UNKNOWN } from '../ir/facts.ts';
import { newTemp } from '../ir/make.ts';
import type { Cell, Instruction, Let, Operand, Operation, Procedure, Program, Temp } from '../ir/nodes.ts';
import { Gives, rowOf } from '../ir/operations.ts';
import type { Usage } from '../ir/usage.ts';
import { operandsOf, walk } from '../ir/walk.ts';

export interface Web {
  /** Holds the runtime's `Owner`. */
  readonly owner: Temp;
  /** The variable or the loop's state from which it spreads. */
  readonly cell: Cell;
  readonly procedure?: Procedure;
  /** Its variable takes new arrays for its own, and frees the old. */
  readonly replaces: boolean;
}

export interface Webs {
  /** By the id of a temp or a cell. */
  readonly members: Map<number, Web>;
  /** The instructions that may change their array in place. */
  readonly updates: Map<Instruction, Web>;
}

export const updatedIndex = (operation: Operation): number => rowOf(operation).updates ?? -1;

/** Whether the result may be the array at this index, which goes nowhere else. An array that is called gives itself. */
export const passesOn = (operation: Operation, index: number): boolean =>
  operation.kind === 'call' ? !index : rowOf(operation).gives === Gives.Same;

const sourceOf = ({ operation }: Let): Operand | undefined => operation.args[updatedIndex(operation)];

/** Dropping alone never needs an array of its own. */
const copies = ({ operation }: Let): boolean => operation.kind === 'runtime' && operation.name !== 'drop';

/** Arithmetic on unknown values is more often on numbers, and so is a call. */
function makesArray({ operation, target }: Let): boolean {
  if (!(target.facts.types & Type.Array) || target.facts.elements === Type.Array) return false;
  if (operation.kind === 'runtime')
    return rowOf(operation).gives > Gives.Element && !/^(enlist|enclose|pair)$/.test(operation.name);
  if (operation.kind === 'get' && operation.cell.use !== 'result') return operation.cell.use === 'state';
  return target.facts.types === Type.Array && operation.kind !== 'list';
}

class Finder {
  readonly members = new Map<number, Web>();
  readonly updates = new Map<Instruction, Web>();
  /** By id: the instructions that read a temp or a cell. */
  private readonly readers = new Map<number, Instruction[]>();
  private readonly origins = new Map<Operand, Cell>();
  private readonly states: [Cell, Procedure][] = [];
  /** Each variable's updates whose result goes straight back into it, so that its old value is lost. */
  private readonly assignments = new Map<Cell, Let[]>();

  /** The values that each variable is given. */
  private readonly values = new Map<Cell, Operand[]>();
  /** The temps that are likely to be new arrays. */
  private readonly made = new Set<Operand>();

  constructor(
    private readonly program: Program,
    private readonly uses: Int32Array,
    private readonly captured: Uint8Array,
  ) {}

  scan(procedure: Procedure): void {
    const read = (id: number, instruction: Instruction): unknown =>
      this.readers.get(id)?.push(instruction) ?? this.readers.set(id, [instruction]);
    let update: Let | undefined;
    walk(procedure.body, (instruction) => {
      for (const operand of operandsOf(instruction)) if (operand.kind === 'temp') read(operand.id, instruction);
      if (instruction.kind === 'let' && instruction.operation.kind === 'get') {
        read(instruction.operation.cell.id, instruction);
        this.origins.set(instruction.target, instruction.operation.cell);
        // The check that a variable has been set may stand between its update and its assignment.
        if (
          update &&
          !this.uses[instruction.target.id] &&
          this.origins.get(sourceOf(update) as Operand) === instruction.operation.cell
        )
          return;
      }
      if (instruction.kind === 'let' && makesArray(instruction)) this.made.add(instruction.target);
      if (
        instruction.kind === 'set' &&
        instruction.cell.use === 'variable' &&
        !this.values.get(instruction.cell)?.push(instruction.value)
      ) {
        this.values.set(instruction.cell, [instruction.value]);
      }
      if (instruction.kind === 'declare' && instruction.cell.use === 'state')
        this.states.push([instruction.cell, procedure]);
      if (instruction.kind === 'set' && instruction.cell.use === 'variable' && instruction.value === update?.target) {
        const { cell } = instruction;
        if (this.origins.get(sourceOf(update) as Operand) === cell && !this.assignments.get(cell)?.push(update))
          this.assignments.set(cell, [update]);
      }
      update = instruction.kind === 'let' && sourceOf(instruction) ? instruction : undefined;
    });
  }

  /** Makes a web of all that the array in `cell` can reach, if an update that copies is among it. */
  private spread(cell: Cell, updates: Let[], procedure?: Procedure): void {
    const values = this.program.large || !this.captured[cell.id] ? [] : (this.values.get(cell) ?? []);
    // The first value is the definition's.
    const replaces = values
      .slice(1)
      .some((value) => this.made.has(value) && !updates.some(({ target }) => target === value));
    const taken = replaces
      ? values.filter(
          (value): value is Temp =>
            value.kind === 'temp' && this.made.has(value) && value.id > cell.id && !this.members.has(value.id),
        )
      : [];
    const reached = new Set<Temp | Cell>([cell, ...updates.map(({ target }) => target), ...taken]);
    for (const member of reached) {
      for (const reader of this.readers.get(member.id) ?? []) {
        let next: Temp | Cell | undefined;
        if (reader.kind === 'set') {
          // A cell that is declared before a variable outlives it, and so outlives its owner.
          const inScope = cell.use === 'state' || reader.cell.id > cell.id;
          if (inScope && (reader.cell.use === 'result' || reader.cell.use === 'state')) next = reader.cell;
        } else if (reader.kind === 'let') {
          const updating = cell.use === 'state' && sourceOf(reader) === member;
          if (updating) updates.push(reader);
          if (
            updating ||
            reader.operation.kind === 'get' ||
            reader.operation.args.some((arg, i) => arg === member && passesOn(reader.operation, i))
          )
            next = reader.target;
        }
        if (next && !this.members.has(next.id)) reached.add(next);
      }
    }
    if (!replaces && !updates.some(copies)) return;
    const owner = newTemp(this.program, UNKNOWN, `${cell.name}Owner`);
    const web = { owner, cell, procedure, replaces };
    for (const { id } of reached) this.members.set(id, web);
    for (const update of updates) this.updates.set(update, web);
  }

  finish(): void {
    for (const [cell, procedure] of this.states) if (!this.members.has(cell.id)) this.spread(cell, [], procedure);
    for (const cell of this.values.keys()) this.spread(cell, this.assignments.get(cell) ?? []);
  }
}

export function findWebs(program: Program, { procedures, uses, captured }: Usage): Webs {
  const finder = new Finder(program, uses, captured);
  for (const procedure of procedures) finder.scan(procedure);
  finder.finish();
  return finder;
}
