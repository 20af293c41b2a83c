// Tells the runtime which arrays are still wanted, so that it can use the storage of the others again.
// runtime/memory/lifetimes.ts explains the scheme.
import { Type, UNKNOWN } from '../ir/facts.ts';
import { letOf, newTemp, reading, runtimeCall } from '../ir/make.ts';
import {
  Effect,
  type Cell,
  type Instruction,
  type Let,
  type Operand,
  type Operation,
  type Procedure,
  type Program,
  type Temp,
} from '../ir/nodes.ts';
import { Gives, rowOf } from '../ir/operations.ts';
import { usageOf, type Usage } from '../ir/usage.ts';
import { isNative, mapBodies, operandsOf, walk } from '../ir/walk.ts';

/** Straight code sweeps once this many arrays have died. */
const DEATHS = 4;
/** No sweep is worth a longer list of values. */
const MAX_ROOTS = 24;

const mayHoldArrays = ({ facts }: Operand): boolean => (facts.types & (Type.Array | Type.Operation)) !== 0;

function givesArrays({ operation, target }: Let): boolean {
  if (operation.kind === 'native') return operation.name === 'finish' || operation.name === 'copy';
  if (operation.kind === 'closure' || rowOf(operation).gives === Gives.Atom) return false;
  return mayHoldArrays(target);
}

function mayAllocate(instruction: Let): boolean {
  const { operation, at } = instruction;
  const { gives } = rowOf(operation);
  if (operation.kind === 'runtime')
    return at !== '' && gives !== Gives.Element && gives !== Gives.Same && givesArrays(instruction);
  return (
    operation.kind === 'call' ||
    ((operation.kind === 'fused' || operation.kind === 'scalar') && givesArrays(instruction))
  );
}

const isStore = (instruction: Instruction | undefined): boolean => isNative(instruction, 'store');

const newLet = (program: Program, operation: Operation, name?: string): Let =>
  letOf(newTemp(program, UNKNOWN, name), operation);

/** A procedure, or one step of Each: what was allocated before it began is not its to sweep. */
interface Region {
  mark?: Let;
  /** Its temps that may hold arrays and will be read again. */
  readonly live: Set<Temp>;
  /** Since the last sweep, how many of its temps that are likely to be new arrays have died. */
  deaths: number;
  /** How many instructions that may allocate came before it. */
  readonly allocations: number;
}

interface Followed {
  /** The reads still to come, and the number of loops around the definition. */
  reads: number;
  readonly loops: number;
  readonly region: Region;
  /** Whether it is likely to be a new array. */
  counts: boolean;
}

class Sweeper {
  /** The cells that will be read again, and may have been set since the region began. */
  private cells = new Set<Cell>();
  private readonly pending = new Map<Temp | Cell, Followed>();
  /** For each loop being passed, what dies at its end. */
  private readonly loops: (Temp | Cell)[][] = [];
  private readonly returned = new Set<Operand>();
  private allocations = 0;

  constructor(
    private readonly program: Program,
    private readonly usage: Usage,
  ) {}

  private follow(place: Temp | Cell, region: Region, counts: boolean): void {
    const reads = this.usage.uses[place.id];
    if (!reads || this.usage.captured[place.id]) return;
    this.pending.set(place, { reads, loops: this.loops.length, region, counts });
    if (place.kind === 'cell') this.cells.add(place);
    else region.live.add(place);
  }

  /** Takes the values that a primitive reads for new arrays, if a call or a formula gave them. */
  private suspect(operands: readonly Operand[]): void {
    for (const operand of operands) {
      const state = operand.kind === 'temp' && this.returned.has(operand) && this.pending.get(operand);
      if (state) state.counts = true;
    }
  }

  private die(place: Temp | Cell): void {
    const { region, counts } = this.pending.get(place) as Followed;
    if (place.kind === 'cell') this.cells.delete(place);
    else region.live.delete(place);
    if (counts) region.deaths++;
  }

  private read(place: Operand | Cell): void {
    if (place.kind !== 'temp' && place.kind !== 'cell') return;
    const state = this.pending.get(place);
    if (state && !--state.reads && !this.loops[state.loops]?.push(place)) this.die(place);
  }

  private sweep(region: Region, out: Instruction[], last = false): void {
    if (region.live.size + this.cells.size > MAX_ROOTS) return;
    region.mark ??= newLet(this.program, runtimeCall('mark', []), 'since');
    region.deaths = 0;
    out.push(
      newLet(this.program, { kind: 'sweep', last, cells: [...this.cells], args: [region.mark.target, ...region.live] }),
    );
  }

  private loop(instruction: Instruction & { kind: 'loop' }, region: Region): void {
    const before = this.allocations;
    this.loops.push([]);
    if (instruction.body.some(isStore)) {
      const outer = this.cells;
      const changed = new Set<Cell>();
      walk(instruction.body, (each) => each.kind === 'set' && outer.has(each.cell) && changed.add(each.cell));
      this.cells = changed;
      instruction.body = this.region(instruction.body);
      this.cells = outer;
    } else {
      instruction.body = this.run(instruction.body, region);
      if (this.allocations > before) this.sweep(region, instruction.body);
    }
    for (const place of this.loops.pop() ?? []) this.die(place);
  }

  private run(body: Instruction[], region: Region): Instruction[] {
    const out: Instruction[] = [];
    for (const instruction of body) {
      const allocates = instruction.kind === 'let' && mayAllocate(instruction);
      const isArray = allocates && instruction.target.facts.types === Type.Array;
      const operation = instruction.kind === 'let' ? instruction.operation : undefined;
      // A call may recurse, and what is not swept before it stays until it returns.
      const ends = instruction.kind === 'return' || (operation?.kind === 'call' && region.deaths > 1);
      if (operation?.kind === 'runtime' && instruction.kind === 'let' && instruction.at) this.suspect(operation.args);
      if (isStore(instruction) && this.allocations > region.allocations) this.sweep(region, out, true);
      else if ((isArray && region.deaths >= DEATHS) || (ends && region.deaths)) this.sweep(region, out);
      for (const operand of operandsOf(instruction)) this.read(operand);
      if (instruction.kind === 'let') {
        if (instruction.operation.kind === 'get') this.read(instruction.operation.cell);
        if (givesArrays(instruction)) this.follow(instruction.target, region, isArray);
        if (allocates) this.returned.add(instruction.target);
        if (allocates) this.allocations++;
      } else if (instruction.kind === 'declare') this.follow(instruction.cell, region, false);
      else if (instruction.kind === 'loop') this.loop(instruction, region);
      else mapBodies(instruction, (inner) => this.run(inner, region));
      out.push(instruction);
    }
    return out;
  }

  region(body: Instruction[]): Instruction[] {
    const region: Region = { live: new Set(), deaths: 0, allocations: this.allocations };
    const out = this.run(body, region);
    if (region.mark) out.unshift(region.mark);
    return out;
  }
}

export function sweepDeadArrays(program: Program): void {
  const usage = usageOf(program);
  for (const procedure of usage.procedures) procedure.body = new Sweeper(program, usage).region(procedure.body);
}

/** The cells that are set in more than one place. */
function changingCells(procedures: readonly Procedure[]): Set<Cell> {
  const [defined, changing] = [new Set<Cell>(), new Set<Cell>()];
  for (const { body } of procedures)
    walk(body, (each) => each.kind === 'set' && (defined.has(each.cell) ? changing : defined).add(each.cell));
  return changing;
}

const COMPOSERS = ['modify', 'train3', 'modifier', 'reducing', 'standIn', 'located', 'derivedFrom', 'withProperty'];

/** Marks each value that goes where no sweep can see it. Code that never sweeps needs this too, since its callers may. */
export function keepStoredValues(program: Program): void {
  const { procedures, captured } = usageOf(program);
  const harmless = new Set<Operand>();
  const mayNeedKeeping = (each: Operand): each is Temp =>
    each.kind === 'temp' && !each.global && mayHoldArrays(each) && !harmless.has(each);
  const keeps = (operands: readonly Operand[]): Instruction[] =>
    operands.filter(mayNeedKeeping).map((each) => newLet(program, runtimeCall('keep', [each])));
  // A derived function or a train holds only its parts, and one that is captured has been kept.
  const isMadeOfKept = ({ operation }: Let): boolean =>
    operation.kind === 'runtime' &&
    operation.effect === Effect.None &&
    COMPOSERS.includes(operation.name) &&
    operation.args.every((arg) => !mayNeedKeeping(arg) || captured[arg.id]);
  const changing = changingCells(procedures);
  const assigning = ({ cell, value }: Instruction & { kind: 'set' }): Instruction[] => {
    if (!captured[cell.id] && cell.use !== 'persistent') return [];
    const kept = keeps([value]);
    if (!kept.length || cell.use !== 'variable' || !changing.has(cell)) return kept;
    const old = newLet(program, reading(cell));
    return [old, newLet(program, runtimeCall('reassign', [old.target, value]))];
  };
  const rewrite = (body: Instruction[]): Instruction[] => {
    const out: Instruction[] = [];
    for (const instruction of body) {
      mapBodies(instruction, rewrite);
      if (instruction.kind === 'set') out.push(...assigning(instruction));
      if (instruction.kind === 'let' && instruction.operation.kind === 'namespace')
        for (const keep of keeps(instruction.operation.args)) out.push(keep);
      out.push(instruction);
      if (instruction.kind !== 'let') continue;
      if (!givesArrays(instruction) || isMadeOfKept(instruction)) harmless.add(instruction.target);
      if (captured[instruction.target.id]) out.push(...keeps([instruction.target]));
    }
    return out;
  };
  for (const procedure of procedures)
    procedure.body = keeps(procedure.params.filter(({ id }) => captured[id])).concat(rewrite(procedure.body));
}
