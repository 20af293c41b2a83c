// The values that JavaScript will see. A function with a signature is compiled for that alone, and is no BQN value.
import { constant, NOTHING } from '../ir/constants.ts';
import { Type } from '../ir/facts.ts';
import type { Exposed, Procedure } from '../ir/nodes.ts';
import { functions } from '../ir/primitives.ts';
import { countsOf, factsOfType, WHOLE, type DeclaredFunction, type Signatures } from '../signatures/types.ts';
import { Role, type Body, type Variable } from '../syntax/tree.ts';
import { takes } from './blocks.ts';
import { runStatements } from './bodies.ts';
import type { Builder } from './builder.ts';
import { apply } from './calls.ts';
import { glyphOf, hasForm, mayBeNothing, type Environment, type Known } from './known.ts';
import { makeList } from './patterns.ts';
import { offer } from './sharing.ts';
import { exportedValue } from './values.ts';
import { makeNamespace, read } from './variables.ts';

function roleOf(known: Known): Exposed['role'] {
  if (known.kind !== 'lazy' || hasForm(known, 'list')) return undefined;
  if (!hasForm(known, 'block')) return (glyphOf(known) ?? '+') in functions ? 'function' : undefined;
  const { node, operands } = known.form;
  if (node.role === Role.Function || operands) return 'function';
  return node.immediate ? undefined : node.role === Role.Modifier1 ? 'modifier1' : 'modifier2';
}

/** What can be told of a value. */
function expose(b: Builder, known: Known, at: string): Exposed {
  const value = exportedValue(b, known);
  const role = roleOf(known);
  if (known.kind !== 'lazy' || role !== 'function') return { value, at, role };
  const { procedures } = known;
  if (!hasForm(known, 'block')) return { value, at, role, ...procedures };
  const [monadic, dyadic] = (['monadic', 'dyadic'] as const).map(
    (valence) => takes(known.form.node, valence) && procedures[valence],
  );
  return { value, at, role, monadic, dyadic };
}

/** The call of `f` on the parameters of its signature, with the facts that their checks give them. */
function entryOf(b: Builder, f: Known, type: DeclaredFunction, at: string): Procedure {
  const temps = type.params.map(({ name, type, optional }) => {
    const facts = factsOfType(type);
    return b.temp(name, optional ? { ...facts, types: facts.types | Type.Nothing } : facts);
  });
  function call(count: number): Known {
    const args = temps.slice(0, count).map((temp) => (mayBeNothing(temp) ? b.native('copy', [temp]) : temp));
    if (count === 2) return apply(b, f, args[1], args[0], at);
    return apply(b, f, count > 2 ? makeList(b, args, false, at) : (args[0] ?? constant('\0')), NOTHING, at);
  }
  const callWith = (least: number): Known =>
    least === temps.length
      ? call(least)
      : b.either(
          b.native('isNothing', [temps[least]]),
          () => call(least),
          () => callWith(least + 1),
        );
  return b.procedure(temps, at, () => callWith(countsOf(type)[0]));
}

/** Lowers the statements of a program's first file, and gathers what it gives to JavaScript. */
export class Exporter {
  readonly exposed = new Map<string, Exposed>();
  readonly entries = new Map<string, Procedure>();
  offered = false;

  constructor(
    private readonly b: Builder,
    private readonly signatures: Signatures,
    private readonly offers: boolean,
  ) {}

  private add(name: string, known: Known, at: string): Known {
    const { b } = this;
    const type = this.signatures.get(name)?.type;
    if (b.options.nested?.has(name)) known = constant(0);
    else if (type?.kind === 'function' && roleOf(known) === 'function') {
      const entry = entryOf(b, known, type, at);
      this.entries.set(name, entry);
      known = b.closure(entry, 'entry', name || undefined);
    }
    this.exposed.set(name, expose(b, known, at));
    return known;
  }

  lower(body: Body, environment: Environment): Known {
    const { b } = this;
    const result = runStatements(b, body, environment);
    this.offered = this.offers && offer(b, body, result, environment);
    const { exports } = environment.scope;
    if (!exports) return exportedValue(b, this.add(WHOLE, result, body.statements[body.statements.length - 1].at));
    // Blocks go on seeing the variables' own values.
    const values = new Map(environment.values);
    for (const name of exports)
      values.set(name.variable as Variable, this.add(name.spelling, read(b, name, environment), name.at));
    return makeNamespace(b, { ...environment, values });
  }
}
