// Tracing for code that has a general path to fall back on. It never reports an error: where a check fails, or a case is
// rare, it gives up. Nothing that it traces has an effect, so the general path can then start again.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { functions } from '../../ir/primitives.ts';
import { isScalarFunction } from '../../optimize/formula/index.ts';
import { atMost } from '../graph/integers.ts';
import { host } from '../graph/memory.ts';
import { Graph, hopeless, isNode, unsupported, type Expr, type Site } from '../graph/nodes.ts';
import { not } from '../graph/scalars.ts';
import { Tracer } from '../trace/tracer.ts';
import { glyphOf, isShort, shapeOf, sizeOf, type Slot, type Value } from '../trace/values.ts';
import { has, Trait } from './traits.ts';

/** The depth of a variable that belongs to the code around the nest. */
export const OUTSIDE = -1;

const RAGGED = 4;

/** The general path makes one array for several steps of arithmetic. */
const FUSED = 0.4;

/** The traced code has a loop that the general path would take a step at a time, and so gains from a nest on longer arrays. */
export class LoopsInside extends Error {}

/** What is found of one nest, on any of its paths. */
export class Attempt {
  readonly graph: Graph;
  /** Some code always fails, which suggests a wrong guess at a type. */
  failed = false;
  /** An empty array that it makes might have no fill on the general path. */
  mayLackFill = false;
  /** A nested array that it makes might have one there. */
  mayHaveFill = false;
  /** The arrays that the general path would make, with those in a loop counted once. */
  arrays = 0;

  /** It gives up on arrays that are longer than `most`. Without that, only its types are of use. */
  constructor(
    readonly site: Site,
    readonly most?: number,
  ) {
    this.graph = new Graph(most !== undefined);
  }
}

export class Speculator extends Tracer {
  override readonly speculates = true;
  private calling = 0;

  constructor(
    readonly attempt: Attempt,
    choices: readonly boolean[] = [],
  ) {
    super({ graph: attempt.graph, simd: false, imported: new Map(), lostFill: false }, attempt.site, choices);
  }

  /** Goes on only if the condition holds. */
  expect(condition: Expr): void {
    if (!this.attempt.most && condition !== 0) return;
    this.attempt.failed ||= this.simplify(condition) === 0;
    super.ensure(condition, () => host(this.graph, 'leave', ''));
  }

  override fork(condition: Expr, reason: string): boolean {
    return this.depth || !this.attempt.most ? this.decide(condition) : super.fork(condition, reason);
  }

  override ensure(condition: Expr): void {
    this.expect(condition);
  }

  override decide(condition: Expr): boolean {
    const known = this.holds(condition);
    if (known === undefined) this.expect(not(condition));
    return known ?? false;
  }

  override change(slot: Slot, value: Slot['value']): void {
    if (slot.depth === OUTSIDE) hopeless(`it changes the variable ${slot.name}`);
    super.change(slot, value);
  }

  private limit(x: Value | undefined): void {
    const size = x ? sizeOf(shapeOf(x)) : 1;
    // One long list among many short ones costs less than starting again.
    const most = (this.attempt.most as number) * (isNode(size) && size.free.size ? RAGGED : 1);
    if (!isNode(size) && size > most) unsupported('its arrays are long enough for the runtime’s kernels');
    this.expect(atMost(size, most));
  }

  override applying(f: Value, x: Value, w: Value | undefined, apply: () => Value): Value {
    const glyph = f.kind === 'derived' ? f.glyph : glyphOf(f);
    // The runtime has a loop of its own only for primitives, and for modifiers of them.
    const operand = f.kind === 'derived' && (has(glyph, Trait.Loops) || has(glyph, Trait.Inverts)) ? f.f : f;
    const limited = !!this.attempt.most && this.calling > 0 && (operand.kind === 'primitive' || glyph === '⌾');
    const loops = operand !== f && has(glyph, Trait.Loops) && operand.kind !== 'primitive' && !isShort(shapeOf(x));
    if (loops && this.calling && this.attempt.most === Tuning.NestCell) throw new LoopsInside();
    if (this.calling && glyph)
      this.attempt.mayLackFill ||= f.kind === 'derived' ? !has(glyph, Trait.KeepsFills) : !w && '∾>'.includes(glyph);
    if (limited) this.limit(w);
    if (limited && !has(glyph, Trait.ConstantTime)) this.limit(x);
    this.calling++;
    try {
      const result = apply();
      if (limited && result !== x) this.limit(result);
      if (result.kind === 'array' && result !== x && result !== w) {
        this.attempt.arrays += !limited ? 0 : isScalarFunction(functions[glyph ?? '']?.[+!!w] ?? '') ? FUSED : 1;
        this.attempt.mayHaveFill ||=
          has(glyph, Trait.GivesFills) && result.at(result.shape.map(() => 0)).kind === 'array';
      }
      return result;
    } finally {
      this.calling--;
    }
  }
}
