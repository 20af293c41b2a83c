// A formula of which only some results are read, by Pick, Select or Replicate. Where those are few, the same is first
// done to its inputs, and the other results are never computed.
import { sameShape } from '../arrays/shapes.ts';
import { countOnes } from '../kernels/index.generated.ts';
import { locate, type Source } from '../values/errors.ts';
import { isArray, isFlat, Kind, type Arr, type Dyad, type Typed, type Value } from '../values/types.ts';
import { fusedList, listed } from './fused.ts';
import { shortResults } from './short.ts';
import { resultType } from './plans.ts';
import type { Formula, Input } from './types.ts';

/** A formula, and the dyad that takes a part of its result. `share` tells at most how much, given the left argument. */
export interface Part {
  readonly chain: Formula;
  readonly take: Dyad;
  readonly share: (w: Value, x: Arr) => number;
  readonly at: string;
}

export const partial = (chain: Formula, take: Dyad, share: Part['share'], at: string): Part => ({
  chain,
  take,
  share,
  at,
});

export const pickShare: Part['share'] = (w, x) => (isArray(w) && !isFlat(w) ? w.size : 1) / x.size;
export const selectShare: Part['share'] = (w, x) => (!isArray(w) ? 1 : isFlat(w) ? w.size : Infinity) / x.shape[0];
export const replicateShare: Part['share'] = (w) =>
  isArray(w) && w.kind === Kind.Bit ? countOnes(w, w.size) / w.size : 1;

/** Taking an element from one more input costs about as much as computing this many. */
const TAKING = 8;

/** Whether the part is small, and the inputs are numbers under one shape, so that no result that is left out could fail. */
function takesFirst({ chain, share }: Part, w: Value, args: readonly Input[]): boolean {
  let frame: Arr | undefined;
  let arrays = 0;
  for (const x of args) {
    if (typeof x === 'number') continue;
    if (typeof x !== 'object' || x.kind >= Kind.Plain || !sameShape((x as Typed).shape, (frame ??= x as Typed).shape))
      return false;
    arrays++;
  }
  if ((chain.types[0] ??= resultType(chain, args.length, 0)) !== 0) return false;
  // Nested indices would give a nested result, whose fill arithmetic computes anew.
  return !!frame && !(isArray(w) && w.kind === Kind.Boxed) && share(w, frame) * (1 + TAKING * (arrays - 1)) < 1;
}

function takePart({ chain, take, at }: Part, w: Value, x: Value): Value {
  try {
    return take(w, x);
  } catch (error) {
    throw locate(error, chain.source as Source, at);
  }
}

/** As `fused`, and then the part that `w` chooses. */
export function fusedPart(part: Part, w: Value, a: Input, b?: Input, c?: Input, d?: Input): Value {
  const short = shortResults(part.chain, a, b, c, d);
  if (short) return takePart(part, w, short);
  const args = listed(a, b, c, d);
  if (!takesFirst(part, w, args)) return takePart(part, w, fusedList(part.chain, args));
  const taken = args.map((x) => (typeof x === 'number' ? x : takePart(part, w, x as Typed)));
  return fusedList(part.chain, taken);
}
