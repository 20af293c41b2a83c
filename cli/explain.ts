// bqn2js explain: shows what the compiler makes of a program.
import { explain as analyse, printExplanation } from '../compiler/explain.ts';
import type { CompileOptions } from '../compiler/options.ts';
import { print } from '../runtime/system/output.ts';
import { readInput } from './input.ts';
import { printWarnings } from './report.ts';

export function explain(
  file: string | undefined,
  { eval: code, ...options }: CompileOptions & { eval?: string },
): void {
  const { source, filename } = readInput(file, code);
  const explanation = analyse(source, { ...options, filename });
  printWarnings(explanation.warnings, source);
  print(`${printExplanation(explanation).trimEnd()}\n`);
}
