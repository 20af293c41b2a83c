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

export interface CompileResult {
  /** An ES module, which imports its helpers from the installed package. */
  code: string;
  /** A source map, as JSON text. */
  map?: string;
  dts?: string;
  /** The absolute paths of the files that the program imports by literal paths. */
  dependencies: string[];
}

/** What the command and the plugins may set besides. */
export interface BuildOptions extends CompileOptions {
  /** Where the module will be written. `•path`, file names and the source map are relative to its folder. Default: beside the source. */
  outFile?: string;
}
