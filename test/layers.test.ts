// The folders of runtime/, and those of compiler/, import each other in one direction only.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** For each folder, the others that it imports, with one file that does so. A file at the top stands for itself. */
type Graph = Map<string, Map<string, string>>;

function importsIn(top: string): Graph {
  const root = fileURLToPath(new URL(`../${top}`, import.meta.url));
  const graph: Graph = new Map();
  for (const file of readdirSync(root, { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith('.ts')) continue;
    const [from] = file.split(sep);
    const edges = graph.get(from) ?? new Map();
    graph.set(from, edges);
    for (const { fileName } of ts.preProcessFile(readFileSync(join(root, file), 'utf8')).importedFiles) {
      const target = relative(root, join(root, dirname(file), fileName));
      const [to] = target.split(sep);
      if (fileName.startsWith('.') && to !== from && to !== '..') edges.set(to, `${file} → ${target}`);
    }
  }
  return graph;
}

function reaches(graph: Graph, from: string, to: string): boolean {
  const seen = new Set([from]);
  for (const folder of seen) for (const next of graph.get(folder)?.keys() ?? []) seen.add(next);
  return seen.has(to);
}

/** The pairs of folders that lead to each other, with an import that leads straight from one to the other. */
function cyclesIn(graph: Graph): string[] {
  const folders = [...graph.keys()].filter((name) => !name.endsWith('.ts'));
  return folders.flatMap((a) =>
    folders
      .filter((b) => a !== b && reaches(graph, a, b) && reaches(graph, b, a))
      .map((b) => graph.get(a)?.get(b) ?? `${a} → … → ${b}`),
  );
}

test.each(['runtime', 'compiler'])('no import cycle joins the folders of %s/', (top) => {
  const graph = importsIn(top);
  expect([...graph.values()].filter((edges) => edges.size).length).toBeGreaterThan(5);
  expect(cyclesIn(graph)).toEqual([]);
});
