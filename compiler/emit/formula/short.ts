// A formula on short lists of numbers, written out at its site. V8 then inlines the loop, and a step on small vectors
// takes half the time that it does through the runtime's `runShort`, whose work this is.
import type { Expression } from 'estree';
import { SHORT } from '../../../runtime/core/storage.ts';
import { Kind } from '../../../runtime/core/values.ts';
import { Type } from '../../ir/facts.ts';
import type { ReducedFormula } from '../../optimize/formula/index.ts';
import * as b from '../builders.ts';
import type { EmitContext } from '../context.ts';

const MAX_INPUTS = 4;

/** `general`, behind the short form where that is worth its text: inside a loop. `site` is the hoisted formula. */
export function withShortForm(
  formula: ReducedFormula,
  site: Expression,
  args: Expression[],
  general: Expression,
  context: EmitContext,
): Expression {
  const { inputs, closing } = formula;
  const arrays = args.filter((_, i) => inputs[i].facts.types & Type.Array);
  const plain = inputs.every(({ view, facts }) => !view && (facts.types & Type.Array || facts.types === Type.Number));
  if (!context.inLoop() || closing?.scan || !plain || !arrays.length || inputs.length > MAX_INPUTS) return general;
  const shape = context.temporary('shape');
  const length = b.index(shape, b.number(0));
  const chain = closing ? b.member(site, 'chain') : site;
  const fits = (x: Expression): Expression =>
    b.logical(
      '||',
      b.isType(x, 'number'),
      b.logical(
        '&&',
        b.equal(b.member(x, 'kind'), Kind.Plain),
        b.equal(b.assign(shape, b.member(x, 'shape'), '??='), b.member(x, 'shape')),
      ),
    );
  const test = b.logical(
    '&&',
    b.sequence(b.assign(shape, b.UNDEFINED), fits(arrays[0])),
    ...arrays.slice(1).map(fits),
    b.binary(shape, '!==', b.UNDEFINED),
    b.equal(b.member(shape, 'length'), 1),
    b.binary(length, '<=', b.number(SHORT)),
    // The runtime has found that numbers give numbers.
    b.equal(b.index(b.member(chain, 'types'), b.number(0)), 0),
  );
  const blocks = args.map((x) =>
    arrays.includes(x) ? b.conditional(b.isType(x, 'number'), x, b.member(x, 'data')) : x,
  );
  const data = b.call(b.member(chain, 'loop'), b.UNDEFINED, length, ...blocks);
  const value = closing
    ? b.call(b.member(b.member(site, 'fold'), 'short'), data)
    : b.call(context.runtime('flat'), b.number(Kind.Plain), shape, data);
  return b.conditional(test, value, general);
}
