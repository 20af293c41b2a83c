// What the optimiser knows about scalar functions, and strength reduction of chains of them.
import { scalars } from './definitions.ts';

export { acceptedAtoms, canFail, scalarFacts } from './facts.ts';
export { printFormula } from './print.ts';
export { reduce } from './reduce.ts';
export type { RuleReport } from './types.ts';

export const isScalarFunction = (name: string): boolean => Object.hasOwn(scalars, name);
