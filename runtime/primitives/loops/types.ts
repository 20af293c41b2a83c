// What the build tells the runtime about a loop's WebAssembly twin.

/** Integers that can index a table. */
export type Keys = Uint8Array | Int32Array;

/** How a loop uses an array parameter, as bits. A number has none. */
export const enum Use {
  In = 1,
  Out = 2,
  /** It is indexed by something other than `i`, so it cannot be copied a block at a time. */
  Whole = 4,
}

export interface Twin {
  readonly base64: string;
  readonly uses: readonly number[];
  /** Whether the result is the third parameter's next value. */
  readonly carries: boolean;
  /** Once compiled; null if the host refused. */
  module?: WebAssembly.Module | null;
}

/** Folded over the element widths of a loop's arrays, from 0, it names the export that takes them. */
export const variantOf = (variant: number, width: number): number => variant * 3 + (width >> 2);
