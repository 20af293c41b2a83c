// bqn2js types: writes the declarations that TypeScript looks for when a module imports a .bqn file.
import { resolve } from 'node:path';
import { writeFiles, type OutputFile } from '../compiler/plugin/files.ts';
import { isSomeoneElses } from '../compiler/plugin/marks.ts';
import { readText } from '../runtime/system/read.ts';
import { compileAll } from './compile.ts';
import { UsageError } from './report.ts';
import { checkOutputs, findTargets } from './targets.ts';

const ENDING = '.d.bqn.ts';

export function writeTypes(paths: string[], { outDir, params }: { outDir?: string; params?: string[] }): number {
  const targets = findTargets(paths, { outDir, ending: ENDING });
  const stranger = targets.find(({ input }) => !input.endsWith('.bqn'));
  if (stranger) throw new UsageError(`"${stranger.input}" is not a .bqn file or a folder`);
  const sources = new Set<string>();
  // These are a plugin's options, so that neither rewrites the other's files.
  const modules = compileAll(targets, { params, dts: true, root: resolve() }, sources);
  if (!modules) return 1;
  const files = targets.flatMap(({ input, output: path }, i): OutputFile[] => {
    const beside = resolve(input.replace(/\.bqn$/, ENDING));
    if (!isSomeoneElses(beside)) return [{ path, text: modules[i].dts as string }];
    // Declarations that a person wrote are the ones that TypeScript has checked the project against.
    return path === beside ? [] : [{ path, text: readText(beside) }];
  });
  checkOutputs(files, sources, undefined);
  writeFiles(files);
  return 0;
}
