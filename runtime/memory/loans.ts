// Reading a caller's typed array in place. A loan ends with a copy unless a sweep has shown that nothing holds it,
// and every array that reads the loan does so through one block, so no way of keeping it can be overlooked.
import { Born, type Store } from '../values/stores.ts';
import { newBlock, newStore, viewsOf } from './blocks.ts';
import { heap } from './heap.ts';
import { enlistStore } from './stores.ts';

type Lent = Int8Array | Int16Array | Int32Array | Float64Array;

/** The store is the running code's, and must not be written. */
export function borrow(view: Lent): Store {
  const block = newBlock(0, view.byteLength, viewsOf(view.buffer as ArrayBuffer));
  const store = enlistStore(newStore(block, view.byteOffset, view.byteLength, 0));
  // This one stays with the block when the other is brought in.
  heap.loans.push(newStore(block, view.byteOffset, view.byteLength, 0, store));
  return store;
}

export const isBorrowed = (store: Store): boolean => heap.loans.some(({ block }) => block === store.block);

/** To be called before any JavaScript runs that is not the runtime's. */
export function endLoans(): void {
  for (let loan; (loan = heap.loans.pop());) {
    const { block, start, bytes } = loan;
    if ((loan.whole as Store).born === Born.Freed) continue;
    // The copy starts where the array did, since stores hold offsets. Memory that is never touched costs nothing.
    const copy = new ArrayBuffer(start + bytes);
    new Int8Array(copy, start).set(new Int8Array(block.views.buffer, start, bytes));
    block.views = viewsOf(copy);
  }
}
