// Finding the likely type of any value of a program, from those that it is computed from. A primitive's is found by
// tracing it, so the rules for shapes are those of the nests themselves.
import { item } from '../../../runtime/arrays/elements.ts';
import { codePointOf, isArray, isText, type Value as Literal } from '../../../runtime/values/types.ts';
import { Type, UNKNOWN } from '../../ir/facts.ts';
import type { Cell, Operand, Operation, Program, Temp } from '../../ir/nodes.ts';
import { rowOf } from '../../ir/operations.ts';
import { functions } from '../../ir/primitives.ts';
import type { Region } from '../../lower/regions.ts';
import { isScalarFunction } from '../../optimize/formula/index.ts';
import { Unsupported, type Site } from '../graph/nodes.ts';
import { apply } from '../trace/apply.ts';
import { unlessStopped } from '../trace/tracer.ts';
import type { Value } from '../trace/values.ts';
import type { Budget } from './budget.ts';
import { ruleFor } from './helpers.ts';
import { Converter } from './known.ts';
import { Origins } from './origins.ts';
import { Attempt, Speculator } from './speculator.ts';
import { arrayOf, itemOf, listOf, loosened, merged, NUMBER, STRING, typeOf, valueLike, type Found } from './types.ts';

const GLYPHS = new Map(Object.entries(functions).flatMap(([glyph, names]) => names.map((name) => [name, glyph])));

/** How far back one value is followed, and how many are looked at in all. */
const MAX_DEPTH = 200;
const MAX_VISITS = 20_000;

function typeOfLiteral(x: Literal | undefined): Found {
  if (typeof x === 'number') return { kind: 'atom', text: false, value: x };
  if (typeof x === 'string') return { kind: 'atom', text: true, value: codePointOf(x) };
  if (!isArray(x)) return undefined;
  if (isText(x)) return { ...STRING, shape: x.shape };
  return listOf(Array.from({ length: x.size }, (_, i) => typeOfLiteral(item(x, i))));
}

export class LikelyTypes {
  readonly origins: Origins;
  private readonly found = new Map<Operand | Cell, Found>();
  private readonly regions: ReadonlyMap<Operand, Region>;
  private readonly site: Site;
  private readonly results = new Map<string, Found>();
  /** The places whose types are being sought, and whether each was asked for before it had one. */
  private readonly open = new Map<Operand | Cell, boolean>();
  private visits = 0;

  constructor(
    program: Program,
    regions: readonly Region[],
    readonly budget: Budget,
  ) {
    this.origins = new Origins(program);
    this.regions = new Map(regions.map((region) => [region.end.target, region]));
    this.site = program.main;
  }

  private traced(run: (t: Speculator) => Value): Found {
    const t = new Speculator(new Attempt(this.site));
    try {
      return this.budget.spend(t.graph, () => unlessStopped(() => typeOf(t.graph, run(t))));
    } catch (error) {
      if (error instanceof Unsupported) return undefined;
      throw error;
    }
  }

  private forgetFrom(position: number): void {
    for (const stale of [...this.found.keys()].slice(position)) this.found.delete(stale);
  }

  /** The type of a place that is given these values. The later ones may be computed from the first. */
  private ofAny(place: Operand | Cell, values: readonly Operand[]): Found {
    const given = values.filter((value) => value.kind !== 'constant' || value.value !== undefined);
    const first = given[0] && this.of(given[0]);
    if (given.length < 2) return first;
    this.found.set(place, first);
    const { size } = this.found;
    const all = given.map((value) => this.of(value));
    const type = all.includes(undefined) ? loosened(all.reduce(merged)) : all.reduce(merged);
    if (JSON.stringify(type) !== JSON.stringify(first)) this.forgetFrom(size);
    return type;
  }

  private ofPrimitive(glyph: string, args: readonly Found[], table = false): Found {
    const { site } = this;
    // An argument of no known type is taken for a number, unless the result would have its elements or its shape.
    if (!args.at(-1) && glyph !== '↕' && !(args[0]?.kind === 'array' && isScalarFunction(functions[glyph][1])))
      return undefined;
    const call = (t: Speculator): Value => {
      const [right, left] = args.map((type) => valueLike(t.graph, type)).reverse();
      const f: Value = { kind: 'primitive', glyph, site };
      return apply(t, table ? { kind: 'derived', glyph: '⌜', f, site } : f, right, left);
    };
    const key = JSON.stringify([glyph, table, args]);
    if (!this.results.has(key)) this.results.set(key, this.traced(call));
    return this.results.get(key);
  }

  /** The result of `↕` or `⥊`, whose left argument alone tells its rank. */
  private byLeft(glyph: string, w: Found): Found {
    const type = this.ofPrimitive(glyph, [w, arrayOf(NUMBER, glyph === '↕' && w?.kind === 'array' ? w.shape[0] : 1)]);
    return type?.kind === 'array' ? { kind: 'array', shape: type.shape } : undefined;
  }

  private ofNamed(operation: Operation & { name: string }): Found {
    const { name, args } = operation;
    const typeAt = (position: number): Found => args.at(position) && this.of(args.at(position) as Operand);
    if (name === 'finish' || name === 'eachConstant') {
      const frame = typeAt(1);
      const item = name === 'finish' ? this.ofAny(args[0], this.origins.into(args[0])) : typeAt(0);
      return { kind: 'array', shape: frame?.kind === 'array' && frame.shape.length ? frame.shape : [undefined], item };
    }
    if (name === 'tableOf' && args[0].kind === 'link')
      return this.ofPrimitive(GLYPHS.get(args[0].name) as string, [typeAt(1), typeAt(2)], true);
    const glyph = GLYPHS.get(name);
    const traced =
      glyph &&
      this.ofPrimitive(
        glyph,
        args.map((_, k) => typeAt(k)),
      );
    if (traced) return traced;
    if (name === 'windows' || name === 'reshape') return this.byLeft(glyph as string, typeAt(0));
    const rule = ruleFor(name);
    if (rule) return rule(typeAt);
    const { types, elements, rank } = rowOf(operation).facts?.(UNKNOWN, UNKNOWN, UNKNOWN) ?? UNKNOWN;
    return types === Type.Number ? NUMBER : elements === Type.Number ? arrayOf(NUMBER, rank) : undefined;
  }

  private ofRegion(region: Region): Found {
    return this.traced((t) =>
      apply(t, ...new Converter(t, (place) => valueLike(t.graph, this.of(place))).call(region)),
    );
  }

  private find(place: Operand | Cell): Found {
    const { origins } = this;
    if (place.kind === 'constant') return typeOfLiteral(place.value);
    const operation = place.kind === 'cell' ? undefined : origins.definitions.get(place)?.operation;
    if (!operation) return this.ofAny(place, origins.into(place));
    if (operation.kind === 'get') return this.of(operation.cell);
    const sources = origins.sourcesOf(operation);
    if (sources.length) {
      const region = this.regions.get(place as Operand);
      const type = this.ofAny(place, sources);
      const vague = !type || (type.kind === 'array' && (!type.item || region?.glyph !== '¨'));
      return (region && region.glyph !== '𝕊' && vague && this.ofRegion(region)) || type;
    }
    const [first] = operation.args;
    if (operation.kind === 'field')
      return operation.index === undefined ? undefined : itemOf(this.of(first), operation.index);
    if (operation.kind === 'list') {
      const list = listOf(operation.args.map((arg) => this.of(arg)));
      return operation.merge ? this.ofPrimitive('>', [list]) : list;
    }
    if (operation.kind !== 'call') return 'name' in operation ? this.ofNamed(operation) : undefined;
    const f = first.kind === 'link' ? first : origins.makerOf(first);
    // Data gives itself.
    return (f && 'name' in f ? ruleFor(f.name)?.(() => undefined) : undefined) ?? this.of(first);
  }

  /** Another place with the likely type of this one. */
  standIn(place: Temp): Temp {
    const other = { ...place };
    this.found.set(other, this.of(place));
    return other;
  }

  isOperation(place: Operand | Cell): boolean {
    return place.kind !== 'cell' && this.origins.madeAs(place).facts.types === Type.Operation;
  }

  of(place: Operand | Cell): Found {
    if (!this.found.has(place) && this.open.size < MAX_DEPTH && ++this.visits < MAX_VISITS) {
      const { size } = this.found.set(place, undefined);
      this.open.set(place, false);
      const type = this.find(place);
      // What was found for want of this type would have been better with it.
      if (type && this.open.get(place)) this.forgetFrom(size);
      this.open.delete(place);
      this.found.set(place, type);
    } else if (this.open.has(place) && !this.found.get(place)) this.open.set(place, true);
    return this.found.get(place);
  }
}
