// The optimiser's passes, in order. Each rewrites the program in place.
import type { Program } from '../ir/nodes.ts';
import { removeDeadCode } from './dead-code.ts';
import { propagateFacts } from './facts.ts';
import type { RuleReport } from './formula/index.ts';
import { fuse } from './fusion.ts';
import { updateInPlace } from './ownership.ts';

export type Pass = (program: Program, report: RuleReport[]) => void;

const PASSES: readonly Pass[] = [propagateFacts, removeDeadCode, fuse, updateInPlace];

/** Returns the rules that fired and those that were withheld. Unless `enabled`, it only drops what nothing uses. */
export function optimize(program: Program, enabled: boolean): RuleReport[] {
  const report: RuleReport[] = [];
  for (const pass of enabled ? PASSES : [removeDeadCode]) pass(program, report);
  return report;
}
