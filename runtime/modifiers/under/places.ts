// Numbers the parts of a value, so that a structural function can be run on the numbers to show what it takes,
// and builds the value again with some of those parts replaced.
import { subtract } from '../../arithmetic/scalar.generated.ts';
import { asArray, fromValues, item, items, prototypeOf } from '../../arrays/elements.ts';
import { alike } from '../../arrays/equality.ts';
import { boxed, checkSize, reshaped } from '../../arrays/make.ts';
import { sameShape, UNIT } from '../../arrays/shapes.ts';
import { counting, extentOf, shortened } from '../../arrays/storage.ts';
import { kept } from '../../memory/lifetimes.ts';
import { fail } from '../../values/errors.ts';
import { Tuning } from '../../values/tuning.ts';
import { isArray, isNumeric, Kind, type Arr, type Flat, type Value } from '../../values/types.ts';
import { failConflict, failFill, putCells } from './amend.ts';

/** A place's number, or an array of such trees. Primitives pad with 0, so no place has that number. */
export type Tree = Value;

/** The elements of one array, which have consecutive numbers. */
interface Region {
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
  private readonly regions: Region[] = [];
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

  private regionOf(place: number): Region {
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

  /** The whole value with the parts of `v` in the places of `tree`; undefined if `v` has another structure. */
  put(tree: Tree, v: Value): Value | undefined {
    const [top, only, other] = this.regions;
    if (!other && !this.merged.size && isArray(tree) && isNumeric(tree) && only && tree.size > Tuning.Short) {
      if (!isArray(v) || !sameShape(tree.shape, v.shape)) return undefined;
      if (extentOf(tree).min >= only.start) return putCells(subtract(tree, only.start) as Flat, 1, v, only.array);
    }
    if (!this.write(tree, v)) return undefined;
    for (const region of this.regions) {
      if (region.parent || region === top || !region.changed) continue;
      if (!alike(item(this.rebuild(region), 0), item(region.array, 0))) {
        fail('⌾: the right operand adds a constant to the argument, and the left operand must not change it');
      }
    }
    return item(this.rebuild(top), 0);
  }

  private write(tree: Tree, v: Value): boolean {
    if (isArray(tree)) {
      if (!isArray(v) || !sameShape(tree.shape, v.shape)) return false;
      for (let i = 0; i < tree.size; i++) if (!this.write(item(tree, i), item(v, i))) return false;
      return true;
    }
    if (isArray(v) && this.merged.has(tree)) v = boxed(UNIT, [v], v);
    const region = this.regionOf(tree as number);
    const written = (region.written ??= new Array<Value>(region.array.size));
    const index = (tree as number) - region.start;
    if (written[index] !== undefined && !alike(written[index], v)) failConflict();
    written[index] = v;
    for (let outer: Region | undefined = region; outer && !outer.changed; outer = outer.parent) outer.changed = true;
    return true;
  }

  private rebuild({ array, opened, written, changed }: Region): Arr {
    if (!changed) return array;
    const data = items(array).slice();
    for (let i = 0; i < data.length; i++) {
      const inner = opened?.[i]?.changed ? opened[i] : undefined;
      const value = written?.[i];
      if (value !== undefined && inner) this.doubtful = true;
      if (value !== undefined || inner) data[i] = value ?? this.rebuild(inner as Region);
    }
    return fromValues(array.shape, data, prototypeOf(array));
  }
}
