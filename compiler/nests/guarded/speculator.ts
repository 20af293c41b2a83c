// Tracing for code that has a general path to fall back on. It never reports an error: where a check fails, or a case is
// rare, it gives up. Nothing that it traces has an effect, so the general path can then start again.
import { Tuning } from '../../../runtime/values/tuning.ts';
import type { Cell, Operand } from '../../ir/nodes.ts';
import { functions } from '../../ir/primitives.ts';
import { isScalarFunction } from '../../optimize/formula/index.ts';
import { atMost } from '../graph/integers.ts';
import { host } from '../graph/memory.ts';
import { Graph, hopeless, isNode, unsupported, type Expr, type Site } from '../graph/nodes.ts';
import { not } from '../graph/scalars.ts';
import { equationIn, Equations } from '../trace/equations.ts';
import { Tracer, type Message, type Program } from '../trace/tracer.ts';
import { glyphOf, isShort, shapeOf, SHORT, sizeOf, type Slot, type Value } from '../trace/values.ts';
import type { Budget } from './budget.ts';
import { has, Trait } from './traits.ts';

/** The depth of a variable that belongs to the code around the nest. */
export const OUTSIDE = -1;

/** The errors that end a branch in code that is right. */
const LAST_RESORTS: readonly Message[0][] = ['noBody', 'noBodyFor', 'noIdentity', 'noInverse', 'asserted'];

const RAGGED = 4;

/** The general path makes one array for several steps of arithmetic. */
const FUSED = 0.4;

/** What a loop on a short array is taken to have. */
const STEPS = 3;

/** The traced code has a loop that the general path would take a step at a time, and so gains from a nest on longer arrays. */
export class LoopsInside extends Error {}

/** The code expects an input to have this length, which is then better known from the start. */
export class FixedLength extends Error {
  constructor(
    readonly place: Operand | Cell,
    readonly length: number,
  ) {
    super();
  }
}

/** What is found of one nest, on any of its paths. */
export class Attempt {
  readonly graph: Graph;
  /** Some code always fails, which suggests a wrong guess at a type. */
  failed = false;
  /** A nested array that it makes might have a fill on the general path. */
  mayHaveFill = false;
  /** The arrays that the general path would make, on the path that makes most. */
  arrays = 0;
  /** The place of each input that is a list, by its length. */
  readonly lists = new Map<Expr, Operand | Cell>();
  /** What its paths share. */
  readonly program: Program;

  /** It gives up on arrays that are longer than `most`. Without that, only its types are of use. */
  constructor(
    readonly site: Site,
    readonly most?: number,
    readonly budget?: Budget,
  ) {
    const graph = (this.graph = new Graph(most !== undefined));
    this.program = {
      graph,
      simd: false,
      imported: new Map(),
      lostFill: false,
      equations: new Equations(),
      forks: new Set(),
    };
  }
}

export class Speculator extends Tracer {
  override readonly speculates = true;
  private calling = 0;
  private arrays = 0;

  constructor(
    readonly attempt: Attempt,
    choices: readonly boolean[] = [],
  ) {
    super(attempt.program, attempt.site, choices);
  }

  /** Goes on only if the condition holds. */
  expect(condition: Expr, reason = '', tellsTypes = true): void {
    if (!this.attempt.most && condition !== 0) return;
    this.attempt.failed ||= tellsTypes && this.simplify(condition) === 0;
    this.suppose(condition);
    super.ensure(condition, () => host(this.graph, 'leave', reason));
  }

  override fork(condition: Expr, reason: string): boolean {
    return this.depth || !this.attempt.most ? this.decide(condition) : super.fork(condition, reason);
  }

  override ensure(condition: Expr): void {
    this.expect(condition);
  }

  /** Catch tells the program's errors from other reasons to give up. */
  override require(condition: Expr, message: () => Message): void {
    this.expect(condition, 'error', !(condition === 0 && this.conditional && LAST_RESORTS.includes(message()[0])));
  }

  override decide(condition: Expr): boolean {
    const known = this.holds(condition);
    if (known === undefined) this.expect(not(condition));
    return known ?? false;
  }

  override suppose(condition: Expr): void {
    const [length, value] = (!this.depth && !this.stretches.length && equationIn(condition)) || [];
    const place = length && this.attempt.lists.get(length);
    if (place && typeof value === 'number' && value > 0 && value <= SHORT) throw new FixedLength(place, value);
  }

  override change(slot: Slot, value: Slot['value']): void {
    if (slot.depth === OUTSIDE) hopeless(`it changes the variable ${slot.name}`);
    super.change(slot, value);
  }

  private limit(x: Value | undefined, usual = this.attempt.most as number): void {
    const size = x ? sizeOf(shapeOf(x)) : 1;
    // One long list among many short ones costs less than starting again.
    const most = usual * (isNode(size) && size.free.size ? RAGGED : 1);
    if (!isNode(size) && size > most) unsupported('its arrays are long enough for the runtime’s kernels');
    this.expect(atMost(size, most));
  }

  /** Adds what a call costs on the general path, where it `makes` an array or else gives an atom. */
  private count(glyph: string | undefined, makes: boolean, x: Value, w: Value | undefined): void {
    const light = !makes || isScalarFunction(functions[glyph ?? '']?.[+!!w] ?? '');
    const reads = (x.kind === 'array' || w?.kind === 'array') && !has(glyph, Trait.ConstantTime);
    if (makes || reads) this.arrays += (light ? FUSED : 1) * (this.indices.length ? STEPS : 1);
    this.attempt.arrays = Math.max(this.attempt.arrays, this.arrays);
  }

  override applying(f: Value, x: Value, w: Value | undefined, apply: () => Value): Value {
    const glyph = f.kind === 'derived' ? f.glyph : glyphOf(f);
    // The runtime has a loop of its own only for primitives, and for modifiers of them.
    const operand = f.kind === 'derived' && (has(glyph, Trait.Loops) || has(glyph, Trait.Inverts)) ? f.f : f;
    const limited = !!this.attempt.most && this.calling > 0 && (operand.kind === 'primitive' || glyph === '⌾');
    const loops = operand !== f && has(glyph, Trait.Loops) && operand.kind !== 'primitive' && !isShort(shapeOf(x));
    if (loops && this.calling && this.attempt.most === Tuning.NestCell) throw new LoopsInside();
    if (this.calling && glyph)
      this.mayLackFill ||= f.kind === 'derived' ? !has(glyph, Trait.KeepsFills) : !w && '∾>'.includes(glyph);
    if (limited) this.limit(w);
    if (limited && !has(glyph, Trait.ConstantTime)) this.limit(x);
    this.calling++;
    try {
      const { budget } = this.attempt;
      const result = f.kind === 'block' && budget ? budget.spendOn(f.node, this.graph, apply) : apply();
      // The general path does these in place, and a nest that has no loop around them makes a copy.
      const updates = !this.indices.length && (glyph === '⌾' || (glyph === '∾' && !!w));
      if (limited && result !== x) this.limit(result, updates ? Tuning.NestCell : undefined);
      const makes = result.kind === 'array' && result !== x && result !== w;
      if (limited || has(glyph, Trait.Loops)) this.count(glyph, makes, x, w);
      if (makes) {
        this.attempt.mayHaveFill ||=
          has(glyph, Trait.GivesFills) && result.at(result.shape.map(() => 0)).kind === 'array';
      }
      return result;
    } finally {
      this.calling--;
    }
  }
}
