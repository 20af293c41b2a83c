// The signatures that can never hold, as far as tracing shows.
import { describeArray } from '../../runtime/values/errors.ts';
import { functions } from '../ir/primitives.ts';
import { takes } from '../lower/blocks.ts';
import { countsOf, type Declared, type DeclaredFunction } from '../signatures/types.ts';
import { Role, type Block } from '../syntax/tree.ts';
import { alwaysFails, effects, effectsIn } from './graph/memory.ts';
import type { Site } from './graph/nodes.ts';
import { is, isNode, type Expr, type Of } from './graph/nodes.ts';
import { give, isOperation, Tracer, type Path, type Program, type Value } from './trace/index.ts';
import { unlessStopped } from './trace/tracer.ts';

const parameters = (count: number): string => `${count} parameter${count === 1 ? '' : 's'}`;

/** How many operands a modifier is still to be given. */
function operandsOf(f: Value): number {
  if (f.kind !== 'block' || f.operands || f.node.role === Role.Function) return 0;
  return f.node.role === Role.Modifier1 ? 1 : 2;
}

function misfitOfCall(f: Value, count: number): string | undefined {
  const operands = operandsOf(f);
  if (operands) return count === operands ? undefined : `it has ${parameters(count)}, for a ${operands}-modifier`;
  const fits =
    f.kind === 'block'
      ? takes(f.node, count === 2 ? 'dyadic' : 'monadic')
      : f.kind !== 'primitive' || count === 2 || !Object.hasOwn(functions, f.glyph) || !!functions[f.glyph][0];
  if (fits) return undefined;
  return count === 2
    ? 'two parameters are 𝕨 and 𝕩, but the function takes no 𝕨'
    : `a call with ${parameters(count)} gives only 𝕩, but the function needs 𝕨`;
}

/** Why a value cannot have the type whatever it does, if it cannot. */
export function misfitOfValue(program: Program, value: Value, type: Declared, site: Site): string | undefined {
  if (type.kind === 'any' || type.kind === 'union') return undefined;
  if (isOperation(value) !== (type.kind === 'function'))
    return isOperation(value) ? 'the export is a function' : 'the export is no function';
  if (type.kind === 'function')
    return countsOf(type)
      .map((count) => misfitOfCall(value, count))
      .find(Boolean);
  const t = new Tracer(program, site);
  unlessStopped(() => give(t, type, value, ['the value']));
  return misfitOfPath({ code: effects(t.takeEffects()) });
}

const textOf = (e: Expr): string => (is(e, 'host') ? e.name : `${e}`);

/** A value as `Tracer.describe` has it, without the numbers that only a run would give. */
function described(e: Expr): string {
  const { name, args } = e as Of<'host'>;
  if (name !== 'describeArray') return name === 'describeNumber' ? 'a number' : name;
  const shape = (args[0] as Of<'host'>).args;
  if (!shape.some(isNode)) return describeArray(shape as number[]);
  return shape.length === 1 ? 'a list' : `an array of rank ${shape.length}`;
}

/** What is wrong, if a failure is one of the result to fit its type or of the arguments to fit a header. */
function misfitOfFailure({ name, args }: Of<'host'>): string | undefined {
  if (name === 'failAt')
    return textOf(args[0]) === 'noBodyFor' ? 'no body of the function takes such arguments' : undefined;
  if (name !== 'mustBe') return undefined;
  const [whole, ...keys] = (args[0] as Of<'host'>).args.map(textOf);
  const place = `${whole.replace(/^.*: /s, '')}${keys.length ? ` at ${keys.join(', ')}` : ''}`;
  return `${place} must be ${textOf(args[1])}, but is ${described(args[2])}`;
}

/** The failure in which each way through the code is sure to end; undefined for one that may not. */
function failuresIn({ code, fork }: Path): (Of<'host'> | undefined)[] {
  const check = effectsIn(code).find(alwaysFails);
  return check || !fork ? [check?.args[1] as Of<'host'> | undefined] : fork.flatMap(failuresIn);
}

/** Why no call gives a result that fits, if none does. */
export function misfitOfPath(path: Path): string | undefined {
  const failures = failuresIn(path);
  return failures.every((failure) => !!failure) ? failures.map(misfitOfFailure).find(Boolean) : undefined;
}

const mentionsLeft = ({ bodies }: Block): boolean =>
  bodies.some(({ valence, scope }) => valence || scope?.variables.has('𝕨'));

/** Whether it is a block that is given a left argument, and has no use for one. */
export const ignoresLeft = (f: Value, type: DeclaredFunction): boolean =>
  f.kind === 'block' && !operandsOf(f) && countsOf(type).includes(2) && !mentionsLeft(f.node);
