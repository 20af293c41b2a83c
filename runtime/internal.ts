// Everything that emitted code may import. It is internal: it changes together with the compiler.
export * from './core/arrays.ts';
export * from './core/equality.ts';
export * from './core/errors.ts';
export * from './core/functions.ts';
export * from './core/namespaces.ts';
export * from './display/index.ts';
export * from './system/index.ts';
export * from './boundary/index.ts';
export * from './arithmetic/index.ts';
export { moveCells, moveCellsView } from './arithmetic/cell-views.ts';
export {
  joinToView,
  nudgeBackView,
  nudgeView,
  rangeView,
  reshapeView,
  rotateView,
  shiftAfterView,
  shiftBeforeView,
} from './arithmetic/views.ts';
export { simd } from './simd/index.ts';
export * from './primitives/index.ts';
export * from './modifiers/index.ts';
export * from './compiled/index.ts';
export * from './core/text.ts';
export { keep } from './core/storage.ts';
export { toChar } from './core/values.ts';
