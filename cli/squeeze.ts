// The second pass of minifying, whose names, constants and order compress some 6% better than the first's.
import { parse } from 'acorn';
import type { Node } from 'estree';
import { walk } from 'estree-walker';
import type { CompileResult } from '../compiler/options.ts';
import { toModuleText } from '../runtime/wasm/text.ts';

type Linked = Pick<CompileResult, 'code' | 'map'>;

/** Common letters take the fewest bits, so names made of these alone compress best, though some are longer. */
const LETTERS = 'etnrioalsfucdhpmgybw';

const nameAt = (index: number): string =>
  LETTERS[index % LETTERS.length] + (index < LETTERS.length ? '' : nameAt(Math.floor(index / LETTERS.length) - 1));

/** How every WebAssembly module starts. */
const MAGIC = toModuleText(Uint8Array.of(0, 0x61, 0x73, 0x6d));

const TEXTS = '$texts';

function kernelsIn(code: string): { start: number; end: number }[] {
  const found: Node[] = [];
  walk(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }) as Node, {
    enter(node, _, key) {
      if (key === 'arguments' && node.type === 'Literal' && String(node.value).startsWith(MAGIC)) found.push(node);
    },
  });
  return (found as (Node & { start: number; end: number })[]).sort((a, b) => a.start - b.start);
}

/** Gzip looks back only 32 KiB, so kernels in the middle would hide the JavaScript before them from that after. */
function withKernelsLast(code: string): string {
  const kernels = kernelsIn(code);
  if (!kernels.length) return code;
  const before = kernels.map(({ start }, i) => `${code.slice(kernels[i - 1]?.end, start)}${TEXTS}(${i})`);
  const texts = kernels.map(({ start, end }) => code.slice(start, end));
  return `${before.join('')}${code.slice(kernels[kernels.length - 1].end)}function ${TEXTS}(e){return[${texts.join()}][e]}`;
}

/** It inlines no function, which could slow a loop. */
export async function squeeze({ code, map }: Linked, cjs: boolean): Promise<Linked> {
  const { minify } = await import('terser');
  const result = await minify(code, {
    ecma: 2020,
    module: !cjs,
    toplevel: true,
    compress: { hoist_funs: true, inline: 0, reduce_funcs: false },
    mangle: { nth_identifier: { get: nameAt } },
    sourceMap: map !== undefined && { content: map, includeSources: true },
  });
  const squeezed = result.code as string;
  // A source map would not follow the move.
  return {
    code: `${map === undefined ? withKernelsLast(squeezed) : squeezed}\n`,
    map: result.map as string | undefined,
  };
}
