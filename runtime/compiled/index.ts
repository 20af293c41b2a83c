// The helpers that exist for the way the compiler writes code, and for no BQN name.
export * from './control.ts';
export { checkDepth, newDepth } from './depth.ts';
export * from './functions.ts';
export * from './imports.ts';
export * from './leading.ts';
export * from './narrowed.ts';
export * from './nests.ts';
export * from './paths.ts';
export * from './patterns.ts';

export * from './selections.ts';
export { isCompleting, offerFile, unlessImported } from './sharing.ts';
