// The options and the result of compiling.

export interface CompileOptions {
  /** The source's path. It names the file in errors, and relative `•Import`s start from its folder. */
  filename?: string;
  /** Makes the program a function of these names, in order. */
  params?: readonly string[];
  /** Inline, fuse and strength-reduce. It never changes a result. Default: true. */
  optimize?: boolean;
  /** Use WebAssembly SIMD on long arrays. Default: true. */
  simd?: boolean;
  /** Also return a source map. */
  sourceMap?: boolean;
  /** Also return TypeScript declarations. */
  dts?: boolean;
}

/** Something that is wrong with a program, but does not stop it from being compiled. */
export interface Warning {
  message: string;
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in code points. */
  column: number;
}

export interface CompileResult {
  /** An ES module, which imports its helpers from the installed package. */
  code: string;
  /** A source map, as JSON text. */
  map?: string;
  dts?: string;
  /** The absolute paths of the files that the program imports by literal paths. */
  dependencies: string[];
  warnings: Warning[];
}

/** What the command and the plugins may set besides. */
export interface BuildOptions extends CompileOptions {
  /** Where the module will be written. `•path`, file names and the source map are relative to its folder. Default: beside the source. */
  outFile?: string;
  /**
   * Modules that are compiled with one root, and run on one runtime, share the results of their imports.
   * Default: each module evaluates its own.
   */
  root?: string;
  /** Expressions for the module's URL or path as it runs, and for the way from its folder to the source's. */
  place?: { readonly url?: string; readonly folder?: string };
  /** Finds the source's folder even if the program has no use for it: another module may import the same files by path. */
  alwaysPlaced?: boolean;
  /** What to write for a specifier of this package's helpers. */
  helpers?(specifier: string): string;
  /** What to write for the path of a JavaScript file, which is relative to the source's folder. */
  spell?(path: string): string;
  /** No bundler will resolve the paths of JavaScript files, so each must name a file as it is. */
  exactPaths?: boolean;
  /** The text of the file, if the source is a part of it with blanks for the rest. */
  enclosingText?: string;
  /** The module is for a coverage tool, and its source map has only what that should count. It is not optimised. */
  coverage?: boolean;
  /** Is told of each file that the program imports, even if it is missing or compiling then fails. */
  onImport?(path: string): void;
}
