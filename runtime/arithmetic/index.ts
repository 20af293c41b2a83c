// The scalar functions, their folds and Table, and fused chains of them.
export { bySteps, singly } from './atoms.ts';
export { isCodePoint } from './characters.ts';

export { folded, foldFrom, fusedFold, fusedListFold, stepwiseFold } from './folds.ts';
export { asUnit, fusedEach } from './each.ts';
export { formula, fused, fusedList, stepwise } from './fused.ts';
export { exp, log, raise } from './powers.ts';
export { remainder } from './remainder.ts';
export * from './scalar.generated.ts';
export { tableArgument, tableOf, tiled } from './table.ts';
