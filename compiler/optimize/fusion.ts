// Gathers scalar functions into formulas, each of which becomes one loop. A step joins the formula of the steps that
// use it, if nothing else uses it and nothing between them has an effect: then it matters not when it runs, or fails.
import { Type } from '../ir/facts.ts';
import type { Closing, Input, Step, Term } from '../ir/formula.ts';
import { Effect, type Instruction, type Let, type Operand, type Program } from '../ir/nodes.ts';
import { usageOf } from '../ir/usage.ts';
import { effectOf, mapBodies } from '../ir/walk.ts';
import { FOLDED } from './formula/definitions.ts';
import { reduce, type RuleReport } from './formula/index.ts';
import { widenMappings } from './widening/mappings.ts';
import { openTables } from './widening/tables.ts';

const MAX_STEPS = 48;
/** The runtime tells kernels apart by a number with six bits for each input. */
const MAX_INPUTS = 8;
/** Straight code longer than this is not worth a loop of its own at each place. */
const MAX_BODY = 20_000;

interface Group {
  /** The instruction whose result is the formula's. */
  readonly root: Let;
  /** From last to first. */
  readonly steps: Let[];
  readonly inputs: Set<Operand>;
  /** The operand of a closing Fold. */
  readonly fold?: string;
  /** The `⥊` before the fold. */
  ravel?: Let;
}

const isInline = (operand: Operand): operand is Operand & { kind: 'constant'; value: number | string } =>
  operand.kind === 'constant' && (typeof operand.value === 'number' || typeof operand.value === 'string');

const isAtom = (operand: Operand): boolean => !(operand.facts.types & Type.Array);

function hasRoom(group: Group, step: Let): boolean {
  // Arithmetic on atoms is done once, not for each element of an array.
  const wasteful = isAtom(step.target) && (!!group.fold || !isAtom(group.root.target));
  return !wasteful && group.steps.length < MAX_STEPS && group.inputs.size < MAX_INPUTS;
}

function toFormula({ root, steps, fold, ravel }: Group, report: RuleReport[]): Let {
  const args: Operand[] = [];
  const inputs: Input[] = [];
  const terms = new Map<Operand, Term>();
  const termOf = (operand: Operand): Term => {
    if (isInline(operand)) return { kind: 'constant', value: operand.value };
    if (!terms.has(operand)) {
      terms.set(operand, { kind: 'input', index: args.push(operand) - 1 });

      inputs.push({ facts: operand.facts, label: operand.kind === 'temp' ? operand.name : undefined });
    }
    return terms.get(operand) as Term;
  };
  const ordered = steps.toReversed().map(({ target, operation, at }, index): Step => {
    const step = {
      name: 'name' in operation ? operation.name : '',
      args: operation.args.map(termOf),
      at,
      label: target.name,
    };
    terms.set(target, { kind: 'step', index });
    return step;
  });

  const closing: Closing | undefined = fold ? { name: fold, ravel: !!ravel, at: root.at } : undefined;
  const reduced = reduce({ inputs, steps: ordered, closing });
  report.push(...reduced.report);
  return { ...root, operation: { kind: 'fused', formula: reduced.formula, args } };
}

const startsFormula = (each: Instruction): boolean =>
  each.kind === 'let' &&
  (each.operation.kind === 'scalar' || (each.operation.kind === 'runtime' && FOLDED.has(each.operation.name)));

function fuseBody(body: Instruction[], uses: Int32Array, report: RuleReport[]): Instruction[] {
  for (const instruction of body) mapBodies(instruction, (inner) => fuseBody(inner, uses, report));
  if (body.length > MAX_BODY || !body.some(startsFormula)) return body;
  /** For each value, the one group that reads it and how often; null if several do. */
  const claims = new Map<Operand, { group: Group; reads: number } | null>();
  const groups = new Map<Instruction, Group>();
  const join = (instruction: Let, group: Group): void => {
    groups.set(instruction, group);
    group.inputs.delete(instruction.target);
    for (const arg of instruction.operation.args) {
      if (!isInline(arg)) group.inputs.add(arg);
      const claim = claims.get(arg);
      if (claim?.group === group) claim.reads++;
      else claims.set(arg, claim === undefined ? { group, reads: 1 } : null);
    }
  };

  for (let i = body.length; i--;) {
    const instruction = body[i];
    if (instruction.kind === 'declare') continue;
    if (instruction.kind !== 'let' || effectOf(instruction.operation) === Effect.Any) {
      if (claims.size) claims.clear();
      continue;
    }
    const { operation, target } = instruction;
    const claim = claims.get(target);
    const user = claim?.reads === uses[target.id] ? claim.group : undefined;
    if (operation.kind === 'scalar') {
      const group =
        user && hasRoom(user, instruction) ? user : { root: instruction, steps: [], inputs: new Set<Operand>() };
      (group as Group).steps.push(instruction);
      join(instruction, group);
    } else if (operation.kind === 'runtime' && FOLDED.has(operation.name)) {
      join(instruction, {
        root: instruction,
        steps: [],
        inputs: new Set(),
        fold: FOLDED.get(operation.name),
      });
    } else if (
      operation.kind === 'runtime' &&
      operation.name === 'deshape' &&
      user?.fold &&
      !user.steps.length &&
      !user.ravel
    ) {
      user.ravel = instruction;
      join(instruction, user);
    }
  }
  const fused: Instruction[] = [];
  for (const instruction of body) {
    const group = groups.get(instruction);
    if (!group || !group.steps.length) fused.push(instruction);
    else if (group.root === instruction) fused.push(toFormula(group, report));
  }
  return fused;
}

export function fuse(program: Program, report: RuleReport[]): void {
  openTables(program);
  const { procedures, uses } = usageOf(program);
  for (const procedure of procedures) procedure.body = fuseBody(procedure.body, uses, report);
  widenMappings(program);
}
