// Each, Table, Cells and Rank of a function that is one formula. The formula is first tried on the whole arguments,
// which gives the same result if they are flat; if it gives Nothing, the modifier runs as it would have.
import { Type, UNKNOWN } from '../../ir/facts.ts';
import type { Cell, Instruction, Let, Operand, Procedure, Program, Temp } from '../../ir/nodes.ts';
import { mapBodies, proceduresOf } from '../../ir/walk.ts';
import { tile } from './tables.ts';

/** A formula with the arrays whose elements some of its arguments are, and what must be computed for it. */
interface Mapping {
  readonly fused: Let;
  readonly arrays: ReadonlyMap<Operand, Operand>;
  /** For its arguments that are the results of calls, what is called. */
  readonly callees?: ReadonlyMap<Operand, Operand>;
  readonly before: readonly Let[];
  readonly each?: boolean;
  /** How many instructions it replaces. The last gives the result. */
  readonly length: number;
}

const nameOf = (instruction: Instruction | undefined): string | undefined =>
  instruction?.kind === 'let' && 'name' in instruction.operation ? instruction.operation.name : undefined;

const isFormula = (instruction: Instruction | undefined): instruction is Let =>
  instruction?.kind === 'let' && instruction.operation.kind === 'fused' && !instruction.operation.formula.closing;

const isCall = (instruction: Instruction): instruction is Let =>
  instruction.kind === 'let' && instruction.operation.kind === 'call' && instruction.operation.args[0].kind === 'temp';

/** The instructions of an inlined Each, from `results` to `finish`. */
function inlinedEach(body: readonly Instruction[], start: number): Mapping | undefined {
  if (nameOf(body[start]) !== 'results' || nameOf(body[start + 2]) !== 'finish') return undefined;
  const loop = body[start + 1];
  if (loop.kind !== 'loop') return undefined;
  const [fused, store] = loop.body.slice(-2);
  const calls = loop.body.filter(isCall);
  const reads = (loop.body.slice(0, -2) as Let[]).filter((each) => !calls.includes(each));
  if (!isFormula(fused) || nameOf(store) !== 'store' || (store as Let).operation.args[1] !== fused.target)
    return undefined;
  // The result has the shape of all the arguments together, so each must be read.
  const reader = reads.length === 1 ? 'item' : 'spreadItem';
  const isRead = (read: Let): boolean =>
    nameOf(read) === reader &&
    read.operation.args[1] === loop.counter?.index &&
    fused.operation.args.includes(read.target);
  if (!reads.length || !reads.every(isRead)) return undefined;
  // Data that is called gives itself, and a formula gives Nothing for a function.
  const inside = new Set<Operand>([...reads, ...calls].map(({ target }) => target));
  const mayBeData = ({ target, operation: { args } }: Let): boolean =>
    args[0].facts.types !== Type.Operation && !inside.has(args[0]) && fused.operation.args.includes(target);
  if (!calls.every(mayBeData)) return undefined;
  const firstArguments = (lets: readonly Let[]): Map<Operand, Operand> =>
    new Map(lets.map(({ target, operation }) => [target, operation.args[0]]));
  return { fused, arrays: firstArguments(reads), callees: firstArguments(calls), before: [], each: true, length: 3 };
}

class Rewriter {
  private readonly closures = new Map<Operand, Procedure>();

  constructor(private readonly program: Program) {}

  private temp(facts = UNKNOWN): Temp {
    return { kind: 'temp', id: this.program.ids++, global: false, facts };
  }

  /** A call of the runtime's Table, Cells or Rank. */
  private modifierCall({ operation }: Let): Mapping | undefined {
    if (operation.kind !== 'runtime') return undefined;
    const { name, args } = operation;
    const procedure = this.closures.get(args[0]);
    const [fused, end] = procedure?.body ?? [];
    if (!procedure || !isFormula(fused) || end?.kind !== 'return' || end.value !== fused.target) return undefined;
    const ranked =
      name === 'atRank' && args.length === 3 && args[1].kind === 'constant' && Number.isInteger(args[1].value);
    if (name !== 'table' && name !== 'cells' && !ranked) return undefined;
    const given = args.slice(ranked ? 2 : 1);
    const used = procedure.params.filter((param) => fused.operation.args.includes(param));
    if (used.length !== given.length || used.some((param, i) => param !== procedure.params[i])) return undefined;
    const before = name === 'table' && given.length > 1 ? [tile(this.program, given[1], given[0])] : [];
    if (before.length) given[0] = before[0].target;
    return { fused, arrays: new Map(used.map((param, i) => [param, given[i]])), before, length: 1 };
  }

  private tryFirst({ fused, arrays, callees, before, each }: Mapping, replaced: Instruction[]): Instruction[] {
    if (fused.operation.kind !== 'fused') return replaced;
    const { formula, args } = fused.operation;
    const inputs = formula.inputs.map((input, i) =>
      arrays.has(args[i]) ? { ...input, facts: UNKNOWN, mapped: true } : input,
    );
    const whole = this.temp({ ...UNKNOWN, types: Type.Array | Type.Nothing });
    const missing = this.temp();
    const last = replaced.pop() as Let;
    const slow = this.temp(last.target.facts);
    const cell: Cell = { kind: 'cell', id: this.program.ids++, name: 'result', use: 'result' };
    const wholeArgs = args.map((arg) => arrays.get(arg) ?? callees?.get(arg) ?? arg);
    return [
      ...before,
      { ...fused, target: whole, operation: { kind: 'fused', formula: { ...formula, inputs, each }, args: wholeArgs } },
      { kind: 'declare', cell },
      { kind: 'let', target: missing, operation: { kind: 'native', name: 'isNothing', args: [whole] }, at: '' },
      {
        kind: 'if',
        test: missing,
        then: [...replaced, { ...last, target: slow }, { kind: 'set', cell, value: slow }],
        otherwise: [{ kind: 'set', cell, value: whole }],
      },
      { kind: 'let', target: last.target, operation: { kind: 'get', cell, checked: false, args: [] }, at: '' },
    ];
  }

  /** Notes the procedure that a value runs, if it is a closure or a train that one stands in for. */
  note({ target, operation }: Let): void {
    const isStandIn = operation.kind === 'runtime' && operation.name === 'standIn';
    const procedure =
      operation.kind === 'closure' ? operation.procedure : isStandIn && this.closures.get(operation.args[0]);
    if (procedure) this.closures.set(target, procedure);
  }

  rewrite(body: Instruction[]): Instruction[] {
    const out: Instruction[] = [];
    for (let i = 0; i < body.length;) {
      const instruction = body[i];
      mapBodies(instruction, (inner) => this.rewrite(inner));
      if (instruction.kind === 'let') this.note(instruction);
      const mapping = instruction.kind === 'let' ? (inlinedEach(body, i) ?? this.modifierCall(instruction)) : undefined;
      if (mapping) out.push(...this.tryFirst(mapping, body.slice(i, i + mapping.length)));
      else out.push(instruction);
      i += mapping?.length ?? 1;
    }
    return out;
  }
}

export function widenMappings(program: Program): void {
  const rewriter = new Rewriter(program);
  for (const instruction of program.prelude) if (instruction.kind === 'let') rewriter.note(instruction);
  for (const procedure of proceduresOf(program)) procedure.body = rewriter.rewrite(procedure.body);
}
