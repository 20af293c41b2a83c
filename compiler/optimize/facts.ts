// One forward pass that finds each temp's facts, and with them folds constants and decides tests.
import { item } from '../../runtime/arrays/elements.ts';
import { fitsPattern } from '../../runtime/compiled/patterns.ts';
import { isArray, type Value } from '../../runtime/values/types.ts';
import { constant } from '../ir/constants.ts';
import { Type, type Facts } from '../ir/facts.ts';
import { runtimeCall } from '../ir/make.ts';
import type { Instruction, Let, Native, Operand, Operation, Procedure, Program } from '../ir/nodes.ts';
import { rowOf } from '../ir/operations.ts';
import { COUNT, either, listFacts, someArray } from '../ir/rules.ts';
import { mapBodies } from '../ir/walk.ts';
import { fold } from './folding.ts';
import { scalarFacts } from './formula/index.ts';

const decided = (holds: boolean): Operand => constant(Number(holds));

const isNatural = ({ types, range }: Facts): boolean => types === Type.Number && !!range?.int && range.min >= 0;

function simplifyNative(name: Native, args: readonly Operand[]): Operand | undefined {
  const [a, b] = args;
  const { types } = a.facts;
  switch (name) {
    case 'copy':
      return a;
    case 'atom':
      return types & Type.Array && types !== Type.Array ? undefined : a;
    case 'isNothing':
    case 'isSomething':
      return types === Type.Nothing || !(types & Type.Nothing)
        ? decided((types === Type.Nothing) === (name === 'isNothing'))
        : undefined;
    case 'areNumbers':
      return args.every(({ facts }) => facts.types === Type.Number) ? decided(true) : undefined;
    case 'same':
      return a.kind === 'constant' && b.kind === 'constant' ? decided(a.value === b.value) : undefined;
    case 'isNatural':
      return isNatural(a.facts) ? decided(true) : undefined;
    case 'isTrue':
      // JavaScript's tests take 0 and 1 as BQN does.
      return isNatural(a.facts) && (a.facts.range?.max ?? 2) <= 1 ? a : undefined;
    default:
      return undefined;
  }
}

/** An element that is an array is left where it is, so that the module holds it once. */
function foldItem(x: Value | undefined, index: number): Operand | undefined {
  const element = isArray(x) && index < x.size ? item(x, index) : undefined;
  return element === undefined || isArray(element) ? undefined : constant(element);
}

/** The calls that stand for modifiers and patterns, where facts show that they have nothing to do. */
function simplifyHelper(name: string, [a, b]: readonly Operand[]): Operand | undefined {
  switch (name) {
    case 'asArray':
      return a.facts.types === Type.Array ? a : undefined;
    case 'checkFoldArgument':
      return a.facts.types === Type.Array && a.facts.rank === 1 ? a : undefined;
    case 'repeatCount':
      return isNatural(a.facts) ? a : undefined;
    case 'selection':
    case 'ravelSelection':
      return a.facts.types & Type.Operation ? undefined : a;
    case 'checkPattern':
      return a.kind === 'constant' &&
        b.kind === 'constant' &&
        isArray(a.value) &&
        fitsPattern(a.value, Number(b.value), 0)
        ? a
        : undefined;
    case 'item':
      return a.kind === 'constant' && b.kind === 'constant' ? foldItem(a.value, Number(b.value)) : undefined;
    default:
      return undefined;
  }
}

/** The element that is read, by a pattern from a value that is no namespace, or by Each from a unit. */
function asItem(operation: Operation): Partial<Let> | undefined {
  const [whole] = operation.args;
  let index: number | undefined;
  if (operation.kind === 'field' && !(whole.facts.types & Type.Namespace)) index = operation.index;
  else if (operation.kind === 'runtime' && operation.name === 'spreadItem' && whole.facts.rank === 0) index = 0;
  return index === undefined ? undefined : { operation: runtimeCall('item', [whole, constant(index)]), at: '' };
}

/** An operand that has the operation's value, and can stand for it. */
function simplify(operation: Operation): Operand | undefined {
  const { args } = operation;
  if (operation.kind === 'native') return simplifyNative(operation.name, args);
  if (operation.kind === 'call') return args[0].facts.types & Type.Operation ? undefined : args[0];
  if (operation.kind !== 'scalar' && operation.kind !== 'runtime') return undefined;
  const known = args.every((arg) => arg.kind === 'constant');
  const value = known
    ? fold(
        operation.name,
        args.map((arg) => arg.value as Value),
      )
    : undefined;
  return value === undefined ? simplifyHelper(operation.name, args) : constant(value);
}

/** The facts of a result, where they follow from those of the arguments alone. */
export function factsOfOperation(operation: Operation, args: readonly Facts[]): Facts | undefined {
  switch (operation.kind) {
    case 'scalar':
      return scalarFacts(operation.name, args);
    case 'runtime':
      return rowOf(operation).facts?.(args[0], args[1], args[2]);
    case 'native':
      if (operation.name === 'atom')
        return { types: args[0].types & (args[1].range?.max as number), elements: 0, range: args[0].range };
      return operation.name === 'count' ? COUNT : operation.name === 'finish' ? someArray(args[1].rank) : undefined;
    case 'list':
      return operation.merge ? someArray() : listFacts(args);
    default:
      return undefined;
  }
}

class Propagation {
  /** For cells that hold the result of branches, the facts of all that has been put in them. */
  private readonly results = new Map<number, Facts>();
  readonly procedures: Procedure[] = [];
  private readonly replacements: (Operand | undefined)[];

  constructor(ids: number) {
    this.replacements = new Array<undefined>(ids);
  }

  resolve(operand: Operand): Operand {
    return (operand.kind === 'temp' && this.replacements[operand.id]) || operand;
  }

  /** Returns whether the instruction is still needed. */
  private define(instruction: Let): boolean {
    const { args } = instruction.operation;
    for (let i = 0; i < args.length; i++) args[i] = this.resolve(args[i]);
    const { target, operation } = Object.assign(instruction, asItem(instruction.operation));
    if (operation.kind === 'closure') this.procedures.push(operation.procedure);
    const replacement = (this.replacements[target.id] = simplify(operation));
    if (replacement?.kind === 'temp') replacement.name ??= target.name;
    const found =
      operation.kind === 'get'
        ? this.results.get(operation.cell.id)
        : factsOfOperation(
            operation,
            args.map(({ facts }) => facts),
          );
    target.facts = replacement?.facts ?? found ?? target.facts;
    return !replacement;
  }

  /** Adds what is left of `body` to `out`, and returns that. */
  run(body: Instruction[], procedure?: Procedure, out: Instruction[] = []): Instruction[] {
    for (const instruction of body) {
      const previous = out.at(-1)?.kind;
      if (previous === 'break' || previous === 'return') break;
      if (instruction.kind === 'let' && !this.define(instruction)) continue;
      if (instruction.kind === 'if') {
        const test = (instruction.test = this.resolve(instruction.test));
        if (test.kind === 'constant') {
          this.run(test.value ? instruction.then : instruction.otherwise, procedure, out);
          continue;
        }
      } else if (instruction.kind === 'loop' && instruction.counter) {
        const { counter } = instruction;
        counter.count = this.resolve(counter.count);
      } else if (instruction.kind === 'set' || instruction.kind === 'return') {
        const { facts } = (instruction.value = this.resolve(instruction.value));
        if (instruction.kind === 'return' && procedure) procedure.result = either(procedure.result ?? facts, facts);
        if (instruction.kind === 'set' && instruction.cell.use === 'result') {
          this.results.set(instruction.cell.id, either(this.results.get(instruction.cell.id) ?? facts, facts));
        }
      }
      mapBodies(instruction, (inner) => this.run(inner, procedure));
      out.push(instruction);
    }
    return out;
  }
}

export function propagateFacts(program: Program): void {
  const propagation = new Propagation(program.ids);
  propagation.procedures.push(program.main);
  program.prelude = propagation.run(program.prelude);
  for (const procedure of propagation.procedures) procedure.body = propagation.run(procedure.body, procedure);
}
