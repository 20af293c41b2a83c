// Finding the helpers that compiled code imports, and attaching its source map.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The specifiers that compiled code imports. */
export const INTERNAL = /^bqn2js\/internal\/(runtime|dynamic)$/;

const MANIFEST = 'bqn2js/package.json';

export const packageFolder = (): string => dirname(createRequire(import.meta.url).resolve(MANIFEST));

/** The file that a bundler should take for one of this package's specifiers. */
export function internalFile(specifier: string): string {
  const { exports } = createRequire(import.meta.url)(MANIFEST) as { exports: Record<string, { default: string }> };
  return join(packageFolder(), exports[specifier.replace('bqn2js', '.')].default);
}

export const withInlineMap = (code: string, map: string | undefined): string =>
  map
    ? `${code.trimEnd()}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`
    : code;

/** A path with forward slashes as a relative URL, which is what a source map holds. */
export const asUrl = (path: string): string => path.replace(/[%#?:\\]/g, encodeURIComponent);
