// Source files: parsing one, and finding those that it imports.
import { findModule } from '../runtime/system/host.ts';
import { readText } from '../runtime/system/read.ts';
import { BQNError } from '../runtime/values/errors.ts';
import { normalizeName } from '../runtime/values/namespaces.ts';
import type { Dialect, ParsedFile } from './lower/index.ts';
import { parse } from './syntax/parse.ts';
import { resolveScopes, type Surroundings } from './syntax/scopes.ts';
import { cleanText, type SourceFile } from './syntax/source.ts';
import { NAME, tokenize } from './syntax/tokens.ts';
import { Role } from './syntax/tree.ts';

/** How errors name code that is in no file. */
export const ANONYMOUS = '<input>';

function checkParams(params: readonly string[]): void {
  const keys = new Set<string>();
  for (const name of params) {
    if (typeof name !== 'string' || !NAME.test(name))
      throw new BQNError(`The parameter ${JSON.stringify(name)} is not a BQN name`);
    if (keys.has(normalizeName(name)))
      throw new BQNError(`The parameter ${name} is given twice (BQN ignores case and underscores)`);
    keys.add(normalizeName(name));
  }
}

export function parseFile(
  source: SourceFile,
  path: string | undefined,
  surroundings: Surroundings = {},
  dialect?: Dialect,
): ParsedFile {
  checkParams(surroundings.params ?? []);
  const roles =
    dialect?.primitives &&
    new Map([...dialect.primitives].map(([glyph, f]) => [glyph, Role.Function + (f.operands ?? 0)]));
  const tokens = tokenize(source, roles);
  const body = parse(source, tokens);
  const outer = resolveScopes(source, body, surroundings);
  const system = new Set(tokens.flatMap((token) => (token.kind === 'system' ? token.key : [])));
  const operations = tokens.reduce(
    (count, token) => count + Number(token.kind !== 'mark' && token.role !== Role.Subject),
    0,
  );
  return { source, path, body, outer, system, size: tokens.length, operations };
}

export const readSource = (path: string): SourceFile => ({ file: path, text: cleanText(readText(path)) });

/** The absolute form of a path, where the host has files. */
export const absolutePath = (...parts: string[]): string | undefined => findModule('path')?.resolve(...parts);

/** The folder that a program's relative paths start from. */
export const folderOf = (path: string | undefined): string => (path ? absolutePath(path, '..') : absolutePath()) ?? '';

/** The way from a folder to a path, with forward slashes. */
export function relativePath(folder: string, path: string): string {
  const paths = findModule('path');
  return paths ? paths.relative(folder, path).replaceAll(paths.sep, '/') : path;
}
