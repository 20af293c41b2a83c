// The forms in which loops and their updates are written.
import type * as js from 'estree';
import * as b from '../../emit/builders.ts';

export function counted(
  i: js.Identifier,
  from: js.Expression,
  to: js.Expression,
  down: boolean,
  asked: js.Expression | undefined,
  body: js.Statement,
): js.Statement {
  const step: js.Expression = { type: 'UpdateExpression', operator: down ? '--' : '++', argument: i, prefix: down };
  // V8 runs a downward loop a third faster in this form than with `i--` for its step.
  const within = down ? b.binary(step, '>=', from) : b.binary(i, '<', to);
  const test = asked ? b.logical('&&', within, asked) : within;
  return { type: 'ForStatement', init: b.declare('let', i, down ? to : from), test, update: down ? null : step, body };
}

/** An assignment, in its shortest form. */
function updated(name: js.Identifier, value: js.Expression): js.Expression {
  const own = value.type === 'BinaryExpression' && value.left === name && '+-*'.includes(value.operator);
  return own ? b.assign(name, value.right, `${value.operator}=` as js.AssignmentOperator) : b.assign(name, value);
}

export interface Assignment {
  readonly name: js.Identifier;
  readonly value: js.Expression;
  /** The variables that the value reads. */
  readonly reads: ReadonlySet<js.Identifier>;
}

/** Assignments in an order in which each value is computed from the variables as they were. `keep` names a value. */
export function together(
  given: readonly Assignment[],
  add: (statement: js.Statement) => void,
  keep: (hint: string, value: js.Expression) => js.Identifier,
): void {
  const pending = [...given];
  while (pending.length) {
    const free = pending.find((each) => pending.every((other) => other === each || !other.reads.has(each.name)));
    const at = free ? pending.indexOf(free) : pending.findLastIndex(({ reads }) => reads.size);
    const { name, value } = pending[at];
    if (free) add(b.statement(updated(name, value)));
    pending.splice(at, 1, ...(free ? [] : [{ name, value: keep(`${name.name}Next`, value), reads: new Set([]) }]));
  }
}
