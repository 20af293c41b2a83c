// Reading a caller's typed array in place. A loan ends with a copy unless a sweep has shown that nothing holds it,
// and every array that reads the loan does so through one block, so no way of keeping it can be overlooked.
import { Born, type Store } from '../values/stores.ts';
import { newBlock, newStore, viewsOf } from './blocks.ts';
import { heap } from './heap.ts';
import { enlistStore } from './stores.ts';

type Lent = Int8Array | Int16Array | Int32Array | Float64Array;

/** The store is the running code's, and must not be written. */
export function borrow(view: Lent): Store {
  const { buffer, byteOffset, byteLength } = view;
  const start = byteOffset % 8;
  const block = newBlock(0, byteLength, viewsOf(buffer as ArrayBuffer, byteOffset - start, start + byteLength));
  const store = enlistStore(newStore(block, start, byteLength, 0));
  // This one stays with the block when the other is brought in.
  heap.loans.push(newStore(block, start, byteLength, 0, store));
  return store;
}

export const isBorrowed = (store: Store): boolean => heap.loans.some(({ block }) => block === store.block);

/** To be called before any JavaScript runs that is not the runtime's. */
export function endLoans(): void {
  for (let loan; (loan = heap.loans.pop());) {
    const { block, start, bytes } = loan;
    if ((loan.whole as Store).born === Born.Freed) continue;
    const { buffer, from } = block.views;
    block.views = viewsOf(new Int8Array(buffer, from, start + bytes).slice().buffer);
  }
}
