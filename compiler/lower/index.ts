// Lowering: the syntax tree to IR. It evaluates at compile time whatever concerns the make-up of functions,
// so that trains, combinators and known blocks leave only the calls that they would make.
import type { Fn, Value } from '../../runtime/values/types.ts';
import type { Probes } from '../emit/probes.ts';
import { NO_VALUE } from '../ir/constants.ts';
import type { Operand, Procedure, Temp } from '../ir/nodes.ts';
import { WHOLE, type Signatures, type TypedProgram } from '../signatures/types.ts';
import type { SourceFile } from '../syntax/source.ts';
import type { Body, Name, Scope } from '../syntax/tree.ts';
import { runStatements } from './bodies.ts';
import { Builder, type Unit } from './builder.ts';
import { Exporter } from './exports.ts';
import type { Known } from './known.ts';
import type { Region } from './regions.ts';
import { lowerImported } from './sharing.ts';
import { define, enterScope, makeNamespace } from './variables.ts';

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
  /** If it is an excerpt, the exports that its statements define. */
  readonly fields?: Name[];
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
  /** As much of a file as the `•Import` at this position needs, if the rest can be left out. */
  excerpt(path: string, from: SourceFile, at: string): ParsedFile | undefined;
  /** Is told that the file at `from` imports another, or only an excerpt of that. */
  connect(from: string | undefined, path: string, whole: boolean): void;
  /** The number of a file that was loaded, among the program's imports. */
  indexOf(path: string): number;
  /** How the program's module names a JavaScript file that the file at `from` imports. */
  specifierOf(path: string, from: string | undefined): string;
}

export interface LowerOptions {
  readonly optimize: boolean;
  readonly dialect?: Dialect;
  readonly probes?: Probes;
  /** Without one, every `•Import` happens at run time. */
  readonly importer?: Importer;
  readonly signatures?: Signatures;
  /** The program shares evaluations of files with others, and its first file is a module's or else an import. */
  readonly shares?: 'module' | 'import';
  readonly params?: readonly string[];
  /** The exports that are loop nests, and so need no code here. */
  readonly nested?: Pick<ReadonlySet<string>, 'has'>;
}

export interface Lowered extends TypedProgram {
  readonly regions: Region[];
}

/** A file with more has few copies of any block. */
const LONG = 3000;
/** A file with more is not inlined or fused. */
const MAX_OPERATIONS = 50_000;

/** The procedure that runs a file. Its parameters are `script` alone, or one for each of the file's. */
export function lowerFile(
  b: Builder,
  file: ParsedFile,
  script: Operand,
  params: Temp[],
  certain: boolean,
  exporter?: Exporter,
): Procedure {
  const { source, path, body, outer, size, operations } = file;
  const unit: Unit = { source, path, script, certain, long: operations > LONG, system: new Map() };
  b.options.probes?.addBody(source, body);
  b.large ||= operations > MAX_OPERATIONS;
  b.keepsSource ||= ['source', 'bqn', 'rebqn'].some((key) => file.system.has(key));
  const lower = (): Known => {
    unit.start = b.reserve();
    const given = enterScope(b, outer);
    for (const [i, variable] of [...outer.variables.values()].entries()) define(b, variable, params[i], given);
    const environment = enterScope(b, body.scope as Scope, given);
    if (exporter) return exporter.lower(body, environment);
    if (!file.fields) return lowerImported(b, body, environment);
    runStatements(b, body, environment);
    return makeNamespace(b, environment, file.fields);
  };
  return b.procedure(params, body.at, lower, { unit, once: !outer.variables.size, weight: { tokens: size } });
}

export function lower(file: ParsedFile, options: LowerOptions): Lowered {
  const { signatures = new Map() } = options;
  const b = new Builder(options);
  const script = b.temp('script', NO_VALUE, true);
  b.prelude.push({ kind: 'let', target: script, operation: { kind: 'script', args: [] }, at: '' });
  const params = [...file.outer.variables.values()].map(({ spelling }) => b.temp(spelling));
  // A module has the command line for its arguments, so a file that reads them is evaluated as one that is given some.
  const offers =
    options.shares === 'module' && !options.params && !file.system.has('args') && !file.system.has('state');
  const exporter = new Exporter(b, signatures, offers);
  const main = lowerFile(b, file, script, params, true, options.shares === 'import' ? undefined : exporter);
  b.finish();
  const { exposed, entries } = exporter;
  const { prelude, large, ids, regions } = b;
  const offering = exporter.offered ? script : undefined;
  return { prelude, main, exposed: exposed.get(WHOLE) ?? exposed, signatures, entries, large, ids, offering, regions };
}
