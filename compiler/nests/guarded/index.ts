// Loop nests in code that has no signature. A mapping whose operand can be traced gets a function that tests the types of
// its inputs and runs the loops. Where that gives nothing, the general code runs.
import type * as js from 'estree';
import { Type, UNKNOWN } from '../../ir/facts.ts';
import { branch, letOf, native, newCell, newTemp, reading } from '../../ir/make.ts';
import { Effect, type Instruction, type Let, type Linker, type Operand, type Program } from '../../ir/nodes.ts';
import { modifiers1 } from '../../ir/primitives.ts';
import { mapBodies, operandsOf, walk } from '../../ir/walk.ts';
import type { Lowered } from '../../lower/index.ts';
import type { Mapping } from '../../lower/known.ts';
import { Unsupported, type Site } from '../graph/nodes.ts';
import { Budget } from './speculator.ts';
import { dropUnreadFields } from '../../optimize/fields.ts';
import { findLive } from '../../optimize/dead-code.ts';
import { traceMappings } from './attempt.ts';
import { LikelyTypes } from './likely.ts';
import { showType } from './types.ts';
import { mayGain } from './worth.ts';
import { writeGuarded, type Traced } from './write.ts';

/** What became of a mapping, for `explain`. */
export type Note = readonly [Site, string];

/** As `walk`, and into closures too. */
function walkAll(body: readonly Instruction[], visit: (instruction: Instruction) => void): void {
  walk(body, (each) => {
    visit(each);
    if (each.kind === 'let' && each.operation.kind === 'closure') walkAll(each.operation.procedure.body, visit);
  });
}

function countUses(body: readonly Instruction[], uses = new Map<Operand, number>()): Map<Operand, number> {
  walkAll(body, (each) => operandsOf(each).forEach((operand) => uses.set(operand, (uses.get(operand) ?? 0) + 1)));
  return uses;
}

class Placer {
  readonly notes: Note[] = [];
  private readonly types: LikelyTypes;
  private readonly starts: Map<Instruction, Mapping>;
  private readonly uses: ReadonlyMap<Operand, number>;

  constructor(
    private readonly program: Program,
    mappings: readonly Mapping[],
  ) {
    this.types = new LikelyTypes(program, mappings, new Budget());
    this.starts = new Map(mappings.map((mapping) => [mapping.start, mapping]));
    this.uses = countUses(program.main.body, countUses(program.prelude));
  }

  /** The mapping that starts here, and each that follows at once and alone reads the result of an Each before it. */
  private chainAt(body: readonly Instruction[], start: number): Mapping[] {
    const first = this.starts.get(body[start]);
    if (!first) return [];
    const end = body.indexOf(first.end, start);
    const next = this.starts.get(body[end + 1]);
    const { target } = first.end;
    if (first.form.form.glyph !== '¨' || next?.x !== target || !'¨´'.includes(next.form.form.glyph)) return [first];
    const alone = countUses(body.slice(end + 1, body.indexOf(next.end, end))).get(target) === this.uses.get(target);
    return alone ? [first, ...this.chainAt(body, end + 1)] : [first];
  }

  private trace(chain: readonly Mapping[]): Traced | undefined {
    const [{ source, form }] = chain;
    const site = { source, at: form.at };
    try {
      const traced = traceMappings(chain, this.types);
      const types = traced.guard.inputs.map(({ parameter, type }) => `${parameter.label} is ${showType(type)}`);
      this.notes.push([site, `${form.form.glyph} is a nest if ${types.join(', and ')}`]);
      return traced;
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      if (chain.length === 1) this.notes.push([site, `${form.form.glyph} stays with the runtime: ${error.message}`]);
      return undefined;
    }
  }

  /** `general` gives the result as the argument of `end`. */
  private guarded(traced: Traced, { form }: Mapping, general: Instruction[], end: Let): Instruction[] {
    const { program } = this;
    const reads: Let[] = [];
    const args = traced.guard.inputs.map(({ place }): Operand => {
      if (place.kind !== 'cell') return place;
      return reads[reads.push(letOf(newTemp(program), reading(place))) - 1].target;
    });
    const stem = modifiers1[form.form.glyph] ?? 'rank';
    const name = `${stem}Nest`;
    const code = (module: Linker): js.Identifier => module.hoist(name, writeGuarded(traced, stem, module), traced);
    const [tried, found] = [newTemp(program, { ...UNKNOWN, types: Type.Any | Type.Nothing }), newTemp(program)];
    const cell = newCell(program, 'result', 'result');
    const set = (value: Operand): Instruction => ({ kind: 'set', cell, value });
    return [
      ...reads,
      letOf(tried, { kind: 'runtime', name, effect: Effect.None, args, code }, form.at),
      { kind: 'declare', cell },
      ...branch(
        program,
        native('isNothing', tried),
        [...general, set(end.operation.args[0])],
        [letOf(found, native('copy', tried)), set(found)],
      ),
      letOf(end.target, reading(cell)),
    ];
  }

  /** The code that replaces the longest chain from here that can be a nest, and the position of its end. */
  private nestAt(body: readonly Instruction[], start: number): [Instruction[], number] | undefined {
    const chain = this.types.budget.isSpent ? [] : this.chainAt(body, start);
    const [first] = chain;
    const codeTo = ({ end }: Mapping): Instruction[] => body.slice(start + 1, body.indexOf(end, start));
    if (!first || !mayGain(first, first.x.kind === 'lazy' ? undefined : this.types.of(first.x), codeTo(first)))
      return undefined;
    for (; chain.length; chain.pop()) {
      const traced = this.trace(chain);
      if (!traced) continue;
      const last = chain[chain.length - 1];
      const general = codeTo(last);
      // It runs only where the nest gives up, which is no place for nests of its inner loops.
      walkAll(general, (each) => this.starts.delete(each));
      return [this.guarded(traced, first, general, last.end), start + general.length + 1];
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

/** Adds the nests to a program that has just been lowered. */
export function addNests(program: Lowered): Note[] {
  // They hold the syntax tree, which is not needed again.
  const mappings = program.mappings.splice(0);
  if (!mappings.length || program.large) return [];
  dropUnreadFields(program);
  const placer = new Placer(program, mappings);
  for (const procedure of findLive(program).procedures) procedure.body = placer.rewrite(procedure.body);
  return placer.notes;
}
