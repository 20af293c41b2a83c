// What `explain` says of loop nests.
import type { Source } from '../../runtime/values/errors.ts';
import { is, nodesIn, type Node } from './graph/nodes.ts';
import type { Note } from './guarded/index.ts';
import { kernelsIn, type Nest, type Nests } from './index.ts';
import { codeIn } from './trace/index.ts';

export interface NestNote {
  /** "line:column", in the program or else in an imported `file`. */
  readonly at: string;
  readonly file?: string;
  readonly text: string;
}

const counted = (count: number, noun: string): string => `${count || 'no'} ${noun}${count === 1 ? '' : 's'}`;

const PURPOSES = {
  table: 'which is cheaper than computing it at each use',
  state: 'to work in',
  draft: 'until the length of the result is known',
};

function notesOn({ name, site }: Nest, node: Node): Note[] {
  if (node.kind === 'allocate' && node.use !== 'result')
    return [[node.site ?? site, `${name} stores ${node.label ?? 'an array'} as ${node.type}, ${PURPOSES[node.use]}`]];
  const called = is(node, 'host') && node.name === 'onLists' ? node.args[0] : undefined;
  return is(node, 'host') && is(called, 'host')
    ? [[node.site ?? site, `${name} calls the runtime for ${called.name}, which sorts or hashes`]]
    : [];
}

function describe(nest: Nest, simd: boolean): Note[] {
  const nodes = [...nodesIn(codeIn(nest.path))];
  const loops = counted(nodes.filter(({ kind }) => kind === 'loop').length, 'loop');
  const kernels = simd ? ` and ${counted(kernelsIn(nest), 'SIMD kernel')}` : '';
  return [[nest.site, `${nest.name} is a nest of ${loops}${kernels}`], ...nodes.flatMap((node) => notesOn(nest, node))];
}

/** `home` is the program's own file. */
export function reportNests(
  { compiled, refused, mustRun, simd }: Nests,
  others: readonly Note[],
  home: Source,
): NestNote[] {
  const notes = [...compiled.values()].flatMap((nest) => describe(nest, simd));
  for (const [spelling, { site, reason }] of refused)
    notes.push([site, `${spelling || 'The default export'} stays with the runtime: ${reason}`]);
  if (mustRun) notes.push([mustRun.site, `The runtime runs this as the module loads: ${mustRun.reason}`]);
  const rows = [...notes, ...others].map(([{ source, at }, text]) => ({
    at: at.split(' ')[0],
    file: source === home ? undefined : source.file,
    text,
  }));
  // Each way that a fork can go has its own copy of what follows.
  return [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];
}
