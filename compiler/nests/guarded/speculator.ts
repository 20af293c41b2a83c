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

/** The work that tracing may take, in visits to nodes, for one place and for all those of a program. */
const FOR_ONE = 100_000;
const FOR_ALL = 500_000;

export class Budget {
  private left = FOR_ALL;

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** The result of some work on a graph. What it traces in turn has its own share. */
  spend<T>(graph: Graph, work: () => T): T {
    const share = Math.min(FOR_ONE, this.left);
    graph.renewBudget(share);
    try {
      return work();
    } finally {
      this.left -= share - graph.left;
      graph.renewBudget(Infinity);
    }
  }
}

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

  /** With `limits` it gives up on arrays so long that kernels are quicker. Without, only its types are of use. */
  constructor(
    site: Site,
    private readonly limits: boolean,
  ) {
    super({ graph: new Graph(limits), simd: false, imported: new Map(), lostFill: false }, site, []);
  }

  /** Goes on only if the condition holds. */
  expect(condition: Expr): void {
    if (!this.limits && condition !== 0) return;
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
