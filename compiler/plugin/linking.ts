// Finding the helpers that compiled code imports, and attaching its source map.
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';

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

/** A path with forward slashes as a URL, which is what a source map holds. It is absolute only on another drive. */
export const asUrl = (path: string): string =>
  isAbsolute(path) ? pathToFileURL(path).href : path.replace(/[%#?:\\]/g, encodeURIComponent);

/** An expression for a module's own path, in any format but that of ES modules. */
export const COMMONJS_PATH = 'typeof __filename === "string" ? __filename : undefined';
