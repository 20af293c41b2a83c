// Loop nests in code that has no signature. A call that can be traced gets a function that tests the types of
// its inputs and runs the loops. Where that gives nothing, the general code runs.
import type * as js from 'estree';
import { placed } from '../../emit/names.ts';
import { constant } from '../../ir/constants.ts';
import { Type, UNKNOWN } from '../../ir/facts.ts';
import { branch, letOf, native, newCell, newTemp, reading, runtimeCall } from '../../ir/make.ts';
import { Effect, type Instruction, type Let, type Linker, type Operand, type Program } from '../../ir/nodes.ts';
import { modifiers1, modifiers2 } from '../../ir/primitives.ts';
import { usageOf } from '../../ir/usage.ts';
import { mapBodies, operandsOf, walk } from '../../ir/walk.ts';
import type { Lowered } from '../../lower/index.ts';
import type { Region } from '../../lower/regions.ts';
import { proceduresInUse } from '../../optimize/fields.ts';
import { widenedSteps } from '../../optimize/widening/each.ts';
import { Unsupported, type Site } from '../graph/nodes.ts';
import { Budget, type Limits } from './budget.ts';
import { Calls } from './calls.ts';
import { LikelyTypes } from './likely.ts';
import { showType } from './types.ts';
import { mayGain } from './worth.ts';
import type { Written } from './write.ts';

/** What became of a region, for `explain`. */
export type Note = readonly [Site, string];

class Placer {
  readonly notes: Note[] = [];
  private readonly types: LikelyTypes;
  private readonly calls: Calls;
  private readonly starts: Map<Instruction, Region>;
  private readonly uses: Int32Array;

  constructor(
    private readonly program: Program,
    regions: readonly Region[],
    effort: Limits,
  ) {
    this.types = new LikelyTypes(program, regions, new Budget(effort));
    this.calls = new Calls(this.types);
    this.starts = new Map(regions.map((region) => [region.start, region]));
    this.uses = usageOf(program).uses;
  }

  /** The region that starts here, and each that follows at once and alone reads the result of an Each before it. */
  private chainAt(body: readonly Instruction[], start: number): Region[] {
    const first = this.starts.get(body[start]);
    if (!first) return [];
    const end = body.indexOf(first.end, start);
    const next = this.starts.get(body[end + 1]);
    const { target } = first.end;
    if (first.glyph !== '¨' || next?.x !== target || !'¨´'.includes(next.glyph)) return [first];
    let others = this.uses[target.id];
    walk(body.slice(end + 1, body.indexOf(next.end, end)), (each) => {
      others -= operandsOf(each).filter((operand) => operand === target).length;
    });
    return !others ? [first, ...this.chainAt(body, end + 1)] : [first];
  }

  private trace(chain: readonly Region[]): Written | undefined {
    const [{ source, f, glyph }] = chain;
    const site = { source, at: f.at };
    const subject = glyph === '𝕊' ? (f.variable?.spelling ?? 'The block') : glyph;
    const nest = this.calls.nestFor(chain);
    if (nest instanceof Unsupported) {
      if (chain.length === 1 && (glyph !== '𝕊' || f.variable))
        this.notes.push([site, `${subject} stays with the runtime: ${nest.message}`]);
      return undefined;
    }
    const types = nest.inputs.map(({ parameter, type }) => `${parameter.label} is ${showType(type)}`);
    this.notes.push([site, `${subject} is a nest if ${types.join(', and ')}`]);
    return nest;
  }

  /** `general` is the code of a chain, which ends with the copies of its result. */
  private guarded(nest: Written, { f, glyph }: Region, general: Instruction[], { end, items }: Region): Instruction[] {
    const { program } = this;
    const reads: Let[] = [];
    const args = nest.inputs.map(({ place }): Operand => {
      if (place.kind !== 'cell') return place;
      return reads[reads.push(letOf(newTemp(program), reading(place))) - 1].target;
    });
    const stem = modifiers1[glyph] ?? modifiers2[glyph] ?? f.variable?.spelling ?? 'block';
    const name = `${stem}Nest`;
    const code = (module: Linker): js.Identifier =>
      module.hoist(glyph === '𝕊' && f.variable ? name : placed(name, f.at), nest.link(module), nest.link);
    const [tried, found] = [newTemp(program, { ...UNKNOWN, types: Type.Any | Type.Nothing }), newTemp(program)];
    const ends = items ?? [end];
    const cells = ends.map(() => newCell(program, 'result', 'result'));
    const sets = (values: readonly Operand[]): Instruction[] =>
      values.map((value, k) => ({ kind: 'set', cell: cells[k], value }));
    const parts = items?.map((_, k) => letOf(newTemp(program), runtimeCall('item', [found, constant(k)])));
    return [
      ...reads,
      letOf(tried, { kind: 'runtime', name, effect: Effect.None, args, code }, f.at),
      ...cells.map((cell): Instruction => ({ kind: 'declare', cell })),
      ...branch(
        program,
        native('isNothing', tried),
        [...general.slice(0, -ends.length), ...sets(ends.map(({ operation }) => operation.args[0]))],
        [letOf(found, native('copy', tried)), ...(parts ?? []), ...sets(parts?.map(({ target }) => target) ?? [found])],
      ),
      ...ends.map(({ target }, k) => letOf(target, reading(cells[k]))),
    ];
  }

  private forget(code: readonly Instruction[]): void {
    walk(code, (each) => {
      this.starts.delete(each);
      if (each.kind === 'let' && each.operation.kind === 'closure') this.forget(each.operation.procedure.body);
    });
  }

  /** The code that replaces the longest chain from here that can be a nest, and the position of its end. */
  private nestAt(body: readonly Instruction[], start: number): [Instruction[], number] | undefined {
    const chain = this.types.budget.isSpent ? [] : this.chainAt(body, start);
    const [first] = chain;
    const codeTo = ({ end }: Region): Instruction[] => body.slice(start + 1, body.indexOf(end, start) + 1);
    const widened =
      first && '¨⌜'.includes(first.glyph) && widenedSteps(codeTo(first), (f) => this.types.origins.calleeOf(f));
    // A nest among its steps would stop that.
    if (widened) this.forget(widened);
    if (!first || widened || !mayGain(first, this.types)) return undefined;
    for (; chain.length; chain.pop()) {
      const nest = this.trace(chain);
      if (!nest) continue;
      const last = chain[chain.length - 1];
      const general = codeTo(last);
      // It runs only where the nest gives up, which is no place for nests of its inner loops.
      this.forget(general);
      return [this.guarded(nest, first, general, last), start + general.length];
    }
    return undefined;
  }

  rewrite(body: Instruction[]): Instruction[] {
    const out: Instruction[] = [];
    for (let i = 0; i < body.length; i++) {
      const [code, end] = this.nestAt(body, i) ?? [[body[i]], i];
      if (end === i) mapBodies(body[i], (inner) => this.rewrite(inner));
      out.push(...code);
      i = end;
    }
    return out;
  }
}

export const Effort = {
  /** Someone is waiting for the program to start. */
  Running: [25_000, 100_000],
  Building: [400_000, 3_000_000],
} as const;

/** Adds the nests to a program that has just been lowered. */
export function addNests(program: Lowered, effort: Limits = Effort.Running): Note[] {
  // They hold the syntax tree, which is not needed again.
  const regions = program.regions.splice(0);
  if (!regions.length || program.large) return [];
  const placer = new Placer(program, regions, effort);
  for (const procedure of proceduresInUse(program)) procedure.body = placer.rewrite(procedure.body);
  return placer.notes;
}
