// The scalar functions, their folds and Table, and fused chains of them.
export { folded, fusedFold, stepwiseFold } from './folds.ts';
export { formula, fused, stepwise } from './fused.ts';
export { isCodePoint } from './characters.ts';
export { fusedEach } from './mapping.ts';
export { exp, log, raise } from './powers.ts';
export { remainder } from './remainder.ts';
export { isArithmetic, onNumbers } from './recognize.ts';
export * from './scalar.generated.ts';
export { rangedFormula } from './survey.ts';
export { tableOf, tiled } from './table.ts';
