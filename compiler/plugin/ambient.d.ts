// bqn2js/ambient: lets TypeScript import any name, untyped, from a .bqn file that has no declarations.
declare module '*.bqn';
