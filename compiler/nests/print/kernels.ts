// The call of a loop's kernel, which goes before the loop itself.
import type * as js from 'estree';
import { Use } from '../../../runtime/boundary/nests/kernels.ts';
import { withName } from '../../../runtime/wasm/names.ts';
import { toModuleText } from '../../../runtime/wasm/text.ts';
import * as b from '../../emit/builders.ts';
import { markPure } from '../../emit/print.ts';
import type { Linker } from '../../ir/nodes.ts';
import { staysPut } from '../graph/buffers.ts';
import { isRisky } from '../graph/hazards.ts';
import { carriedBy } from '../graph/loops.ts';
import { isNode, nodesIn, type Expr, type Node, type Of, type State } from '../graph/nodes.ts';
import { isInt32, storageFor } from '../graph/ranges.ts';
import { minus } from '../graph/sums.ts';
import { kernelFor, type Kernel } from '../kernels/index.ts';
import type { Expressions } from './expressions.ts';
import type { Scope } from './scope.ts';

const METHODS = { [Use.Read]: 'reads', [Use.Write]: 'writes', [Use.Change]: 'changes', [Use.Append]: 'appends' };

/** The numbers that the call needs. */
const argumentsOf = ({ from, to, steps, work, numbers, windows }: Kernel): Expr[] => [
  from,
  to,
  ...steps,
  work,
  ...numbers,
  ...windows.flatMap(({ buffer, stride, bounds = [] }) => [buffer, stride, ...bounds]),
];

/** It gives the loop's states if the kernel has run, and otherwise nothing. */
function callOf(
  kernel: Kernel,
  name: string,
  down: boolean,
  module: Linker,
  value: (e: Expr) => js.Expression,
): js.Expression {
  const { binary, steps, work, least, numbers, windows, usesPowers } = kernel;
  const text = toModuleText(withName(binary, name));
  const hint = `${name[0].toLowerCase()}${name.slice(1)}Kernel`;
  const loader = module.hoist(hint, markPure(b.call(module.runtime('kernelFrom'), b.string(text))), `kernel ${text}`);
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

/** Where the loop is being written. */
interface Place {
  readonly module: Linker;
  readonly scope: Scope;
  readonly text: Expressions;
  /** Writes the statements that a value needs. */
  readonly prepare: (e: Expr) => void;
}

/**
 * Calls the loop's kernel, if it has one, and gives the test of whether that has run. `variables` hold the loop's states,
 * and `types` are the classes of those that are known to be buffers.
 */
export function writeKernel(
  { module, scope, text, prepare }: Place,
  name: string,
  node: Of<'loop'>,
  variables: readonly js.Identifier[],
  types: readonly (string | undefined)[],
): [Kernel, js.Expression] | undefined {
  const variableOf = (e: Expr): js.Identifier | undefined => variables[node.states.indexOf(e as State)];
  const typeOf = (state: State): string => types[node.states.indexOf(state)] ?? storageFor(state.range);
  const inPlace = carriedBy(node).every(({ state, next }) => !state.buffer || staysPut(next));
  const kernel = inPlace ? kernelFor(node, typeOf) : undefined;
  if (!kernel) return undefined;
  const given = argumentsOf(kernel).filter((e) => !variableOf(e));
  const isAtHand = (part: Node): boolean => !!scope.nameOf(part) || scope.shared.isOutside(part);
  if ([...nodesIn(given, isAtHand)].some((part) => isRisky(part) || part.kind === 'loop')) return undefined;
  given.forEach(prepare);
  const call = callOf(kernel, name, node.order === 'down', module, (e) => variableOf(e) ?? text.value(e));
  const whole = kernel.from === node.indices[0].from && kernel.to === node.indices[0].to;
  if (whole && !kernel.states.length) return [kernel, call];
  const done = scope.newName('done');
  scope.add(b.declare('const', done, call));
  const results = kernel.states.map((state, k) => {
    // V8 would otherwise hold a count as a double in the loop too.
    const value = b.index(done, b.number(k));
    return b.statement(
      b.assign(variableOf(state) as js.Identifier, isInt32(state) ? b.binary(value, '|', b.number(0)) : value),
    );
  });
  if (results.length) scope.add(b.branch(done, results));
  return [kernel, done];
}

/** The start of a step, which passes over those that the kernel has taken. */
export const skipping = (
  { from, to }: Kernel,
  done: js.Expression,
  i: js.Identifier,
  text: Expressions,
): js.Statement =>
  b.branch(b.logical('&&', done, b.equal(i, text.value(from))), [
    b.statement(b.assign(i, text.value(minus(to, 1)))),
    { type: 'ContinueStatement' },
  ]);
