// A formula as a SIMD kernel, in the narrowest lanes that give every step exactly.
// The kernel checks any ranges that were guessed as it goes, and returns whether a check failed.
import { bounded, storageFor, within } from '../arithmetic/ranges.ts';
import type { Job, Node, Plan, Range } from '../arithmetic/types.ts';
import { Kind, type Typed } from '../core/values.ts';
import * as a from './assembler.ts';
import { Lane, op, Op, splat, type CheckedAssembly, type Code, type Vector } from './assembler.ts';
import { minus } from './forms.ts';
import { openMachine, RESULTS, type Machine } from './machine.ts';

/** The most bytes in all blocks together. Smaller ones would fit a nearer cache, but each costs several calls. */
const BLOCKS = 1 << 19;

/** Code for a node, if it can be had in these lanes. `known` starts with the inputs. */
function compute(assembly: CheckedAssembly, node: Node, known: Map<Node, Vector>, lane: Lane): Vector | undefined {
  const { range, value, op: scalar } = node;
  if (lane < Lane.F64 && !range?.int) return undefined;
  if (value !== undefined) return { code: splat(value, lane), range };
  if (!known.has(node)) {
    const w = compute(assembly, node.w as Node, known, lane);
    const x = w && compute(assembly, node.x as Node, known, lane);
    const made = x && scalar?.simd?.(w, x, lane, assembly);
    if (!made) return undefined;
    const mask = 'mask' in made ? a.assign(assembly, made.mask) : undefined;
    known.set(node, {
      code: a.assign(assembly, mask ? op(Op.And, mask, splat(1, lane)) : (made as Code)),
      mask,
      range,
    });
  }
  return known.get(node);
}

/** Stores the current results narrowed. */
function store(value: Code, from: Lane, to: Lane): Code {
  if (from === to) return a.access(Op.Store, RESULTS, a.address(to), value);
  // Adding this leaves an integer in the low bits of a double.
  const low = from < Lane.F64 ? value : op(Op.F64Add, value, splat(3 * 2 ** 51, from));
  const picks = new Uint8Array(16).map((_, i) => (((i >> to) << from) + (i % (1 << to))) & 15);
  return [...a.access(Op.StoreLane + 4 - from + to, RESULTS, a.address(to), op(Op.Swizzle, low, a.bytesOf(picks))), 0];
}

function planInLanes(machine: Machine, { inputs, result, guessed, text, folded }: Job, lane: Lane): Plan | undefined {
  let { range } = result;
  // Characters that may stray a little outside a byte are taken not to, and checked.
  const hopeful =
    text && guessed && lane < Lane.I32 && !within(range, 0, 255) && within(range, -128 << lane, 255 << lane);
  if (hopeful) range = bounded(0, lane ? 255 : 127, true);
  const narrowest = storageFor(range);
  if ([narrowest, ...inputs.map(({ storage = 0 }) => storage)].some((storage) => a.laneOf(storage) > lane))
    return undefined;
  const kind = folded && lane > Lane.I16 ? (lane as number) : narrowest;
  const length = Math.ceil((BLOCKS >> lane) / (inputs.length + 1) / a.GROUP) * a.GROUP;

  const assembly: CheckedAssembly = { code: [], vectors: 0, broken: [] };
  const blocks: Typed[] = [];
  let broken = (assembly.broken = a.variable(assembly));
  /** Adds the check that values lie in a range of 2⋆n integers, as a test of the upper bits of `seen`. */
  function check(value: Code, { min, max }: Range, own: Lane): void {
    const seen = a.variable(assembly);
    const clamped = op(Op.F64Min, splat(max, own), op(Op.F64Max, splat(min, own), op(Op.F64Floor, value)));
    const bits = own === Lane.F64 ? op(Op.F64Ne, value, clamped) : min ? minus(value, splat(min, own), own) : value;
    a.assign(assembly, op(Op.Or, seen, bits), seen);
    broken = op(Op.Or, broken, op(Op.AndNot, seen, splat(max - min, own)));
  }

  const loaders = inputs.map(({ storage, range: bounds }, i): (() => Code) => {
    // An atom is stored as an integer or a double, of which a narrower lane takes the low bits.
    const stored = storage ?? Math.max(lane, Kind.Int);
    const own = a.laneOf(stored);
    const offset = RESULTS + (((i + 1) * length) << lane);
    blocks.push(machine.views[stored].subarray(offset >> own));
    const atom = a.assign(assembly, a.access(Op.LoadSplat + lane, offset, a.integer(0)));
    return () => {
      if (storage === undefined) return atom;
      const value = a.assign(assembly, a.read(offset, own, lane));
      if (guessed && storage && bounds) check(value, bounds, own);
      return a.assign(assembly, a.widen(value, own, lane));
    };
  });

  let value: Vector | undefined;
  a.loop(assembly, 16 >> lane, () => {
    const known = new Map(inputs.map((input, i) => [input, { code: loaders[i](), range: input.range }]));
    value = compute(assembly, result, known, lane);
    if (!value) return;
    if (hopeful) check(value.code, range as Range, lane);
    assembly.code.push(...store(value.code, lane, a.laneOf(kind)));
  });
  const run = value && a.link(machine, assembly, op(Op.AnyTrue, broken));
  return (
    run && {
      inputs: blocks,
      output: machine.views[kind].subarray(RESULTS >> a.laneOf(kind)).subarray(0, length),
      kind,
      range,
      run,
      machine,
    }
  );
}

export function planKernel(job: Job): Plan | undefined {
  const machine = openMachine();
  let plan: Plan | undefined;
  for (let lane = Lane.I8; machine && lane <= Lane.F64; lane++) plan ??= planInLanes(machine, job, lane);
  return plan;
}
