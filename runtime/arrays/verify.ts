// What values/types.ts says of arrays, as checks. Only the checking mode calls them.
import { Born } from '../values/stores.ts';
import { Tuning } from '../values/tuning.ts';
import { bytesIn, isPlain, isTyped, Kind, type Arr } from '../values/types.ts';
import { numberAt } from './numbers.ts';
import { sizeOf } from './shapes.ts';

function insist(holds: boolean, what: string): void {
  if (!holds) throw new Error(`An array is made with ${what}`);
}

export function verifyArray(x: Arr): void {
  insist(
    x.shape.every((length) => Number.isInteger(length) && length >= 0),
    'a length that is no natural number',
  );
  insist(x.size === sizeOf(x.shape), `${x.size} elements for the shape ${x.shape.join()}`);
  if (isPlain(x)) insist(x.size <= Tuning.Short, 'long plain storage');
  else if (isTyped(x)) {
    insist((x.kind as Kind) !== Kind.Text && x.kind <= Kind.I32Text, 'text in bits or doubles');
    insist(bytesIn(x, x.size) <= x.data.bytes, 'too small a store');
    insist((x.data.whole ?? x.data).born !== Born.Freed, 'a store that has been freed');
  } else if (x.kind === Kind.Lists) {
    const { ravel, starts, width } = x.data;
    insist(x.size > 0 && isTyped(ravel) && ravel.shape.length === 1, 'no lists, or a ravel that is no typed list');
    insist(!starts || (starts.kind === Kind.I32 && starts.size === x.size + 1 && !numberAt(starts, 0)), 'wrong starts');
    insist(ravel.size === (starts ? numberAt(starts, x.size) : x.size * width), 'lists that do not fill their ravel');
    insist(!!starts || width > 0, 'lists of width 0');
  }
}
