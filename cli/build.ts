// bqn2js build: compiles sources to self-contained modules.
import { dirname, resolve } from 'node:path';
import { isJavaScript } from '../compiler/javascript.ts';
import { compileModule } from '../compiler/pipeline.ts';
import { writeFiles, type OutputFile } from '../compiler/plugin/files.ts';
import { print } from '../runtime/system/output.ts';
import { BQNError } from '../runtime/values/errors.ts';
import { bundleAlone, bundleTogether, type BundleOptions, type Module } from './bundle.ts';
import { readInput } from './input.ts';
import { printWarnings, report, UsageError } from './report.ts';
import { checkOutputs, findTargets, type Target } from './targets.ts';
import { watch, type Build } from './watch.ts';

export interface BuildFlags extends BundleOptions {
  eval?: string;
  output?: string;
  outDir?: string;
  params?: string[];
  dts?: boolean;
  watch?: boolean;
  optimize: boolean;
  simd: boolean;
}

export async function build(paths: string[], flags: BuildFlags): Promise<number> {
  const inline = flags.eval !== undefined || paths.includes('-');
  const toStandardOutput = flags.output === '-' || (inline && flags.output === undefined);
  if (!paths.length && !inline)
    throw new UsageError('give files or folders, or code with -e (add --help for the usage)');
  if (inline && paths.length + Number(flags.eval !== undefined) > 1) {
    throw new UsageError('code from -e or standard input cannot be built together with anything else');
  }
  if (inline && flags.outDir !== undefined) throw new UsageError('--out-dir needs files: name the output with -o');
  if (flags.watch && (inline || toStandardOutput)) throw new UsageError('--watch needs files to read and to write');
  if (flags.dts && toStandardOutput)
    throw new UsageError('--dts needs a file to write beside: name the output with -o');

  const once = async (result: Build): Promise<number> => {
    const output = toStandardOutput ? undefined : flags.output;
    const targets = inline
      ? [{ input: paths[0], output: resolve(output ?? 'out.js') }]
      : findTargets(paths, { ...flags, output: toStandardOutput ? 'out.js' : output });
    const modules = compileAll(targets, flags, result.sources);
    if (!modules) return 1;
    if (toStandardOutput) {
      print((await bundleAlone(modules[0], { ...flags, inlineMap: true }, result.sources))[0].text);
      return 0;
    }
    const files = await outputsOf(modules, flags, result.sources);
    checkOutputs(files, result.sources, output);
    writeFiles(files);
    result.outputs = files.map(({ path }) => path);
    return 0;
  };
  return flags.watch ? watch(paths, once) : once({ sources: new Set(), outputs: [] });
}

/** Compiles every target, or reports every one that fails. Adds each file that was needed to `sources`. */
function compileAll(targets: Target[], flags: BuildFlags, sources: Set<string>): Module[] | undefined {
  const { params, optimize, simd, sourceMap, dts } = flags;
  const root = flags.outDir && resolve(flags.outDir);
  const onImport = (path: string): unknown => sources.add(path);
  const modules: Module[] = [];
  for (const { input, output } of targets) {
    try {
      const { source, filename } = readInput(input, flags.eval);
      if (filename) sources.add(resolve(filename));
      const result = compileModule(source, {
        filename,
        outFile: output,
        root,
        params,
        optimize,
        simd,
        sourceMap,
        dts,
        exactPaths: true,
        onImport,
      });
      printWarnings(result.warnings, source);
      const scripts = result.dependencies.filter(isJavaScript);
      modules.push({ ...result, output, scripts, home: filename ? dirname(resolve(filename)) : resolve() });
    } catch (error) {
      if (!(error instanceof BQNError)) throw error;
      if (error.file) sources.add(resolve(error.file));
      report(error);
    }
  }
  return modules.length === targets.length ? modules : undefined;
}

async function outputsOf(modules: Module[], flags: BuildFlags, sources: Set<string>): Promise<OutputFile[]> {
  const code =
    flags.outDir === undefined
      ? (await Promise.all(modules.map((module) => bundleAlone(module, flags, sources)))).flat()
      : await bundleTogether(modules, resolve(flags.outDir), flags, sources);
  const declarations = modules.flatMap(({ output, dts }) =>
    dts === undefined ? [] : [{ path: output.replace(/(?:\.([cm]?)js)?$/, '.d.$1ts'), text: dts }],
  );
  return [...code, ...declarations];
}
