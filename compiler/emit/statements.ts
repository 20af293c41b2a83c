// Instructions as JavaScript statements.
import type * as js from 'estree';
import { Effect, type Instruction, type Label, type Let, type Operand } from '../ir/nodes.ts';
import { effectOf, operandsOf, walk } from '../ir/walk.ts';
import * as b from './builders.ts';
import type { FunctionWriter } from './function.ts';
import { emitOperation } from './operations.ts';

type Of<Kind extends Instruction['kind']> = Instruction & { kind: Kind };

const MAX_ELSES = 8;

const negation = (test: js.Expression): js.Expression =>
  test.type === 'BinaryExpression' && (test.operator === '===' || test.operator === '!==')
    ? { ...test, operator: test.operator === '===' ? '!==' : '===' }
    : b.unary('!', test);

/** A block's body with `if (…) {…; break} rest` written as `if (…) {…} else {rest}`. */
function withElses(body: Instruction[], label: Label, depth = 0): Instruction[] {
  const leaves = (last?: Instruction): boolean => last?.kind === 'break' && last.label === label;
  if (leaves(body.at(-1))) return withElses(body.slice(0, -1), label, depth);
  const index = body.findIndex((each) => each.kind === 'if' && !each.otherwise.length && leaves(each.then.at(-1)));
  if (index < 0 || depth === MAX_ELSES) return body;
  const { test, then } = body[index] as Of<'if'>;
  return [
    ...body.slice(0, index),
    { kind: 'if', test, then: then.slice(0, -1), otherwise: withElses(body.slice(index + 1), label, depth + 1) },
  ];
}

/** Whether a value can be written at its one use, in the next instruction, with no variable between. */
function foldsInto({ target, operation }: Let, next: Instruction | undefined, writer: FunctionWriter): boolean {
  if (!next || writer.module.usage.uses[target.id] !== 1 || !operandsOf(next).includes(target)) return false;
  if (next.kind === 'let') return operation.kind === 'get' && !operation.checked && !target.name;
  return next.kind !== 'loop' && (!target.name || next.kind !== 'return');
}

export class StatementWriter {
  private folded: [Operand, js.Expression] | undefined;
  /** Whether every way to this point has counted the call. */
  private counted = false;
  private readonly labels = new Map<Label, js.Identifier>();

  constructor(private readonly writer: FunctionWriter) {}

  private read(operand: Operand): js.Expression {
    return this.folded?.[0] === operand ? this.folded[1] : this.writer.read(operand);
  }

  private nested(body: Instruction[]): js.Statement[] {
    const { counted } = this;
    this.writer.depth++;
    const statements = this.write(body);
    this.writer.depth--;
    this.counted = counted;
    return statements;
  }

  private let(instruction: Let, next: Instruction | undefined, out: js.Statement[]): void {
    const { writer } = this;
    const { target, operation } = instruction;
    writer.begin(instruction.at, out);
    if (!this.counted && effectOf(operation) === Effect.Any) {
      writer.countCall(instruction.at);
      this.counted = true;
    }
    const value = emitOperation(
      instruction,
      next,
      operation.args.map((arg) => this.read(arg)),
      writer,
    );
    if (foldsInto(instruction, next, writer)) this.folded = [target, value];
    else out.push(writer.define(instruction, value));
  }

  private if({ test, then, otherwise }: Of<'if'>): js.Statement {
    const value = this.read(test);
    // A comparison need not become a number only to be tested.
    const condition = value.type === 'UnaryExpression' && value.operator === '+' ? value.argument : value;
    if (then.length) return b.branch(condition, this.nested(then), this.nested(otherwise));
    return b.branch(negation(condition), this.nested(otherwise));
  }

  private block({ label, body }: Of<'block'>): js.Statement[] {
    const plain = withElses(body, label);
    let breaks = false;
    walk(plain, (each) => (breaks ||= each.kind === 'break' && each.label === label));
    if (!breaks) return this.write(plain);
    const name = b.id(`${label.name}${this.labels.size + 1}`);
    this.labels.set(label, name);
    const statements = this.nested(plain);
    const loop = statements.length === 1 && statements[0].type === 'ForStatement';
    return [{ type: 'LabeledStatement', label: name, body: loop ? statements[0] : b.block(statements) }];
  }

  private loop({ counter, body }: Of<'loop'>): js.Statement {
    const { writer } = this;
    return writer.loop((): js.Statement => {
      if (!counter) return { type: 'ForStatement', body: b.block(this.nested(body)) };
      const count = this.read(counter.count);
      const index = writer.name(counter.index);
      const { down } = counter;
      return {
        type: 'ForStatement',
        init: b.declare('let', index, down ? b.binary(count, '-', b.number(1)) : b.number(0)),
        test: down ? b.binary(index, '>=', b.number(0)) : b.binary(index, '<', count),
        update: { type: 'UpdateExpression', operator: down ? '--' : '++', prefix: false, argument: index },
        body: b.block(this.nested(body)),
      };
    });
  }

  write(body: Instruction[]): js.Statement[] {
    const { writer } = this;
    const out: js.Statement[] = [];
    for (let i = 0; i < body.length; i++) {
      const instruction = body[i];
      switch (instruction.kind) {
        case 'let':
          this.let(instruction, body[i + 1], out);
          break;
        case 'declare':
          out.push(writer.declare(instruction.cell));
          break;
        case 'set':
          out.push(b.statement(b.assign(writer.place(instruction.cell), this.read(instruction.value))));
          break;
        case 'if':
          out.push(this.if(instruction));
          break;
        case 'block':
          for (const statement of this.block(instruction)) out.push(statement);
          break;
        case 'loop':
          out.push(this.loop(instruction));
          break;
        case 'break':
          out.push({ type: 'BreakStatement', label: this.labels.get(instruction.label) });
          break;
        case 'return':
          out.push(writer.returns(this.read(instruction.value)));
      }
    }
    return out;
  }
}
