// The scalar functions, their folds and Table, and fused chains of them.
export { fusedFold } from './folds.ts';
export { formula, fused } from './fused.ts';
export { raise, remainder } from './numbers.ts';
export { isArithmetic, onNumbers } from './recognize.ts';
export * from './scalar.generated.ts';
export { tableOf } from './table.ts';
