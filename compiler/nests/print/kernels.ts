// The call of a loop's kernel, which goes before the loop itself.
import type * as js from 'estree';
import { Use } from '../../../runtime/boundary/nests/kernels.ts';
import * as b from '../../emit/builders.ts';
import { markPure } from '../../emit/print.ts';
import type { Linker } from '../../ir/nodes.ts';
import { isNode, type Expr } from '../graph/nodes.ts';
import type { Kernel } from '../kernels/index.ts';

const METHODS = { [Use.Read]: 'reads', [Use.Write]: 'writes', [Use.Change]: 'changes', [Use.Append]: 'appends' };

/** The numbers that the call needs. */
export const argumentsOf = ({ from, to, steps, work, numbers, windows }: Kernel): Expr[] => [
  from,
  to,
  ...steps,
  work,
  ...numbers,
  ...windows.flatMap(({ buffer, stride, bounds = [] }) => [buffer, stride, ...bounds]),
];

/** It gives the loop's states if the kernel has run, and otherwise nothing. */
export function callOf(
  kernel: Kernel,
  name: string,
  down: boolean,
  module: Linker,
  value: (e: Expr) => js.Expression,
): js.Expression {
  const { text, steps, work, least, numbers, windows, usesPowers } = kernel;
  const loader = module.hoist(name, markPure(b.call(module.runtime('kernelFrom'), b.string(text))), `kernel ${text}`);
  const calls: [string, ...js.Expression[]][] = numbers.map((e) => ['number', value(e)]);
  if (usesPowers) calls.push(['table', b.call(module.runtime('powerTable'))]);
  for (const { use, type, buffer, stride, bounds } of windows) {
    const extent = !bounds ? [] : [stride, ...bounds.slice(0, use === Use.Read ? 2 : +(use === Use.Write))];
    calls.push([METHODS[use], b.id(type), ...[buffer, ...extent].map(value)]);
  }
  calls.push(['run', ...[...steps, work].map(value), ...(down ? [b.boolean(true)] : [])]);
  const chain = calls.reduce<js.Expression>(
    (target, [method, ...args], k) =>
      b.call({ ...(b.member(target, method) as js.MemberExpression), optional: !k }, ...args),
    b.call(loader),
  );
  const run: js.Expression = { type: 'ChainExpression', expression: chain as js.SimpleCallExpression };
  return isNode(work) ? b.logical('&&', b.binary(value(work), '>=', b.number(least)), run) : run;
}
