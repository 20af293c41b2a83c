// Loop nests: the exports with signatures that are compiled to plain loops, and why any other is not.
// trace/ runs each on symbolic arguments, passes/ decide what is stored and what shares a loop, and print/ writes it.
import type * as js from 'estree';
import { normalizeName } from '../../runtime/values/namespaces.ts';
import * as b from '../emit/builders.ts';
import type { ModuleWriter } from '../emit/module.ts';
import { markPure } from '../emit/print.ts';
import type { Linker } from '../ir/nodes.ts';
import type { ParsedFile } from '../lower/index.ts';
import { WHOLE, type Signatures } from '../signatures/types.ts';
import { Graph, unsupported, Unsupported, type Node, type Site } from './graph/nodes.ts';
import { optimizePath } from './passes/index.ts';
import { NOWHERE, topScope } from './print/functions.ts';
import { Writer } from './print/statements.ts';
import {
  isOperation,
  read,
  traceExport,
  traceFile,
  Tracer,
  type Path,
  type Program,
  type Slot,
} from './trace/index.ts';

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
}

export const NO_NESTS: Nests = { compiled: new Map(), refused: new Map(), bare: false, simd: false };

const MAX_STATEMENTS = 3000;

/** The function, as JavaScript calls it. One whose result is a typed array is made by a call that adds its `into`. */
function writeNest({ name, params, path, into }: Nest, id: js.Identifier, module: Linker, simd: boolean): js.Statement {
  const scope = topScope(module, MAX_STATEMENTS);
  const names = params.map((param) => {
    const given = scope.newName(param.label as string);
    scope.name(param, given);
    return given;
  });
  const spare = into ? scope.newName('spare') : undefined;
  const stem = id.name[0].toLowerCase() + id.name.slice(1);
  const body = b.block(new Writer(module, scope, { kernelName: simd ? `${stem}Kernel` : undefined, spare }).path(path));
  if (!into || !spare) return { type: 'FunctionDeclaration', id, params: names, body };
  const make = b.arrow([spare], { type: 'FunctionExpression', id, params: names, body });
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

export function compileNests(
  file: ParsedFile,
  signatures: Signatures,
  simd: boolean,
  importer?: Program['importer'],
): Nests {
  const typed = [...signatures].flatMap(([spelling, { type, into }]) =>
    type.kind === 'function' ? [{ spelling, type, into }] : [],
  );
  if (!typed.length || file.outer.variables.size) return NO_NESTS;
  const { source, body } = file;
  const graph = new Graph();
  const program: Program = { graph, simd, importer, imported: new Map(), lostFill: false };
  const whole = traceFile(new Tracer(program, { source, at: body.at }), file);
  const [compiled, refused] = [new Map<string, Nest>(), new Map<string, Refusal>()];
  for (const { spelling, type, into } of typed) {
    const key = normalizeName(spelling);
    const site = {
      source,
      at: (body.scope?.exports?.find((name) => name.key === key) ?? body.statements[body.statements.length - 1]).at,
    };
    try {
      graph.renewBudget();
      const value = read(whole);
      const f = spelling === WHOLE || value.kind !== 'namespace' ? value : read(value.fields.get(key) as Slot);
      if (!isOperation(f)) unsupported('it is no function');
      const name = spelling || 'The default export';
      const params = type.params.map((param): Node =>
        Object.assign(graph.unique({ kind: 'parameter', name: param.name }, [], undefined), { label: param.name }),
      );
      const nest = { name, site, params, into, path: optimizePath(traceExport(program, name, f, type, params, site)) };
      writeNest(nest, b.id('nest'), NOWHERE, false);
      compiled.set(spelling, nest);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      refused.set(spelling, { reason: error.message, site: error.site ?? site });
    }
  }
  // Each of them is known to be writable.
  graph.renewBudget(Infinity);
  const { mustRun } = program;
  const bare = !mustRun && compiled.size === (body.scope?.exports?.length ?? 1);
  return {
    compiled,
    refused,
    bare,
    simd,
    mustRun: mustRun && { reason: mustRun.reason, site: mustRun.site ?? { source, at: body.at } },
  };
}
