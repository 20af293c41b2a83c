// The optimiser's passes, in order. Each rewrites the program in place.
import { Tuning } from '../../runtime/values/tuning.ts';
import type { Program } from '../ir/nodes.ts';
import { verifyProgram } from '../ir/verify.ts';
import { forgetConditions, learnFromConditions } from './conditions.ts';
import { removeDeadCode } from './dead-code.ts';
import { separateExports } from './exports.ts';
import { propagateFacts } from './facts.ts';
import { dropUnreadFields } from './fields.ts';
import type { RuleReport } from './formula/index.ts';
import { fuse } from './fusion.ts';
import { inferFacts } from './inference.ts';
import { mergeEaches } from './merging.ts';
import { narrowResults } from './narrowing.ts';
import { keepStoredValues, sweepDeadArrays } from './recycling.ts';

export type Pass = (program: Program, report: RuleReport[]) => void;

const PASSES: readonly Pass[] = [
  dropUnreadFields,
  learnFromConditions,
  inferFacts,
  propagateFacts,
  removeDeadCode,
  mergeEaches,
  narrowResults,
  fuse,
  forgetConditions,
  separateExports,
  sweepDeadArrays,
  keepStoredValues,
];
const LEAN = PASSES.filter((pass) => pass !== inferFacts && pass !== fuse && pass !== sweepDeadArrays);
const REQUIRED: readonly Pass[] = [removeDeadCode, keepStoredValues];

/** Returns the rules that fired and those that were withheld. */
export function optimize(program: Program, enabled: boolean): RuleReport[] {
  const report: RuleReport[] = [];
  for (const pass of enabled ? (program.large ? LEAN : PASSES) : REQUIRED) {
    pass(program, report);
    if (Tuning.Checking) verifyProgram(program, pass.name);
  }
  return report;
}
