// Each operation of the IR as one JavaScript expression.
import type * as js from 'estree';
import { Type } from '../ir/facts.ts';
import type { Instruction, Let, Native, Operation, Temp } from '../ir/nodes.ts';
import { isNative } from '../ir/walk.ts';
import { emitFormula } from './formula/index.ts';
import type { FunctionWriter } from './function.ts';
import { nameFor } from './names.ts';
import { emitNamespace } from './namespaces.ts';
import * as b from './builders.ts';

type Of<Kind extends Operation['kind']> = Operation & { kind: Kind };

/** The runtime's functions for lists of particular lengths. */
const LISTS_OF: Readonly<Record<number, string>> = { 2: 'listOfTwo', 3: 'listOfThree' };

/** A call that only a failure reaches, so that recording its position costs other runs nothing. */
const failure = (writer: FunctionWriter, at: string, name: string, ...args: js.Expression[]): js.Expression =>
  b.sequence(writer.mark(at), b.call(writer.runtime(name), ...args));

function emitNative(name: Native, args: js.Expression[], at: string, writer: FunctionWriter): js.Expression {
  const [a, c] = args;
  switch (name) {
    case 'copy':
    case 'atom':
      return a;
    case 'isNothing':
      return b.binary(a, '===', b.UNDEFINED);
    case 'isSomething':
      return b.binary(a, '!==', b.UNDEFINED);
    case 'isFunction':
      return b.isType(a, 'function');
    case 'areNumbers':
      return args.map((arg) => b.isType(arg, 'number')).reduce((all, next) => b.logical('&&', all, next));
    case 'same':
      return b.binary(a, '===', c);
    case 'isNatural':
      return b.binary(a, '>=', b.number(0));
    case 'isAtLeast':
      return b.binary(a, '>=', c);
    case 'isTrue': {
      const otherwise = b.logical('&&', b.binary(a, '!==', b.number(0)), failure(writer, at, 'notBoolean', a, c));
      return b.logical('||', b.binary(a, '===', b.number(1)), otherwise);
    }
    case 'count':
      return b.member(a, 'size');
    case 'decrement':
      return b.binary(a, '-', b.number(1));
    case 'results':
      writer.record(at);
      return { type: 'NewExpression', callee: writer.runtime('Results'), arguments: [a] };
    case 'store':
      return b.call(b.member(a, 'add'), c);
    case 'finish':
      return b.call(b.member(a, 'finish'), b.member(c, 'shape'));
  }
}

/** Each read has a property access of its own, so that the engine learns the layout of the namespaces that reach it. */
function emitField(
  { key, index, required }: Of<'field'>,
  [whole]: js.Expression[],
  at: string,
  writer: FunctionWriter,
): js.Expression {
  const fields = b.member(whole, 'fields');
  const access = { ...b.member(fields, key), optional: index === undefined };
  // Every object inherits a `constructor`.
  let value =
    key === 'constructor'
      ? b.call(writer.runtime('findField'), whole, b.string(key))
      : ({ type: 'ChainExpression', expression: access } as js.Expression);
  if (required) value = b.logical('??', value, failure(writer, at, 'field', whole, b.string(key)));
  return index === undefined
    ? value
    : b.conditional(fields, value, b.call(writer.runtime('item'), whole, b.number(index)));
}

function emitRuntime(
  operation: Of<'runtime'>,
  args: js.Expression[],
  at: string,
  writer: FunctionWriter,
): js.Expression {
  const { name, dynamic, code } = operation;
  if (at) writer.record(at);
  return b.call(code?.(writer.module) ?? writer.runtime(name, dynamic), ...args);
}

/** Whether the next instruction refuses any result but 0 or 1. */
const isTested = (target: Temp, next: Instruction | undefined): boolean =>
  isNative(next, 'isTrue') && next.operation.args[0] === target;

export function emitOperation(
  instruction: Let,
  next: Instruction | undefined,
  args: js.Expression[],
  writer: FunctionWriter,
): js.Expression {
  const { operation, target, at } = instruction;
  switch (operation.kind) {
    case 'scalar':
      writer.record(at);
      return b.call(writer.runtime(operation.name), ...args);
    case 'fused':
      return emitFormula(operation.formula, args, isTested(target, next), writer);
    case 'runtime':
      return emitRuntime(operation, args, at, writer);
    case 'native':
      return emitNative(operation.name, args, at, writer);
    case 'call': {
      writer.record(at);
      const [f, ...rest] = args;
      if (operation.args[0].facts.types === Type.Operation) return b.call(f, ...rest);
      return b.conditional(b.isType(f, 'function'), b.call(f, ...rest), f);
    }
    case 'closure':
      return writer.closure(operation.procedure, nameFor(instruction));
    case 'get': {
      const place = writer.place(operation.cell);
      return operation.checked
        ? b.logical('??', place, failure(writer, at, 'unset', b.string(operation.cell.name)))
        : place;
    }
    case 'list':
      if (at) writer.record(at);
      if (!operation.merge && LISTS_OF[args.length]) return b.call(writer.runtime(LISTS_OF[args.length]), ...args);
      return b.call(writer.runtime(operation.merge ? 'fromCells' : 'list'), b.array(args));
    case 'namespace':
      return emitNamespace(operation, args, writer);
    case 'field':
      return emitField(operation, args, at, writer);
    case 'sweep': {
      const [since, ...roots] = args;
      roots.push(...operation.cells.map((cell) => writer.place(cell)));
      const sweep =
        roots.length > 1
          ? b.call(writer.runtime('sweepAll'), since, b.array(roots))
          : b.call(writer.runtime('sweep'), since, ...roots);
      return b.logical(
        '&&',
        b.binary(since, '<', b.member(writer.runtime('heap'), operation.last ? 'clean' : 'tidy')),
        sweep,
      );
    }
    case 'source':
      return writer.module.source(operation.source);
    case 'script':
      return writer.module.target.script(writer);
  }
}
