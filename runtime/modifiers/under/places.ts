// Numbers the parts of a value, so that a structural function can be run on the numbers to show what it takes,
// and builds the value again with some of those parts replaced.
import { boxed, flat, fromValues, item, items, prototypeOf, sameShape, toArray, UNIT } from '../../core/arrays.ts';
import { fail } from '../../core/errors.ts';
import { allocateRaw, SHORT } from '../../core/storage.ts';
import { isArray, isNumeric, Kind, type Arr, type Numbers, type Value } from '../../core/values.ts';
import { agree, failConflict, putCells } from './amend.ts';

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

const failFill = (): never =>
  fail('⌾: the right operand adds fill elements, which have no place in the argument to go back to');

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
    const region = { start: this.count, array, parent, opened: undefined, written: undefined, changed: false };
    this.regions.push(region);
    this.count += array.data.length;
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
    const { start, array } = ((parent.opened ??= [])[index] ??= this.add(toArray(item(parent.array, index)), parent));
    const length = array.data.length;
    if (length <= SHORT) {
      const short = new Array<number>(length);
      for (let i = 0; i < length; i++) short[i] = start + i;
      return flat(Kind.Plain, array.shape, short);
    }
    const long = allocateRaw(Kind.Int, length);
    for (let i = 0; i < length; i++) long[i] = start + i;
    return flat(Kind.Int, array.shape, long);
  }

  /** The whole value with the parts of `v` in the places of `tree`; undefined if `v` has another structure. */
  put(tree: Tree, v: Value): Value | undefined {
    const [top, only, other] = this.regions;
    if (!other && !this.merged.size && isArray(tree) && isNumeric(tree) && only && tree.data.length > SHORT) {
      if (!isArray(v) || !sameShape(tree.shape, v.shape)) return undefined;
      const offsets = offsetsOf(tree.data, only.start);
      if (offsets) return putCells(offsets, 1, v, only.array);
    }
    if (!this.write(tree, v)) return undefined;
    for (const region of this.regions) {
      if (region.parent || region === top || !region.changed) continue;
      if (!agree(item(this.rebuild(region), 0), item(region.array, 0))) {
        fail('⌾: the right operand adds a constant to the argument, and the left operand must not change it');
      }
    }
    return item(this.rebuild(top), 0);
  }

  private write(tree: Tree, v: Value): boolean {
    if (isArray(tree)) {
      if (!isArray(v) || !sameShape(tree.shape, v.shape)) return false;
      for (let i = 0; i < tree.data.length; i++) if (!this.write(item(tree, i), item(v, i))) return false;
      return true;
    }
    if (isArray(v) && this.merged.has(tree)) v = boxed(UNIT, [v], v);
    const region = this.regionOf(tree as number);
    const written = (region.written ??= new Array<Value>(region.array.data.length));
    const index = (tree as number) - region.start;
    if (written[index] !== undefined && !agree(written[index], v)) failConflict();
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

/** Each place's index in the region that begins at `start`; undefined if one lies before it. */
function offsetsOf(places: Numbers, start: number): Numbers | undefined {
  const offsets = allocateRaw(Kind.Int, places.length);
  let signs = 0;
  for (let i = 0; i < places.length; i++) signs |= offsets[i] = places[i] - start;
  return signs < 0 ? undefined : offsets;
}
