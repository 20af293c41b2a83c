// A program as an ES module.
import type * as js from 'estree';
import { systemValues } from '../../runtime/system/names.ts';
import type { Source } from '../../runtime/values/errors.ts';
import type { Program } from '../ir/nodes.ts';
import { isInert } from '../ir/walk.ts';
import type { BuildOptions } from '../options.ts';
import { emitConstant } from './constants.ts';
import { exportApart, exporting, exportNests, exportTogether, type Giver, type Nested } from './exports.ts';
import { ModuleWriter, type Target } from './module.ts';
import { usesObjects } from './objects.ts';
import { markPure } from './print.ts';
import * as b from './builders.ts';

export interface ModuleOptions
  extends Pick<Target, 'locationOf'>, Pick<BuildOptions, 'place' | 'alwaysPlaced' | 'helpers' | 'spell'> {
  readonly simd: boolean;
  readonly params?: readonly string[];
  /** The first file's folder, relative to the module's, and its name. */
  readonly folder: string;
  readonly name: string | undefined;
  readonly stamps?: readonly string[];
  /** Those of the JavaScript files that the program imports. */
  readonly specifiers: readonly string[];
  /** Writes what converts the program's value, if it has signatures. */
  giver?(module: ModuleWriter, nests: Nested): Giver;
  /** Writes what gives the value from `•Import` of the first file the form of the program's, if they differ. */
  adapter(module: ModuleWriter): js.Expression[];
  /** Declares the exports that are loop nests. */
  nests(module: ModuleWriter): Nested;
  /** Those are all that there is to the program, so nothing of it need run. */
  readonly bare: boolean;
  /** How errors name a file. */
  fileOf(source: Source): string;
}

const PACKAGES = ['bqn2js/internal/runtime', 'bqn2js/internal/dynamic'];

/** The helpers through which a value with no signature can cross. */
const UNTYPED = ['exportValue', 'exportFunction', 'anyType', 'arrayType'];

const MODULE_URL = b.member({ type: 'MetaProperty', meta: b.id('import'), property: b.id('meta') }, 'url');

/** Whether the module calls a helper that looks at the folder of a source. Bundlers object to a needless `import.meta`. */
function needsFolder({ imports: [runtime, dynamic] }: ModuleWriter): boolean {
  const helpers = Object.entries(systemValues).flatMap(([key, { script, export: name, fields = {} }]) =>
    script && key !== 'args' && key !== 'name' ? [name, ...Object.values(fields)] : [],
  );
  return dynamic.size > 0 || helpers.some((name) => runtime.has(name));
}

function scriptArguments(module: ModuleWriter, options: ModuleOptions): js.Expression[] {
  const { folder, name, stamps, place: { url, folder: way } = {} } = options;
  const place =
    options.alwaysPlaced || needsFolder(module)
      ? [url ? b.id(url) : MODULE_URL, way ? b.id(way) : b.string(folder)]
      : [b.UNDEFINED, b.string('')];
  return [
    ...place,
    name === undefined ? b.UNDEFINED : b.string(name),
    ...(stamps ? [b.array(stamps.map(b.string))] : []),
  ];
}

const importOf = (specifiers: js.ImportDeclaration['specifiers'], from: string): js.ImportDeclaration => ({
  type: 'ImportDeclaration',
  specifiers,
  source: b.string(from),
  attributes: [],
});

/** The helpers, and then the program's JavaScript files in the order in which it names them. */
function importsOf(module: ModuleWriter, { helpers, specifiers, spell }: ModuleOptions): js.ImportDeclaration[] {
  const own = module.imports.flatMap((names, i): js.ImportDeclaration[] => {
    const used = [...names]
      .filter(([name]) => !specifiers.includes(name))
      .sort(([a], [z]) => (a < z ? -1 : 1))
      .map(([name, local]): js.ImportSpecifier => ({ type: 'ImportSpecifier', imported: b.id(name), local }));
    return used.length ? [importOf(used, helpers?.(PACKAGES[i]) ?? PACKAGES[i])] : [];
  });
  const others = specifiers.map((specifier) =>
    importOf([{ type: 'ImportNamespaceSpecifier', local: module.runtime(specifier) }], spell?.(specifier) ?? specifier),
  );
  return [...own, ...others];
}

/** The call that brings in the conversions which only some programs need. */
function linking(program: Program, module: ModuleWriter): js.Expression | undefined {
  const [helpers] = module.imports;
  if (!UNTYPED.some((name) => helpers.has(name))) return undefined;
  const name = usesObjects(program) ? 'linkObjects' : helpers.has('namespace') && 'linkNamespaces';
  return name ? b.call(module.runtime(name)) : undefined;
}

export function emitModule(program: Program, options: ModuleOptions): js.Program {
  const { simd, params, locationOf } = options;
  // These are known only when all the rest is written.
  const scriptArgs: js.Expression[] = [];
  const module = new ModuleWriter(program, {
    locationOf,
    constant: emitConstant,
    source: (source) => b.object([b.property('file', b.string(options.fileOf(source)))]),
    script: (context) => ({
      type: 'CallExpression',
      callee: context.runtime('scriptAt'),
      arguments: scriptArgs,
      optional: false,
    }),
  });
  const { exposed, separated, offering } = program;
  const nests = options.nests(module);
  if (options.bare) {
    const body = [...importsOf(module, options), ...module.hoisted, ...exportNests(nests)];
    return { type: 'Program', sourceType: 'module', body };
  }
  const give = options.giver?.(module, nests);
  const settings = b.object([b.property('simd', b.boolean(simd))]);
  const linkage = separated ? b.id(module.names.add('linkage')) : settings;
  const { statements, main: own } = module.write();
  const main = offering
    ? b.call(module.runtime('unlessImported'), module.top.read(offering), own, ...options.adapter(module))
    : own;
  const whole = (): js.Expression =>
    params
      ? b.call(
          module.runtime('exportFunction'),
          b.array(params.map(b.string)),
          main,
          linkage,
          ...(give ? [give()] : []),
        )
      : exporting(module, main, linkage, give?.());
  let exports: js.Program['body'];
  if (params || !(exposed instanceof Map) || !exposed.size)
    exports = [{ type: 'ExportDefaultDeclaration', declaration: whole() }];
  else if (!separated) exports = exportTogether(module, exposed, whole(), nests);
  else
    exports = exportApart(
      module,
      { exposed, separated, inert: program.harmless || isInert(program.main) },
      main,
      linkage,
      give,
      nests,
    );
  scriptArgs.push(...scriptArguments(module, options));
  for (const statement of separated ? statements : []) {
    if (statement.type === 'VariableDeclaration') markPure(statement.declarations[0].init as js.Expression);
  }
  const links = linking(program, module);
  if (separated) {
    // Every export that needs the runtime names the linkage, so the conversions stay in a bundle just if one of those does.
    // A minifier would take an arrow function apart, and lose the mark.
    const linked =
      links &&
      markPure(
        b.call({ type: 'FunctionExpression', params: [], body: b.block([b.statement(links), b.returns(settings)]) }),
      );
    statements.push(b.declare('const', linkage as js.Identifier, linked ?? settings));
  } else if (links) statements.push(b.statement(links));
  return {
    type: 'Program',
    sourceType: 'module',
    body: [...importsOf(module, options), ...statements, ...exports],
  };
}
