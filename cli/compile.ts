// Compiling the inputs of a command, with their warnings and errors reported.
import { dirname, resolve } from 'node:path';
import { isJavaScript } from '../compiler/javascript.ts';
import type { BuildOptions } from '../compiler/options.ts';
import { compileModule } from '../compiler/pipeline.ts';
import { BQNError } from '../runtime/values/errors.ts';
import type { Module } from './bundle.ts';
import { readInput } from './input.ts';
import { printWarnings, report } from './report.ts';
import type { Target } from './targets.ts';

/** Compiles every target, or reports every one that fails. Adds each file that was needed to `sources`. */
export function compileAll(
  targets: Target[],
  { eval: code, ...options }: BuildOptions & { eval?: string },
  sources: Set<string>,
): Module[] | undefined {
  const onImport = (path: string): unknown => sources.add(path);
  const modules: Module[] = [];
  for (const { input, output } of targets) {
    try {
      const { source, filename } = readInput(input, code);
      if (filename) sources.add(resolve(filename));
      const result = compileModule(source, { ...options, filename, outFile: output, onImport });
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
