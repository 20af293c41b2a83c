// Table, Cells and Rank of a function that is one formula. The formula is first tried on the whole arguments,
// which gives the same result if they are flat; if it gives Nothing, the modifier runs as it would have.
import { UNKNOWN } from '../../ir/facts.ts';
import { branch, letOf, native, newCell, newTemp, reading } from '../../ir/make.ts';
import type { Instruction, Let, Operand, Procedure, Program } from '../../ir/nodes.ts';
import { MAYBE_ARRAY } from '../../ir/rules.ts';
import { mapBodies, proceduresOf } from '../../ir/walk.ts';
import { widenEach, widenTable } from './each.ts';
import { EACH_LENGTH, eachAt, isNamed } from './loops.ts';
import { tile } from './tables.ts';

/** A formula with the arrays whose elements some of its arguments are, and what must be computed for it. */
interface Mapping {
  readonly fused: Let;
  readonly arrays: ReadonlyMap<Operand, Operand>;
  readonly before: readonly Let[];
}

const isFormula = (instruction: Instruction | undefined): instruction is Let =>
  instruction?.kind === 'let' &&
  instruction.operation.kind === 'fused' &&
  !instruction.operation.formula.closing &&
  !instruction.operation.formula.part;

class Rewriter {
  private readonly closures = new Map<Operand, Procedure>();

  constructor(private readonly program: Program) {}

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
    return { fused, arrays: new Map(used.map((param, i) => [param, given[i]])), before };
  }

  private tryFirst({ fused, arrays, before }: Mapping, call: Let): Instruction[] {
    if (fused.operation.kind !== 'fused') return [call];
    const { program } = this;
    const { formula, args } = fused.operation;
    const inputs = formula.inputs.map((input, i) =>
      arrays.has(args[i]) ? { ...input, facts: UNKNOWN, mapped: true } : input,
    );
    const whole = newTemp(program, MAYBE_ARRAY);
    const slow = newTemp(program, call.target.facts);
    const cell = newCell(program, 'result', 'result');
    return [
      ...before,
      letOf(
        whole,
        { kind: 'fused', formula: { ...formula, inputs }, args: args.map((arg) => arrays.get(arg) ?? arg) },
        fused.at,
      ),
      { kind: 'declare', cell },
      ...branch(
        program,
        native('isNothing', whole),
        [
          { ...call, target: slow },
          { kind: 'set', cell, value: slow },
        ],
        [{ kind: 'set', cell, value: whole }],
      ),
      letOf(call.target, reading(cell)),
    ];
  }

  private widenCall(call: Let): Instruction[] {
    const mapping = this.modifierCall(call);
    if (mapping) return this.tryFirst(mapping, call);
    const procedure = isNamed(call, 'table') && this.closures.get(call.operation.args[0]);
    return (procedure && widenTable(this.program, call, procedure)) || [call];
  }

  /** Notes the procedure that a value runs, if it is a closure or a train that one stands in for. */
  note({ target, operation }: Let): void {
    const isStandIn = operation.kind === 'runtime' && operation.name === 'standIn';
    const procedure =
      operation.kind === 'closure' ? operation.procedure : isStandIn && this.closures.get(operation.args[0]);
    if (procedure) this.closures.set(target, procedure);
  }

  rewrite(body: Instruction[]): Instruction[] {
    for (const instruction of body) {
      if (instruction.kind === 'let') this.note(instruction);
      else mapBodies(instruction, (inner) => this.rewrite(inner));
    }
    const out: Instruction[] = [];
    for (let i = 0; i < body.length;) {
      const instruction = body[i];
      const each = eachAt(body, i);
      const widened = each && widenEach(this.program, each);
      out.push(...(widened ?? (instruction.kind === 'let' ? this.widenCall(instruction) : [instruction])));
      i += widened ? EACH_LENGTH : 1;
    }
    return out;
  }
}

export function widenMappings(program: Program): void {
  const rewriter = new Rewriter(program);
  for (const instruction of program.prelude) if (instruction.kind === 'let') rewriter.note(instruction);
  for (const procedure of proceduresOf(program)) procedure.body = rewriter.rewrite(procedure.body);
}
