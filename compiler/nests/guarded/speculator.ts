// Tracing for code that has a general path to fall back on. It never reports an error: where a check fails, or a case is
// rare, it gives up. Nothing that it traces has an effect, so the general path can then start again.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { atMost } from '../graph/integers.ts';
import { host } from '../graph/memory.ts';
import { Graph, isNode, unsupported, type Expr, type Site } from '../graph/nodes.ts';
import { not } from '../graph/scalars.ts';
import { Tracer } from '../trace/tracer.ts';
import { glyphOf, shapeOf, sizeOf, type Slot, type Value } from '../trace/values.ts';

/** The depth of a variable that belongs to the code around the nest. */
export const OUTSIDE = -1;

/** Visits to nodes, which are a few tens of milliseconds. A program may have hundreds of places to try. */
export const BUDGET = 300_000;

/** Primitives that take no longer over a long right argument. */
const CONSTANT_TIME = '⊑⊏≠=⊢⊣↑↓⥊<⋈';

/** What keeps the fill of an empty argument, or gives that of numbers. */
const KEEPS_FILLS = '˙˜∘○⊸⟜⊘◶´⍟';

export class Speculator extends Tracer {
  override readonly speculates = true;
  /** Some code that it has traced always fails, which suggests a wrong guess at a type. */
  failed = false;
  /** An empty array that it makes might have no fill on the general path. */
  mayLackFill = false;
  private calling = 0;

  /** With `limits`, it gives up on arrays so long that the runtime's kernels are quicker. */
  constructor(
    site: Site,
    private readonly limits: boolean,
  ) {
    super({ graph: new Graph(), simd: false, imported: new Map(), lostFill: false }, site, []);
    this.graph.renewBudget(BUDGET);
  }

  /** Goes on only if the condition holds. */
  expect(condition: Expr): void {
    this.failed ||= this.simplify(condition) === 0;
    super.ensure(condition, () => host(this.graph, 'leave', ''));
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
    if (slot.depth === OUTSIDE) unsupported(`it changes the variable ${slot.name}`);
    super.change(slot, value);
  }

  private limit(x: Value | undefined): void {
    const size = x ? sizeOf(shapeOf(x)) : 1;
    // One long list among many short ones costs less than starting again.
    const most = isNode(size) && size.free.size ? Tuning.NestRagged : Tuning.NestCell;
    if (!isNode(size) && size > most) unsupported('its arrays are long enough for the runtime’s kernels');
    this.expect(atMost(size, most));
  }

  override applying(f: Value, x: Value, w: Value | undefined, apply: () => Value): Value {
    const glyph = f.kind === 'derived' ? f.glyph : glyphOf(f);
    // The runtime has a loop of its own only for primitives, and for modifiers of them.
    const operand = f.kind === 'derived' && '´˝`¨⌜˘⎉⌾⁼'.includes(f.glyph) ? f.f : f;
    const limited = this.limits && this.calling > 0 && (operand.kind === 'primitive' || glyph === '⌾');
    if (this.calling && glyph)
      this.mayLackFill ||= f.kind === 'derived' ? !KEEPS_FILLS.includes(glyph) : !w && '∾>'.includes(glyph);
    if (limited) this.limit(w);
    if (limited && !CONSTANT_TIME.includes(glyph as string)) this.limit(x);
    this.calling++;
    try {
      const result = apply();
      if (limited && result !== x) this.limit(result);
      return result;
    } finally {
      this.calling--;
    }
  }
}
