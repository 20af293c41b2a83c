// The C library that the tests of •FFI call, and the BQN that declares its functions.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const compiler = process.env.CC ?? 'cc';

export const hasCompiler = spawnSync(compiler, ['--version']).status === 0;

export function compileLibrary(output: string): void {
  const source = fileURLToPath(new URL('library.c', import.meta.url));
  execFileSync(compiler, ['-shared', '-fPIC', '-o', output, source]);
}

/** `"result name arguments…"_c` calls the library, and `_libc` the process. `Alloc` gives a pointer to 256 zero bytes. */
export const prelude = (library: string): string =>
  [
    `Words ← {"void"⊸≡◶⊢‿""¨ ((+\`-⊢×1++\`)' '=𝕩)⊔𝕩}`,
    `_c ← {f←"${library.replaceAll('"', '""')}" •FFI Words 𝕗 ⋄ 𝕨 F 𝕩}`,
    '_libc ← {f←@ •FFI Words 𝕗 ⋄ 𝕨 F 𝕩}',
    'Alloc ← {("* calloc u64 u64"_libc 256‿1).Cast 𝕩}',
    '',
  ].join(' ⋄ ');
