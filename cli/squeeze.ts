// The second pass of minifying, whose names, constants and order compress some 6% better than the first's.
import { parse } from 'acorn';
import type { Node } from 'estree';
import { walk } from 'estree-walker';
import type { CompileResult } from '../compiler/options.ts';
import { toModuleText } from '../runtime/wasm/text.ts';

type Linked = Pick<CompileResult, 'code' | 'map'>;

/** Past this many characters the pass would take seconds. */
const LIMIT = 250_000;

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

interface Form {
  readonly cjs: boolean;
  /** A later bundler may take a part of it. Such code still has its white space, which is about a third of it. */
  readonly droppable: boolean;
}

/** It inlines no function, which could slow a loop. */
export async function squeeze({ code, map }: Linked, { cjs, droppable }: Form): Promise<Linked> {
  const thorough = code.length <= (droppable ? 1.5 * LIMIT : LIMIT);
  if (!thorough && !droppable) return { code, map };
  const { minify } = await import('terser');
  const result = await minify(code, {
    ecma: 2020,
    module: !cjs,
    toplevel: true,
    compress: thorough && { hoist_funs: true, inline: 0, reduce_funcs: false, passes: 2 },
    mangle: thorough && { nth_identifier: { get: nameAt } },
    format: { preserve_annotations: droppable },
    sourceMap: map !== undefined && { content: map, includeSources: true },
  });
  const squeezed = result.code as string;
  // A source map would not follow the move, and a bundler could drop no kernel after it.
  return {
    code: `${map === undefined && !droppable ? withKernelsLast(squeezed) : squeezed}\n`,
    map: result.map as string | undefined,
  };
}
