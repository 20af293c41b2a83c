// Loop nests: the exports with signatures that are compiled to plain loops, and why any other is not.
// trace/ runs each on symbolic arguments, passes/ decide what is stored and what shares a loop, and print/ writes it.
import type * as js from 'estree';
import { normalizeName } from '../../runtime/values/namespaces.ts';
import { warningAt } from '../diagnostics.ts';
import * as b from '../emit/builders.ts';
import type { ModuleWriter } from '../emit/module.ts';
import { markPure } from '../emit/print.ts';
import type { Linker } from '../ir/nodes.ts';
import type { ParsedFile } from '../lower/index.ts';
import { type CompileOptions, type Warning } from '../options.ts';
import { signatureOf, WHOLE, type DeclaredFunction, type Signature, type Signatures } from '../signatures/types.ts';
import { recovering, reject } from '../syntax/source.ts';
import { Graph, Unsupported, type Node, type Site } from './graph/nodes.ts';
import { ignoresLeft, misfitOfPath, misfitOfValue } from './misfits.ts';
import { optimizePath } from './passes/index.ts';
import { NOWHERE, topScope } from './print/functions.ts';
import { Writer } from './print/statements.ts';
import { read, traceExport, traceFile, Tracer, type Path, type Program, type Slot } from './trace/index.ts';

export interface Nest {
  /** As errors call it. */
  readonly name: string;
  readonly site: Site;
  readonly params: readonly Node[];
  readonly path: Path;
  /** The class of its result, if that is a typed array. */
  readonly into?: string;
}

/** Why something is left to the runtime. */
export interface Refusal {
  readonly reason: string;
  readonly site: Site;
}

export interface Nests {
  /** By the spelling of the export. */
  readonly compiled: ReadonlyMap<string, Nest>;
  readonly refused: ReadonlyMap<string, Refusal>;
  /** The first statement that has to run when the module loads, if one has. */
  readonly mustRun?: Refusal;
  /** Nothing has, and every export is a nest. */
  readonly bare: boolean;
  readonly simd: boolean;
  readonly warnings: readonly Warning[];
}

const NO_NESTS: Nests = { compiled: new Map(), refused: new Map(), bare: false, simd: false, warnings: [] };

const MAX_STATEMENTS = 3000;

/** The function, as JavaScript calls it. One whose result is a typed array is made by a call that adds its `into`. */
function writeNest(
  { name, site, params, path, into }: Nest,
  id: js.Identifier,
  module: Linker & Partial<Pick<ModuleWriter, 'locationOf'>>,
  simd: boolean,
): js.Statement {
  const scope = topScope(module, MAX_STATEMENTS);
  const names = params.map((param) => {
    const given = scope.newName(param.label as string);
    scope.name(param, given);
    return given;
  });
  const spare = into ? scope.newName('spare') : undefined;
  const body = b.block(
    new Writer(module, scope, { kernelName: simd ? id.name : undefined, spare, self: id }).path(path),
  );
  // Its statements belong to no one line, so a source map has only its start.
  const parts = { id, params: names, body, loc: module.locationOf?.(site.source, site.at) };
  if (!into || !spare) return { type: 'FunctionDeclaration', ...parts };
  const make = b.arrow([spare], { type: 'FunctionExpression', ...parts });
  return b.declare('const', id, markPure(b.call(module.runtime('withInto'), b.string(name), b.id(into), make)));
}

/** Declares each nest at the top of the module, and gives their names by the spellings of their exports. */
export function writeNests({ compiled, simd }: Nests, module: ModuleWriter): Map<string, js.Identifier> {
  const ids = new Map([...compiled.keys()].map((spelling) => [spelling, b.id(module.names.add(spelling || 'main'))]));
  for (const [spelling, id] of ids) module.hoisted.push(writeNest(compiled.get(spelling) as Nest, id, module, simd));
  return ids;
}

/** How many of its loops have a SIMD kernel. */
export function kernelsIn(nest: Nest): number {
  const helpers: string[] = [];
  writeNest(nest, b.id('nest'), { ...NOWHERE, runtime: (name) => b.id(helpers[helpers.push(name) - 1]) }, true);
  return helpers.filter((name) => name === 'kernelFrom').length;
}

const UNREAD = 'which the block never reads. If that is meant, give it a header such as ·𝕊x:';
const IDLE =
  'has no effect on a list, even one of lists. For a table, give the argument a Tensor type, or merge it with >';

/** Each signature is traced whether or not it is to `optimize`, so that those which can never hold are refused alike. */
export function compileNests(
  file: ParsedFile,
  signatures: Signatures,
  { optimize = true, simd = true }: Pick<CompileOptions, 'optimize' | 'simd'>,
  hooks: Pick<Program, 'importer' | 'entered'> = {},
): Nests {
  if (!signatures.size || file.outer.variables.size) return NO_NESTS;
  const { source, body } = file;
  const graph = new Graph();
  const program: Program = { graph, simd, ...hooks, imported: new Map(), lostFill: false };
  const whole = traceFile(new Tracer(program, { source, at: body.at }), file);
  const [compiled, refused] = [new Map<string, Nest>(), new Map<string, Refusal>()];
  const warnings: Warning[] = [];
  /** By place, the warning for a primitive that has had no effect in any case so far. */
  const idle = new Map<string, Warning | undefined>();
  program.reshaping = (glyph, site, none) => {
    const [at] = site.at.split(' ');
    if (site.source === source && (!none || !idle.has(at)))
      idle.set(at, none ? warningAt(source, at, `${glyph} ${IDLE}`) : undefined);
  };

  function compile(spelling: string, { type, into, at }: Signature, site: Site): void {
    const refuse = (misfit: string | undefined): unknown =>
      misfit && reject(source, at, `${signatureOf(spelling)} can never hold: ${misfit}`);
    const value = read(whole);
    const f =
      spelling === WHOLE || value.kind !== 'namespace'
        ? value
        : read(value.fields.get(normalizeName(spelling)) as Slot);
    refuse(misfitOfValue(program, f, type, site));
    if (type.kind !== 'function') return;
    if (ignoresLeft(f, type))
      warnings.push(warningAt(source, at, `${signatureOf(spelling)} gives ${type.params[0].name} as 𝕨, ${UNREAD}`));
    const name = spelling || 'The default export';
    const params = type.params.map((param): Node =>
      Object.assign(graph.unique({ kind: 'parameter', name: param.name }, [], undefined), { label: param.name }),
    );
    function attempt(groups: Program['groups']): void {
      program.groups = groups;
      const path = traceExport(program, name, f, type as DeclaredFunction, params, site);
      refuse(misfitOfPath(path));
      if (!optimize) return;
      const nest = { name, site, params, into, path: optimizePath(path) };
      writeNest(nest, b.id('nest'), NOWHERE, false);
      compiled.set(spelling, nest);
    }
    try {
      attempt(undefined);
    } catch (error) {
      // As filters, groups cost nothing where each is only folded, and cannot be had otherwise.
      if (!(error instanceof Unsupported) || !program.groups || !optimize) throw error;
      graph.renewBudget();
      attempt('placed');
    }
  }

  for (const [spelling, signature] of signatures) {
    const exported = body.scope?.exports?.find(({ key }) => key === normalizeName(spelling));
    const site = { source, at: (exported ?? body.statements[body.statements.length - 1]).at };
    try {
      graph.renewBudget();
      recovering(source, () => compile(spelling, signature, site));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      if (signature.type.kind === 'function')
        refused.set(spelling, { reason: error.message, site: error.site ?? site });
    }
  }
  for (const warning of idle.values()) if (warning) warnings.push(warning);
  if (!optimize || !(compiled.size + refused.size)) return { ...NO_NESTS, warnings };
  // Each of them is known to be writable.
  graph.renewBudget(Infinity);
  const { mustRun } = program;
  return {
    compiled,
    refused,
    bare: !mustRun && compiled.size === (body.scope?.exports?.length ?? 1),
    simd,
    mustRun: mustRun && { reason: mustRun.reason, site: mustRun.site ?? { source, at: body.at } },
    warnings,
  };
}
