// The names that bundlers give to modules: what kind of module one is, and which file it stands for.
import { existsSync } from 'node:fs';

/** A first sieve for ids. It also takes another file with a query that ends so. */
export const BQN = /\.bqn([?#].*)?$/;
export const SCRIPT = /\.[cm]?[jt]sx?([?#].*)?$/;
/** The queries of Vite and webpack that ask for something other than the module. */
export const NOT_MODULE = /[?&](raw|url|inline|no-inline|worker|sharedworker)(&|$)/;

/** An import's attributes, where the tool passes them on. */
export type Attributes = Readonly<Record<string, string | undefined>> | undefined;

/** Every `type` asks for the file's text, bytes or data, and none for its code. */
export const asksForAsset = (attributes: Attributes): boolean => attributes?.type !== undefined;

/** How a module imports the code of one of its tags. */
export const tagSpecifier = (hash: string): string => `./bqn-tag.${hash}`;
export const TAG_SPECIFIER = /^\.\/bqn-tag\.([0-9a-f]{12})$/;

/** A tag's module is named after the file that holds it, so that relative paths start from the same folder. */
export const tagId = (file: string, hash: string): string => `${file}.tag-${hash}.bqn`;
export const TAG_ID = /^(.*)\.tag-([0-9a-f]{12})\.bqn(\?.*)?$/s;

/** The file that an id stands for. A `?` or a `#` may be part of a path, or begin a suffix to it. */
export function fileOf(id: string): string {
  if (existsSync(id)) return id;
  const cuts = Array.from(id.matchAll(/(?<=\.\w+)[?#]/g), ({ index }) => id.slice(0, index));
  return cuts.find(existsSync) ?? cuts[0] ?? id;
}
