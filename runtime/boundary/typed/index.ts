// What emitted code uses for exports that have signatures. A module links only the types that it names.
export * from './atoms.ts';
export { atomicCall, checkedCall } from './calls.ts';
export { modelledType } from './converter.ts';
export { compiledType, exportsType, giving, nestType, withEntries } from './exports.ts';
export { functionType } from './functions.ts';
export { listType, stringType, tupleType } from './lists.ts';
export { objectType } from './objects.ts';
export { stringsType } from './strings.ts';
export { arrayLikeType, bigArrayType, imageType, tensorType } from './tensors.ts';
export { typedArrayType } from './typed-arrays.ts';
export { literalType, unionType } from './unions.ts';
export { anyType, arrayType, numberArrayType } from './untyped.ts';
