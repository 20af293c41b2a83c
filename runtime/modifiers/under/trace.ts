// Runs a function on the numbered places of its argument. That succeeds just when the function is structural.
import { fromValues, items } from '../../arrays/elements.ts';
import { keep } from '../../memory/lifetimes.ts';
import { call, modify } from '../../values/functions.ts';
import { isArray, type Arr, type Fn, type Value } from '../../values/types.ts';
import { chosen } from '../choose.ts';
import { levelsOf } from '../levels.ts';
import { atopOf, boundOf, forkOf, glyphOf, isOneOf, modifierOf, partsOf } from '../operands.ts';
import type { Places, Tree } from './places.ts';
import { selectionFor, type Selection } from './selections.ts';

/** An intermediate value: a tree of places if `traced`, and otherwise itself, known from the structure alone. */
export interface Term {
  readonly traced: boolean;
  readonly value: Value;
}

/** Thrown, and caught by `traceCall`, on meeting a function that would read the argument's elements. */
const NOT_STRUCTURAL = /* @__PURE__ */ Symbol();

function refuse(): never {
  throw NOT_STRUCTURAL;
}

const traced = (value: Tree): Term => ({ traced: true, value });
const known = (value: Value): Term => ({ traced: false, value });

/** A term's own value. An empty array has no elements to depend on. */
const valueOf = ({ traced, value }: Term): Value => (traced && !(isArray(value) && !value.size) ? refuse() : value);

const treeOf = (places: Places, term: Term): Tree => (term.traced ? term.value : places.constant(term.value));

/** The row of `f`, or with one argument that of `G` in `k⊸G`. */
function selectionIn(f: Value, dyadic: boolean): Selection | undefined {
  const bound = dyadic ? undefined : boundOf(f);
  return bound ? selectionFor(glyphOf(bound[1]), true) : selectionFor(glyphOf(f), dyadic);
}

/** Whether `f` only moves elements into arrays, so that it can run on opened places as it is. */
function moves(f: Value, dyadic: boolean): boolean {
  const pair = atopOf(f);
  if (pair) return moves(pair[0], false) && selectionIn(pair[1], dyadic)?.gives === 'array';
  const gives = selectionIn(f, dyadic)?.gives;
  return gives === 'array' || gives === 'arrays';
}

const mapTrees = (array: Arr, f: (tree: Tree) => Tree): Arr => fromValues(array.shape, items(array).map(f));

/** Opens `levels` levels of arrays, leaving atoms as they are. */
function openArrays(places: Places, tree: Tree, levels: number): Tree {
  if (!levels || !places.holdsArray(tree)) return tree;
  const array = places.open(tree);
  return levels === 1 ? array : mapTrees(array, (inner) => openArrays(places, inner, levels - 1));
}

function traceMonad(places: Places, f: Fn, x: Tree): Term {
  if (isOneOf(f, '=≠≢')) return known(f(places.open(x)));
  const { gives } = selectionFor(f.glyph, false) ?? refuse();
  if (gives !== 'merged') return traced(f(gives === 'enclosed' ? x : places.open(x)));
  if (!places.holdsArray(x)) {
    places.doubtful = true;
    places.merged.add(x);
    return traced(x);
  }
  return traced(
    call(
      f,
      mapTrees(places.open(x), (inner) => places.open(inner)),
    ),
  );
}

function traceDyad(places: Places, f: Fn, x: Term, w: Term): Term {
  if (selectionFor(f.glyph, true)) return traced(f(places.open(treeOf(places, x)), valueOf(w)));
  if (isOneOf(f, '⋈')) return traced(f(treeOf(places, x), treeOf(places, w)));
  if (!isOneOf(f, '∾≍«»')) refuse();
  const [left, right] = [w, x].map((term) => openArrays(places, treeOf(places, term), 1));
  return traced(call(f, right, left));
}

/**
 * Traces a derived function that maps its operand over arguments that have been opened, with `levels` as any right operand.
 * `finish` prepares each traced result. If no result is traced, neither is the whole.
 */
function traceMap(
  places: Places,
  self: Fn,
  x: Term,
  w: Term | undefined,
  levels?: Value,
  finish = (tree: Tree): Tree => tree,
): Term {
  // The modifier comes with the function, so a program that has none of these needs no code for them.
  const [f, modifier, g] = partsOf(self);
  const map = (run: Fn): Value => call(modify(modifier, run, g === undefined ? g : levels), x.value, w?.value);
  const results: Term[] = [];
  const record: Fn = (a, b) => {
    const result = trace(places, f, { ...x, value: a }, w && { ...w, value: b as Value });
    keep(result.value);
    return results.push(result);
  };
  map(record);
  const isTraced = !results.length || results.some((result) => result.traced);
  let next = 0;
  const replay = (): Value => (isTraced ? finish(treeOf(places, results[next++])) : results[next++].value);
  return { traced: isTraced, value: map(replay) };
}

function traceRank(places: Places, self: Fn, levels: Value, x: Term, w: Term | undefined): Term {
  const f = partsOf(self)[0];
  const open = (term: Term): Term => (term.traced ? traced(openArrays(places, term.value, 1)) : term);
  const right = open(x);
  const left = w && open(w);
  const fixed = typeof partsOf(self)[2] !== 'function';
  if (fixed && !left?.traced && isArray(right.value) && moves(f, w !== undefined)) {
    return traced(self(right.value, left?.value));
  }
  // What is put back can change how the results merge.
  places.doubtful = true;
  return traceMap(places, self, right, left, levels, (tree) => {
    if (places.holdsArray(tree)) return places.open(tree);
    places.merged.add(tree);
    return tree;
  });
}

function traceDepth(places: Places, self: Fn, levels: Value, x: Term, w: Term | undefined): Term {
  const [wLevel, xLevel] = levelsOf('⚇', levels, w !== undefined);
  // Putting back can change the depth.
  places.doubtful = true;
  const open = (term: Term, level: number): Term =>
    term.traced && level < Infinity ? traced(openArrays(places, term.value, level < 0 ? -level : Infinity)) : term;
  return traceMap(places, self, open(x, xLevel), w && open(w, wLevel), levels);
}

/** Only the inverses that permute elements are structural. */
const permutes = (f: Value, dyadic: boolean): boolean => !!selectionIn(f, dyadic)?.permutes;

function traceDerived(places: Places, self: Fn, x: Term, w: Term | undefined): Term {
  const [f, , g] = partsOf(self);
  const run = (h: Value, a: Term, b?: Term): Term => trace(places, h, a, b);
  const open = (term: Term): Term => (term.traced ? traced(places.open(term.value)) : term);
  switch (modifierOf(self)) {
    case '˙':
      return known(f);
    case '˜':
      return run(f, w ?? x, x);
    case '○':
      return run(f, run(g, x), w && run(g, w));
    case '⊸':
      return run(g, x, run(f, w ?? x));
    case '⟜':
      return run(f, run(g, x), w ?? x);
    case '⊘':
      return run(w ? g : f, x, w);
    case '◶':
      return run(chosen(valueOf(run(f, x, w)), g), x, w);
    case '¨':
    case '⌜':
      return traceMap(places, self, open(x), w && open(w));
    case '˘':
      return traceRank(places, self, -1, x, w);
    case '⎉':
      return traceRank(places, self, valueOf(run(g, x, w)), x, w);
    case '⚇':
      return traceDepth(places, self, valueOf(run(g, x, w)), x, w);
    case '⁼':
      if (isOneOf(f, '⊢')) return x;
      if (modifierOf(f) === '⁼') return run(partsOf(f)[0], x, w);
      return x.traced && permutes(f, !!w) ? traced(self(places.open(x.value), w && valueOf(w))) : refuse();
    case '⍟': {
      const count = valueOf(run(g, x, w)) as number;
      if (!Number.isInteger(count) || (count < 0 && !(typeof g === 'number' && permutes(f, !!w)))) refuse();
      if (count < 0) return traced(self(places.open(treeOf(places, x)), w && valueOf(w)));
      for (let i = 0; i < count; i++) x = run(f, x, w);
      return x;
    }
    default:
      return refuse();
  }
}

function trace(places: Places, f: Value, x: Term, w?: Term): Term {
  if (typeof f !== 'function') return known(f);
  if (!x.traced && !w?.traced) return known(f(x.value, w?.value));
  if (f.glyph === '⊢') return x;
  if (f.glyph === '⊣') return w ?? x;
  if (f.glyph) return w ? traceDyad(places, f, x, w) : traceMonad(places, f, x.value);
  const pair = atopOf(f);
  if (pair) return trace(places, pair[0], trace(places, pair[1], x, w));
  const fork = forkOf(f);
  if (!fork) return traceDerived(places, f, x, w);
  return trace(places, fork[1], trace(places, fork[2], x, w), trace(places, fork[0], x, w));
}

/** The call of `f` on the tree `x`, with a known left argument if any; undefined if it would read elements. */
export function traceCall(places: Places, f: Value, x: Tree, w?: Value): Term | undefined {
  try {
    return trace(places, f, traced(x), w === undefined ? w : known(w));
  } catch (thrown) {
    if (thrown === NOT_STRUCTURAL) return undefined;
    throw thrown;
  }
}
