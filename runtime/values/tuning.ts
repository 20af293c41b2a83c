// The sizes at which the runtime changes its way of working. No result depends on them.
// The tests' checking mode puts test/support/tuning.ts in this file's place.

export const enum Tuning {
  /** Whether fresh and freed storage is filled with junk, and values and the IR are verified. */
  Checking = 0,
  /** The most elements in plain storage. */
  Short = 24,
  /** The fewest lists that are held as one array. */
  ManyLists = 8,
  /** Compiling a kernel takes about as long as JavaScript that is not yet optimised takes over this many elements. */
  KernelCost = 4096,
  /** How many elements a formula takes at a time from an array that it cannot read in place. A multiple of 128. */
  Stage = 8192,
  /** How many results of a function are gathered before they are packed. A power of two. */
  Batch = 1024,
  /** The bytes in a page, and the most in a store that shares one. */
  Page = 32768,
  Small = 4096,
  /** Straight code sweeps once the log has this many stores, or a new one has this many bytes. */
  Litter = 48,
  Bulky = 1024,
  /** The bytes of WebAssembly memory that are used at first, and that there are. */
  Resident = 4194304,
  Memory = 1073741824,
}
