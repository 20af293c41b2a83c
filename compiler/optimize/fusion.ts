// Gathers scalar functions into formulas, each of which becomes one loop. A step joins the formula of the steps that
// use it, if nothing else uses it and nothing between them has an effect: then it matters not when it runs, or fails.
import { Type } from '../ir/facts.ts';
import type { Closing, Input, Step, Term } from '../ir/formula.ts';
import { Effect, type Instruction, type Let, type Operand, type Program } from '../ir/nodes.ts';
import { usageOf } from '../ir/usage.ts';
import { effectOf, mapBodies } from '../ir/walk.ts';
import { folds } from './formula/definitions.ts';
import { widenMappings } from './widening/mappings.ts';
import { openTables } from './widening/tables.ts';
import { reduce, type RuleReport } from './formula/index.ts';

const MAX_STEPS = 48;
const MAX_INPUTS = 16;
/** Straight code longer than this is not worth a loop of its own at each place. */
const MAX_BODY = 20_000;

/** The scalar function of each of the runtime's folds. */
const FOLDED = new Map(Object.entries(folds).map(([name, fold]) => [fold.name, name]));

/** The scalar functions whose Scan a formula can end with. */
const SCANNED = new Set(['add', 'minimum', 'maximum', 'notEquals']);

/** The primitives whose result a formula can read without its being made. The runtime has `rangeView` and so on. */
const VIEWS = new Set([
  'range',
  'nudge',
  'nudgeBack',
  'shiftBefore',
  'shiftAfter',
  'joinTo',
  'rotate',
  'reshape',
  'moveCells',
]);

interface Group {
  /** The instruction whose result is the formula's. */
  readonly root: Let;
  /** From last to first. */
  readonly steps: Let[];
  readonly inputs: Set<Operand>;
  /** Inputs that nothing else reads, and that need not be made. */
  readonly views: Let[];
  /** The operand of a closing Fold or, with `scan`, Scan. */
  readonly fold?: string;
  readonly scan?: boolean;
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

function toFormula({ root, steps, views, fold, scan, ravel }: Group, report: RuleReport[]): Let {
  const args: Operand[] = [];
  const inputs: Input[] = [];
  const terms = new Map<Operand, Term>();
  const termOf = (operand: Operand): Term => {
    if (isInline(operand)) return { kind: 'constant', value: operand.value };
    if (!terms.has(operand)) {
      terms.set(operand, { kind: 'input', index: args.push(operand) - 1 });
      const view = views.some(({ target }) => target === operand);
      inputs.push({ facts: operand.facts, label: operand.kind === 'temp' ? operand.name : undefined, view });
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
  if (!steps.length) ordered.push({ name: 'conjugate', args: [termOf(views[0].target)], at: root.at });
  const closing: Closing | undefined = fold ? { name: fold, ravel: !!ravel, scan, at: root.at } : undefined;
  const reduced = reduce({ inputs, steps: ordered, closing });
  report.push(...reduced.report);
  return { ...root, operation: { kind: 'fused', formula: reduced.formula, args } };
}

const startsFormula = (each: Instruction): boolean =>
  each.kind === 'let' &&
  (each.operation.kind === 'scalar' || (each.operation.kind === 'runtime' && FOLDED.has(each.operation.name)));

/** The values of the primitives in `SCANNED`, with their names. */
function scanOperands({ prelude }: Program): Map<Operand, string> {
  const operands = new Map<Operand, string>();
  for (const each of prelude) {
    if (each.kind !== 'let' || each.operation.kind !== 'runtime' || each.operation.name !== 'primitive') continue;
    const dyad = each.operation.args[2];
    if (dyad.kind === 'link' && SCANNED.has(dyad.name)) operands.set(each.target, dyad.name);
  }
  return operands;
}

interface Context {
  readonly uses: Int32Array;
  readonly scans: ReadonlyMap<Operand, string>;
  readonly report: RuleReport[];
}

function fuseBody(body: Instruction[], context: Context): Instruction[] {
  const { uses, scans, report } = context;
  for (const instruction of body) mapBodies(instruction, (inner) => fuseBody(inner, context));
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
        user && hasRoom(user, instruction)
          ? user
          : { root: instruction, steps: [], views: [], inputs: new Set<Operand>() };
      (group as Group).steps.push(instruction);
      join(instruction, group);
    } else if (operation.kind === 'runtime' && FOLDED.has(operation.name)) {
      join(instruction, {
        root: instruction,
        steps: [],
        views: [],
        inputs: new Set(),
        fold: FOLDED.get(operation.name),
      });
    } else if (operation.kind === 'runtime' && operation.name === 'scan' && operation.args.length === 2) {
      const fold = scans.get(operation.args[0]);
      if (fold) join(instruction, { root: instruction, steps: [], views: [], inputs: new Set(), fold, scan: true });
    } else if (
      operation.kind === 'runtime' &&
      operation.name === 'deshape' &&
      user?.fold &&
      !user.scan &&
      !user.steps.length &&
      !user.ravel
    ) {
      user.ravel = instruction;
      join(instruction, user);
    } else if (operation.kind === 'runtime' && VIEWS.has(operation.name) && user) {
      // A fold alone reads a range faster than the range is made, and any other array as fast as it is copied.
      if (!user.steps.length && (operation.name !== 'range' || operation.args[0].facts.types !== Type.Number)) continue;
      instruction.operation = { ...operation, name: `${operation.name}View` };
      user.views.push(instruction);
    }
  }
  const fused: Instruction[] = [];
  for (const instruction of body) {
    const group = groups.get(instruction);
    if (!group || !(group.steps.length || group.views.length)) fused.push(instruction);
    else if (group.root === instruction) fused.push(toFormula(group, report));
  }
  return fused;
}

export function fuse(program: Program, report: RuleReport[]): void {
  openTables(program);
  const { procedures, uses } = usageOf(program);
  const context = { uses, scans: scanOperands(program), report };
  for (const procedure of procedures) procedure.body = fuseBody(procedure.body, context);
  widenMappings(program);
}
