// A stamp is what an imported file is known by in every module that holds a copy of its code. It is a hash of the path
// and text of the file and of all that it imports, so it gives no path away, and an edit to any of them changes it.
import { digest } from './cache/entry.ts';
import { relativePath } from './files.ts';
import type { SourceFile } from './syntax/source.ts';

/** An import. An excerpt imports nothing, whatever the rest of its file does. */
export type Edge = readonly [from: string, to: string, whole: boolean];

export function stampsOf(
  paths: readonly string[],
  sources: readonly SourceFile[],
  edges: readonly Edge[],
  root: string,
): string[] {
  const hash = (...parts: unknown[]): string => digest(new TextEncoder().encode(JSON.stringify(parts)));
  const hashes = new Map(sources.map(({ file, text }) => [file, hash(relativePath(root, file), text)]));
  return paths.map((path) => {
    const reached = new Set([path]);
    for (const file of reached) for (const [from, to, whole] of edges) if (whole && from === file) reached.add(to);
    const excerpted = edges.filter(([from, , whole]) => !whole && reached.has(from));
    for (const [, to] of excerpted) reached.add(to);
    return hash(hashes.get(path), Array.from(reached, (file) => hashes.get(file)).sort());
  });
}
