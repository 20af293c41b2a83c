// Counts a function's calls that are under way, for runtime/compiled/depth.ts. A call is counted only once it is about
// to run other code, and puts the old count back as it ends, which costs half as much as a `finally`.
import type * as js from 'estree';
import { STRIDE } from '../../runtime/compiled/depth.ts';
import * as b from './builders.ts';
import type { EmitContext } from './context.ts';

const OUTER = b.id('$depth');

export class CallCounter {
  private readonly depth: js.Identifier;
  private readonly calls: js.MemberExpression;

  constructor(private readonly context: EmitContext) {
    this.depth = context.hoist('depth', b.call(context.runtime('newDepth')));
    this.calls = b.member(this.depth, 'calls');
  }

  declaration(): js.Statement {
    return b.declare('const', OUTER, this.calls);
  }

  /** It may run any number of times in one call. */
  count(): js.Statement {
    const between = b.binary(b.assign(this.calls, b.binary(OUTER, '+', b.number(1))), '&', b.number(STRIDE - 1));
    return b.statement(b.logical('||', between, b.call(this.context.runtime('checkDepth'), this.depth)));
  }

  restore(): js.Expression {
    return b.assign(this.calls, OUTER);
  }
}
