// Compiling a file to run at once, by way of the cache.
import { findCompiled, storeCompiled, type CompiledFile } from '../cache/files.ts';
import { hasCache } from '../cache/store.ts';
import { guarded } from '../diagnostics.ts';
import { emitConstant } from '../emit/constants.ts';
import type { SourceFile } from '../syntax/source.ts';
import { writeFactory } from './code.ts';
import * as dynamic from './index.ts';
import { linkFile, type Runnable } from './link.ts';
import { load, toProgram, type Settings } from './load.ts';
import { needsDeepStack } from './stack.ts';

/** This form of escape is good in names as well as in strings. */
const inASCII = (code: string): string =>
  code.replace(/[^\0-\x7f]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);

/** Compiles a file, and stores it. */
export function compileFile(source: SourceFile, optimize: boolean, addNests?: Settings['addNests']): CompiledFile {
  const compiled = guarded(source.file, () => {
    const { program } = toProgram(source, { optimize, addNests });
    const { code, usesCompiler } = writeFactory(program, emitConstant);
    // With `•BQN` or `•Import` a program can run code that is not in sight.
    const needs = { compiler: usesCompiler, deepStack: usesCompiler || needsDeepStack(program) };
    return { source, optimize, needs, code: inASCII(code) };
  });
  storeCompiled(compiled);
  return compiled;
}

export function loadFile(source: SourceFile, settings: Settings): Runnable {
  const { optimize = true, dialect, addNests } = settings;
  // A dialect's primitives and system values exist only in this process, so code that holds them cannot be kept.
  if (dialect || !hasCache()) return load(source, settings);
  return linkFile(findCompiled(source, optimize) ?? compileFile(source, optimize, addNests), dynamic);
}
