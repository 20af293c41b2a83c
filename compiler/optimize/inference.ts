// Finds the facts that cross between procedures and around loops: those of cells, of results, and of the parameters of
// functions that are only ever called by name. Each starts as nothing at all, and grows until every use agrees.
import { isBoolean } from '../../runtime/arithmetic/ranges.ts';
import { systemValues } from '../../runtime/system/names.ts';
import { NOTHING } from '../ir/constants.ts';
import { Type, type Facts } from '../ir/facts.ts';
import type { Instruction, Let, Operand, Procedure, Program } from '../ir/nodes.ts';
import { either, numberIn } from '../ir/rules.ts';
import { operandsOf, proceduresOf, walk } from '../ir/walk.ts';
import { factsOfOperation } from './facts.ts';

const NEVER: Facts = { types: 0, elements: 0 };

/** A program whose facts have not settled after this many rounds keeps none of them. */
const MAX_ROUNDS = 12;

const MATH = new Set(Object.values(systemValues.math.fields ?? {}));

/** Each function of `•math` gives a number for numbers. */
const isMath = (f: Operand): boolean => f.kind === 'link' && MATH.has(f.name);

const sameFacts = (a: Facts, b: Facts): boolean =>
  a.types === b.types &&
  a.elements === b.elements &&
  a.rank === b.rank &&
  a.range?.min === b.range?.min &&
  a.range?.max === b.range?.max &&
  a.range?.int === b.range?.int;

/** Whether an instruction gives its first argument, with a property that calls do not see. */
const labels = ({ operation }: Let): boolean =>
  operation.kind === 'runtime' &&
  (operation.name === 'derivedFrom' ||
    (operation.name === 'withProperty' &&
      operation.args[1].kind === 'constant' &&
      operation.args[1].value === 'source'));

/** The procedure that each closure runs, and those that may be called from anywhere. */
export function findCallees(
  bodies: readonly (readonly Instruction[])[],
): [Map<Operand, Procedure>, Set<Procedure | undefined>] {
  const callees = new Map<Operand, Procedure>();
  const passed: Operand[] = [];
  const visit = (instruction: Instruction): void => {
    let used = operandsOf(instruction);
    if (instruction.kind === 'let') {
      const { operation, target } = instruction;
      const labelled = labels(instruction) && callees.get(used[0]);
      const procedure = operation.kind === 'closure' ? operation.procedure : labelled;
      if (procedure) callees.set(target, procedure);
      if (labelled || operation.kind === 'call') used = used.slice(1);
    }
    for (const operand of used) if (operand.kind === 'temp') passed.push(operand);
  };
  for (const body of bodies) walk(body, visit);
  return [callees, new Set(passed.map((operand) => callees.get(operand)))];
}

export function inferFacts(program: Program): void {
  const procedures = proceduresOf(program);
  const [callees, open] = findCallees([program.prelude, ...procedures.map(({ body }) => body)]);
  const closed = new Set(procedures.filter((procedure) => procedure !== program.main && !open.has(procedure)));
  /** By id, and by procedure for results. */
  const known = new Map<number | Procedure, Facts>();
  for (const { params } of closed) for (const { id } of params) known.set(id, NEVER);
  const factsOf = (operand: Operand): Facts => (operand.kind === 'temp' && known.get(operand.id)) || operand.facts;
  let changed = true;

  function widen(place: number | Procedure, more: Facts): void {
    const old = known.get(place) ?? NEVER;
    let both = either(old, more);
    if (sameFacts(old, both)) return;
    // A range that grows once may grow for ever.
    if (old.range && !isBoolean(both.range) && !sameFacts({ ...old, range: both.range }, old))
      both = { ...both, range: undefined };
    known.set(place, both);
    changed = true;
  }

  function resultOf({ operation, target }: Let): Facts {
    const args = operation.args.map(factsOf);
    if (operation.kind === 'get')
      return operation.cell.use === 'persistent' ? target.facts : (known.get(operation.cell.id) ?? NEVER);
    if (operation.kind === 'native' && operation.name === 'copy')
      return { ...args[0], types: args[0].types & Type.Any };
    if (operation.kind !== 'call')
      return args.some(({ types }, i) => !types && operation.args[i].facts.types)
        ? NEVER
        : (factsOfOperation(operation, args) ?? target.facts);
    const callee = callees.get(operation.args[0]);
    if (isMath(operation.args[0]) && args.slice(1).every(({ types }) => !(types & ~Type.Number))) return numberIn();
    if (!callee) return args[0].types & Type.Operation ? target.facts : args[0];
    if (closed.has(callee)) callee.params.forEach(({ id }, i) => widen(id, args[i + 1] ?? NOTHING.facts));
    return known.get(callee) ?? NEVER;
  }

  const visit = (procedure?: Procedure) => (instruction: Instruction) => {
    if (instruction.kind === 'let') known.set(instruction.target.id, resultOf(instruction));
    else if (instruction.kind === 'set') widen(instruction.cell.id, factsOf(instruction.value));
    else if (instruction.kind === 'return') widen(procedure as Procedure, factsOf(instruction.value));
  };
  for (let round = 0; changed; round++) {
    if (round === MAX_ROUNDS) return;
    changed = false;
    walk(program.prelude, visit());
    for (const procedure of procedures) walk(procedure.body, visit(procedure));
  }

  // What is never given a value is never read, and keeps the facts that it had.
  const settle = (temp: Operand): unknown =>
    temp.kind === 'temp' && factsOf(temp).types && (temp.facts = factsOf(temp));
  for (const { params, body } of procedures) {
    params.forEach(settle);
    walk(
      body,
      (each) =>
        each.kind === 'let' && (each.operation.kind === 'get' || each.operation.kind === 'call') && settle(each.target),
    );
  }
}
