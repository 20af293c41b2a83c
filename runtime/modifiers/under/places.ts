// Numbers the parts of a value, so that a structural function can be run on the numbers to show what it takes.
import { asArray, fromValues, item } from '../../arrays/elements.ts';
import { checkSize, reshaped } from '../../arrays/make.ts';
import { counting, shortened } from '../../arrays/storage.ts';
import { kept } from '../../memory/lifetimes.ts';
import { isArray, Kind, type Arr, type Value } from '../../values/types.ts';
import { failFill } from './amend.ts';

/** A place's number, or an array of such trees. Primitives pad with 0, so no place has that number. */
export type Tree = Value;

/** The elements of one array, which have consecutive numbers. */
export interface Region {
  readonly start: number;
  readonly array: Arr;
  /** The region that holds the array. There is none for the whole value, or for a constant. */
  readonly parent: Region | undefined;
  /** The regions of those elements that have been opened, by index. */
  opened: Region[] | undefined;
  written: Value[] | undefined;
  /** Whether anything was written here or further in. */
  changed: boolean;
}

export const WHOLE: Tree = 1;

export class Places {
  readonly regions: Region[] = [];
  private count = 1;
  /** Places of atoms that Merge or Rank merges into a result. An array comes out of one unchanged only if it is enclosed. */
  readonly merged = new Set<Tree>();
  /** Whether the function might take other parts from the result than it did here, so that it must be tried. */
  doubtful = false;

  constructor(whole: Value) {
    this.add(fromValues([], [whole]), undefined);
  }

  private add(array: Arr, parent: Region | undefined): Region {
    const region = {
      start: this.count,
      array: kept(array),
      parent,
      opened: undefined,
      written: undefined,
      changed: false,
    };
    this.regions.push(region);
    this.count += array.size;
    return region;
  }

  regionOf(place: number): Region {
    if (!place) failFill();
    let low = 0;
    for (let high = this.regions.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.regions[middle].start <= place) low = middle;
      else high = middle;
    }
    return this.regions[low];
  }

  /** A place for a value that is no part of the whole, and so must stay as it is. */
  constant(value: Value): Tree {
    return this.add(fromValues([], [value]), undefined).start;
  }

  /** Whether the tree stands for an array. */
  holdsArray(tree: Tree): boolean {
    if (typeof tree !== 'number') return true;
    const region = tree && this.regionOf(tree);
    return region !== 0 && isArray(item(region.array, tree - region.start));
  }

  /** The tree as an array of the trees of its elements. An atom is opened as if it were enclosed. */
  open(tree: Tree): Arr {
    if (typeof tree !== 'number') return tree as Arr;
    const parent = this.regionOf(tree);
    const index = tree - parent.start;
    const { start, array } = ((parent.opened ??= [])[index] ??= this.add(asArray(item(parent.array, index)), parent));
    checkSize(start + array.size);
    return shortened(reshaped(counting(Kind.I32, array.size, start), array.shape));
  }
}
