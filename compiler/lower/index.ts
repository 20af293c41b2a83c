// Lowering: the syntax tree to IR. It evaluates at compile time whatever concerns the make-up of functions,
// so that trains, combinators and known blocks leave only the calls that they would make.
import type { Fn, Value } from '../../runtime/values/types.ts';
import { NO_VALUE } from '../ir/constants.ts';
import type { Exposed, Operand, Procedure, Program, Temp } from '../ir/nodes.ts';
import { functions } from '../ir/primitives.ts';
import type { SourceFile } from '../syntax/source.ts';
import { Role, type Body, type Scope } from '../syntax/tree.ts';
import { takes } from './blocks.ts';
import { lowerStatements } from './bodies.ts';
import { Builder, type Unit } from './builder.ts';
import { glyphOf, hasForm, type Environment, type Known } from './known.ts';
import { exportedValue } from './values.ts';
import { define, enterScope, read } from './variables.ts';

export interface ParsedFile {
  readonly source: SourceFile;
  /** Absolute, if it has one. */
  readonly path: string | undefined;
  readonly body: Body;
  /** The scope of the parameters. */
  readonly outer: Scope;
  /** The system values that it names. */
  readonly system: ReadonlySet<string>;
  /** The number of its tokens. */
  readonly size: number;
  /** The number of those that are functions or modifiers. */
  readonly operations: number;
}

/** The language as `•ReBQN` may change it. */
export interface Dialect {
  readonly primitives?: ReadonlyMap<string, Fn>;
  /** The system values that exist, by normalised name; undefined stands for the standard one. */
  readonly system?: ReadonlyMap<string, Value | undefined>;
}

export interface Importer {
  /** The absolute path of a file that the file at `from` imports; undefined where the host has no files. */
  resolve(path: string, from: string | undefined): string | undefined;
  load(path: string): ParsedFile;
  /** The number of a file that was loaded, among the program's imports. */
  indexOf(path: string): number;
}

export interface LowerOptions {
  readonly optimize: boolean;
  readonly dialect?: Dialect;
  /** Without one, every `•Import` happens at run time. */
  readonly importer?: Importer;
}

/** A file with more is not inlined or fused. */
const MAX_OPERATIONS = 50_000;

type Observer = (result: Known, environment: Environment) => Known;

/** The procedure that runs a file. Its parameters are `script` alone, or one for each of the file's. */
export function lowerFile(
  b: Builder,
  file: ParsedFile,
  script: Operand,
  params: Temp[],
  certain: boolean,
  observe?: Observer,
): Procedure {
  const { source, path, body, outer, size, operations } = file;
  const unit: Unit = { source, path, script, certain, system: new Map() };
  b.large ||= operations > MAX_OPERATIONS;
  b.keepsSource ||= ['source', 'bqn', 'rebqn'].some((key) => file.system.has(key));
  const lower = (): Known => {
    unit.start = b.reserve();
    const given = enterScope(b, outer);
    for (const [i, variable] of [...outer.variables.values()].entries()) define(b, variable, params[i], given);
    const environment = enterScope(b, body.scope as Scope, given);
    const result = lowerStatements(b, body, environment);
    return observe ? observe(result, environment) : result;
  };
  return b.procedure(params, body.at, lower, { unit, once: !outer.variables.size, weight: { tokens: size } });
}

/** What can be told of a value that JavaScript will see. */
function expose(b: Builder, known: Known, at: string): Exposed {
  const value = exportedValue(b, known);
  if (known.kind !== 'lazy' || hasForm(known, 'list')) return { value, at };
  const { procedures } = known;
  if (!hasForm(known, 'block')) {
    const glyph = glyphOf(known);
    return glyph && !(glyph in functions) ? { value, at } : { value, at, role: 'function', ...procedures };
  }
  const { node, operands } = known.form;
  if (node.role !== Role.Function && !operands) {
    return node.immediate
      ? { value, at }
      : { value, at, role: node.role === Role.Modifier1 ? 'modifier1' : 'modifier2' };
  }
  const [monadic, dyadic] = (['monadic', 'dyadic'] as const).map(
    (valence) => takes(node, valence) && procedures[valence],
  );
  return { value, at, role: 'function', monadic, dyadic };
}

export function lower(file: ParsedFile, options: LowerOptions): Program {
  const b = new Builder(options);
  const script = b.temp('script', NO_VALUE, true);
  b.prelude.push({ kind: 'let', target: script, operation: { kind: 'script', args: [] }, at: '' });
  const params = [...file.outer.variables.values()].map(({ spelling }) => b.temp(spelling));
  let exposed: Program['exposed'] = new Map();
  const main = lowerFile(b, file, script, params, true, (result, environment) => {
    const { exports } = environment.scope;
    if (exports)
      exposed = new Map(exports.map((name) => [name.spelling, expose(b, read(b, name, environment), name.at)]));
    else exposed = expose(b, result, file.body.statements[file.body.statements.length - 1].at);
    return exportedValue(b, result);
  });
  b.finish();
  return {
    prelude: b.prelude,
    main,
    exposed,

    large: b.large,
    ids: b.ids,
  };
}
