// A formula as a SIMD kernel, in the narrowest lanes that give every step exactly.
// The kernel first checks any ranges that were guessed, then computes, and returns whether a check failed.
import { constantRange, storageFor, within } from '../arithmetic/ranges.ts';
import type { Formula, Job, Plan, Range, Term } from '../arithmetic/types.ts';
import { Kind } from '../core/values.ts';
import * as a from './assembler.ts';
import { Lane, op, Op, splat, type Assembly, type Code, type Vector } from './assembler.ts';
import { minus } from './forms.ts';
import { openMachine, type Machine } from './machine.ts';

/** The bytes of all blocks together. */
const BLOCKS = 1 << 17;

/** Code for the formula's result. `inputs` loads each input. */
function compute(assembly: Assembly, { steps }: Formula, inputs: Vector[], lane: Lane): Vector | undefined {
  const values = [...inputs];
  const constant = (range: Range | undefined, value: number): Vector => ({ code: splat(value, lane), range });
  const inLane = (x: Vector | undefined): x is Vector => (lane === Lane.F64 ? !!x : !!x?.range?.int);

  function valueOf(term: Term = [0]): Vector | undefined {
    if (typeof term === 'object') return constant(...constantRange(term[0]));
    if (values[term]) return values[term];
    const [{ range: rule, onNumbers, simd }, , right, left, same, guarded] = steps[term - inputs.length];
    if (same !== undefined && !guarded) return valueOf(same);
    const w = valueOf(left);
    const x = w && valueOf(right);
    if (!w || !x) return undefined;
    const whole = (y: Vector, source?: Term): boolean => typeof source === 'object' || !!y.range?.int;
    if (same !== undefined && whole(w, left) && whole(x, right)) return valueOf(same);
    const range = rule?.(w.range, x.range, onNumbers);
    if (range && range.min === range.max) return (values[term] = constant(range, range.min));
    const made = inLane(w) && inLane(x) && inLane({ code: [], range }) && simd?.(w, x, lane);
    if (!made) return undefined;
    const mask = 'mask' in made ? a.assign(assembly, made.mask) : undefined;
    const code = a.assign(assembly, mask ? op(Op.And, mask, splat(1, lane)) : (made as Code));
    return (values[term] = { code, mask, range });
  }

  const result = valueOf(inputs.length + steps.length - 1);
  return inLane(result) ? result : undefined;
}

/** Sets bits in each lane whose value is outside a range of 2⋆n integers. */
function outside(value: Code, { min, max }: Range, lane: Lane): Code {
  if (lane < Lane.F64) return op(Op.AndNot, min ? minus(value, splat(min, lane), lane) : value, splat(max - min, lane));
  return op(Op.F64Ne, value, op(Op.F64Min, splat(max, lane), op(Op.F64Max, splat(min, lane), op(Op.F64Floor, value))));
}

/** Stores the current results at the start of memory, narrowed. */
function store(value: Code, from: Lane, to: Lane): Code {
  if (from === to) return a.access(Op.Store, 0, a.address(to), value);
  // Adding this leaves an integer in the low bits of a double.
  const low = from < Lane.F64 ? value : op(Op.F64Add, value, splat(3 * 2 ** 51, from));
  const picks = new Uint8Array(16).map((_, i) => (((i >> to) << from) + (i % (1 << to))) & 15);
  return [...a.access(Op.StoreLane + 4 - from + to, 0, a.address(to), op(Op.Swizzle, low, a.bytesOf(picks))), 0];
}

function planInLanes(machine: Machine, formula: Formula, job: Job, lane: Lane): Plan | undefined {
  const { inputs, guessed, text, folded } = job;
  const lanes = inputs.map(({ storage }) => (storage === undefined ? undefined : a.laneOf(storage)));
  if (lanes.some((own = 0) => own > lane)) return undefined;
  const width = lanes.reduce((sum: number, own) => sum + (own === undefined ? 0 : 1 << own), 1 << lane);
  const length = Math.ceil(BLOCKS / width / a.GROUP) * a.GROUP;
  const assembly: Assembly = { code: [], vectors: 0 };
  const broken = a.variable(assembly);
  const check = (value: Code, range: Range, own: Lane): Code =>
    a.assign(assembly, op(Op.Or, broken, outside(value, range, own)), broken);

  const blocks: Plan['output'][] = [];
  let end = length << lane;
  const loads = inputs.map(({ storage, range }, i): Code => {
    const own = lanes[i];
    const offset = end;
    const start = offset >> (own ?? Math.max(lane, Lane.I32));
    blocks.push(machine.views[storage ?? Math.max(lane, Kind.Int)].subarray(start, start + length));
    end += own === undefined ? a.GROUP : length << own;
    if (own === undefined) return a.assign(assembly, a.access(Op.LoadSplat + lane, offset, a.integer(0)));
    if (guessed && storage && range && (own === Lane.F64 || range.max - range.min + 1 < 2 ** (8 << own))) {
      a.loop(assembly, 16 >> own, () => check(a.load(offset, own, own), range, own));
    }
    return a.load(offset, own, lane);
  });

  let range: Range | undefined;
  let kind: Plan['kind'] | undefined;
  a.loop(assembly, 16 >> lane, () => {
    const vectors = loads.map((code, i) => ({ code: a.assign(assembly, code), range: inputs[i].range }));
    const result = compute(assembly, formula, vectors, lane);
    if (!result) return;
    range = result.range;
    // Characters that may stray a little outside a byte are taken not to.
    if (text && guessed && lane < Lane.I32 && !within(range, 0, 255) && within(range, -128 << lane, 255 << lane)) {
      check(result.code, (range = { min: 0, max: lane ? 255 : 127, int: true }), lane);
    }
    const narrowest = storageFor(range);
    if (a.laneOf(narrowest) > lane) return;
    kind = folded && lane > Lane.I16 ? (lane as number) : narrowest;
    assembly.code.push(...store(result.code, lane, a.laneOf(kind as number)));
  });
  if (kind === undefined) return undefined;
  const run = a.link(machine, assembly, op(Op.AnyTrue, broken));
  return run && { inputs: blocks, output: machine.views[kind].subarray(0, length), kind, range, run, machine };
}

export function planKernel(formula: Formula, job: Job): Plan | undefined {
  const machine = openMachine();
  let plan: Plan | undefined;
  for (let lane = Lane.I8; machine && lane <= Lane.F64; lane++) plan ??= planInLanes(machine, formula, job, lane);
  return plan;
}
