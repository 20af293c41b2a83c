// bqn2js build: compiles sources to self-contained modules.
import { resolve } from 'node:path';
import { writeFiles, type OutputFile } from '../compiler/plugin/files.ts';
import { print } from '../runtime/system/output.ts';
import { bundleAlone, bundleTogether, type BundleOptions, type Module } from './bundle.ts';
import { compileAll } from './compile.ts';
import { UsageError } from './report.ts';
import { checkOutputs, findTargets } from './targets.ts';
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

  const { params, optimize, simd, sourceMap, dts, outDir } = flags;
  const options = {
    eval: flags.eval,
    params,
    optimize,
    simd,
    sourceMap,
    dts,
    root: outDir && resolve(outDir),
    exactPaths: true,
  };
  const ending = flags.format === 'cjs' ? '.cjs' : '.js';
  const once = async (result: Build): Promise<number> => {
    const output = toStandardOutput ? undefined : flags.output;
    const targets = inline
      ? [{ input: paths[0], output: resolve(output ?? 'out.js') }]
      : findTargets(paths, { outDir, ending, output: toStandardOutput ? 'out.js' : output });
    const modules = compileAll(targets, options, result.sources);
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
