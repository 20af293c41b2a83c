// What emitted code uses for exports that have signatures. A module links only the types that it names.
export * from './atoms.ts';
export { atomicCall, checkedCall } from './calls.ts';
export { compiledType, exportsType, giving, nestType, withEntries } from './exports.ts';
export { functionType } from './functions.ts';
export { listType, stringType, tupleType } from './lists.ts';
export { objectType } from './objects.ts';
export { typedArrayType } from './typed-arrays.ts';
export { anyType, arrayType, numberArrayType } from './untyped.ts';
