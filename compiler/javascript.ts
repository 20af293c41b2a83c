// Which paths of `•Import` are JavaScript's.

/** TypeScript and JSX count too, for a bundler or a host that reads them. */
export const isJavaScript = (path: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/.test(path);

/** A path with forward slashes as a specifier, which must not look like the name of a package. */
export const asSpecifier = (path: string): string => (/^(\.{0,2}\/|\w:\/)/.test(path) ? path : `./${path}`);
