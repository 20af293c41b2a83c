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

  // Memory
  /** A trace gives up after this many elements of nested arrays. */
  Traced = 256,
  /** A log that has not grown in this many traces for `keep` costs more than it can save. */
  IdleTraces = 64,
  /** The log forgets its stores, which are then shared, once it has this many. */
  Logged = 1024,
  /** A variable keeps a nested array with more elements, or at a greater depth, rather than lodge its stores. */
  LodgedParts = 4,
  LodgedDepth = 2,
  /** The hand first passes over blocks that were used within this many turns. */
  RecentTurns = 64,
  /** A buffer of fewer bytes costs more to make than to fill. */
  LargeBuffer = 32768,
  /** The entries that a history may have, however small or large its array. A change makes two. */
  LeastHistory = 512,
  MostHistory = 4194304,
  /** So many bytes are copied in the time that it takes to change one word in place. */
  ChangedWord = 64,

  // Arrays
  /** Take and Drop always copy so few bytes. */
  ViewedBytes = 512,
  /** Lists that are shorter than this share their shapes. */
  SharedShapes = 256,
  /** So few elements are copied one at a time sooner than a kernel is called. */
  FewCopied = 2,
  /** A kernel copies so few bytes sooner than the engine's own function starts. */
  ShortCopy = 1024,
  /** Rows of bits that are narrower than this move sooner as bytes. */
  NarrowBits = 24,
  /** Runs of this many elements are copied in the order in which they lie. */
  LongRun = 64,
  /** Up to this many boxed values are joined sooner by a loop than by the engine's own function. */
  FewValues = 64,
  /** Lists that are longer than this on average gain little from lying together, and are not copied to do so. */
  LongLists = 256,
  /** Lists are repeated to no more than this many elements for the sake of working on them together. */
  RepeatedLists = 33554432,
  /** No more lists than this are also held as separate arrays for being read often. */
  CutLists = 32768,
  /** Match recurses to this depth, and keeps a stack of its own below it. */
  MatchDepth = 64,
  /** A longer string is worth encoding, to see if it is ASCII. */
  LongText = 256,
  /** How many code points become a string at a time. Arguments take room on the stack. */
  TextPart = 4096,
  /** The same for ASCII. V8 gives a much longer string fresh pages of its own. */
  AsciiPart = 65536,

  // Arithmetic
  /** How many elements of typed storage a formula's JavaScript loop takes at a time. */
  LoopBlock = 128,
  /** A Table with more elements than this is not spread out to be widened. */
  WidenedTable = 8388608,
  /** Rows that are shorter than this are folded as columns, if there are this many. */
  NarrowRows = 8,
  ManyRows = 32,

  // Structure
  /** Reshape makes this many elements as a plane, and copies from at most this many, which stay in the cache. */
  ReshapeSeed = 1024,
  ReshapePattern = 8192,
  /** Select reads this many bits sooner as bytes. */
  FewBits = 128,
  /** Select copies rows of this many bits as they are. */
  LongBitRows = 256,
  /** A long table with fewer columns, or rows, is transposed one of them at a time. */
  NarrowTable = 8,

  // Searching and sorting
  /** So few cells are each sought by a scan, as are any that need so few comparisons in all. */
  FewSought = 4,
  FewPairs = 64,
  /** Comparing each with all beats a table up to this many vectors of comparisons for each element, and a few more. */
  ComparedEach = 2,
  ComparedSetup = 512,
  /** So few cells of any sort, or so few numbers, are classified by comparing each with all. */
  FewCells = 6,
  FewFirsts = 64,
  /** Integers within this span are their own keys, however few they are. */
  KeySpan = 256,
  /** A hash table for fewer keys stays in the cache at twice the size. */
  RoomyKeys = 16384,
  /**
   * A hash map that shrinks keeps this many slots, a power of two, and is rebuilt for no fewer deleted keys than this.
   */
  KeptSlots = 512,
  DeletedKeys = 64,
  /** Find compares a pattern of up to this many elements one element at a time. */
  ShortPattern = 64,
  /** Bins remembers the order of a left argument with more elements. */
  RememberedOrder = 256,
  /** So few bins are searched sooner than a table is made. */
  FewBins = 8,
  /** The most cells that are sorted by insertion. */
  Inserted = 8,
  /** The most numbers that are ranked by comparing each with all, for each that a vector holds. */
  Ranked = 8,
  /** The most bits in a digit of a radix sort. */
  DigitBits = 11,
  /** Beyond this many values a table of counts falls out of the cache, and pays only if most of them repeat. */
  Counted = 262144,

  // Modifiers
  /** How many results of Cells or Rank are gathered before they are joined. */
  CellBatch = 256,
  /** The most terms in all of a matrix product that go sooner through the loop. */
  FewTerms = 256,
  /** About how many elements are made at a time from an argument that is used whole. They should stay in cache. */
  Slab = 32768,
  /** A value is not repeated to more elements than this, unless another argument is about as large. */
  Spread = 4194304,

  // The boundary
  /**
   * Remembering a copy costs more than making a small one. Only those that are longer or deeper than this are
   * remembered, which is enough to end every cycle and to copy large shared data once.
   */
  SmallCopy = 16,
  ShallowCopy = 2,
  /** A tape's entries. Larger Arrays get fresh pages of their own, which cost more than the copying. */
  Tape = 2048,
  /** Objects that serve as maps each have keys of their own, so only about this many layouts are remembered. */
  Layouts = 4096,
  /** The most elements in an array that a loop nest keeps for its next call. */
  Scratch = 32768,
  /** A call of a nest's kernel takes about as long as this many additions in JavaScript. */
  NestCall = 1500,
  /** About how many bytes a nest's kernel is given at a time. They should stay in cache. */
  NestBlock = 131072,
  /** The most bytes of whole arrays that are copied for it, beyond those, for each step that it takes. */
  NestCopies = 16,
  /** A guarded nest leaves any longer array to kernels. The second is for one with loops inside its operand. */
  NestCell = 128,
  NestLoop = 2048,
  /** The same for a list that it sorts or searches or the average of many, and for a table that can go all at once. */
  NestPairs = 32,
  NestBatch = 1024,
  /** The most elements in its result, which it first writes in full width. */
  NestResult = 4194304,
}
