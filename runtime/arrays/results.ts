// Gathering the results of a function. Numbers are never boxed, and many results are packed a batch at a time, so that
// few short lists outlive a collection of the young generation.
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import { Kind, type Arr, type Shape, type Value } from '../values/types.ts';
import { concatenate } from './concatenate.ts';
import { fromValues } from './elements.ts';
import { asLists } from './lists.ts';
import { boxed, checkSize, MAX_BOXED, newNumbers, newValues, plain } from './make.ts';
import { listShape, sizeOf } from './shapes.ts';
import { fromDoubles } from './storage.ts';

export class Results {
  /** The present batch is here for as long as it is all numbers, and then in `values`. */
  declare private numbers: number[] | undefined;
  declare private values: Value[] | undefined;
  declare private count: number;
  /** How many results are in the present batch, or still to come. */
  declare private left: number;
  declare private batches: Arr[] | undefined;

  constructor(size: number) {
    if (size > Tuning.Batch) checkSize(size, MAX_BOXED);
    this.numbers = undefined;
    this.values = undefined;
    this.count = 0;
    this.left = size | 0;
    this.batches = undefined;
  }

  add(value: Value): void {
    if (typeof value !== 'number' || this.values) (this.values ?? this.box())[this.count] = value;
    else (this.numbers ??= newNumbers(Math.min(this.left, Tuning.Batch)))[this.count] = value;
    if (++this.count === Tuning.Batch && this.left > Tuning.Batch) this.pack();
  }

  private box(): Value[] {
    const values = newValues(Math.min(this.left, Tuning.Batch));
    for (let i = 0; i < this.count; i++) values[i] = (this.numbers as number[])[i];
    return (this.values = values);
  }

  private batch(shape: Shape): Arr {
    const { numbers, values, count } = this;
    return values ? fromValues(shape, values) : fromDoubles(shape, numbers as number[], count);
  }

  private pack(): void {
    const batch = this.batch(listShape(this.count));
    (this.batches ??= []).push(asLists(batch) ?? batch);
    this.left -= this.count;
    this.count = 0;
    this.values = undefined;
  }

  /** The array of all the results, which has no fill unless it is flat. */
  finish(shape: Shape): Arr {
    const { batches, count } = this;
    if (batches) {
      this.pack();
      return concatenate(batches, shape, sizeOf(shape));
    }
    if (!count) return boxed(shape, []);
    return this.values || count > Tuning.Short ? this.batch(shape) : plain(Kind.Plain, shape, this.numbers as number[]);
  }
}

/** The array of this shape that holds `compute` of each index into its ravel, called in order. */
export function tabulate(shape: Shape, compute: (index: number) => Value): Arr {
  const size = sizeOf(shape);
  const results = new Results(size);
  for (let i = 0; i < size; i++) results.add(only(mark(), compute(i)));
  return results.finish(shape);
}
