// The checking mode: this takes the place of runtime/values/tuning.ts, so that small arrays reach every path.
export enum Tuning {
  Checking = 1,
  Short = 4,
  ManyLists = 2,
  KernelCost = 0,
  Stage = 128,
  Batch = 8,
  Page = 512,
  Small = 128,
  Litter = 2,
  Bulky = 16,
  Resident = 16384,
  Memory = 2097152,
}
