// The rules of strength reduction.
import type { Range } from '../../ir/facts.ts';
import type { Operation, Term } from '../../ir/formula.ts';

export interface RuleReport {
  readonly rule: string;
  readonly at: string;
  readonly fired: boolean;
  readonly reason: string;
}

/** An argument of a step, as the rules see it. One value is one object. */
export interface Operand {
  /** The value among the operations. */
  readonly term: Term;
  readonly range: Range | undefined;
  /** Its value, if that is a known number. */
  readonly value?: number;
}

/** A step on numbers. A monadic one has no `w`. */
export interface Site {
  readonly name: string;
  readonly w: Operand | undefined;
  readonly x: Operand;
}

/** What a rule asks of one operand. */
export interface Condition {
  /** It completes "the argument is …". */
  readonly text: string;
  readonly holds: (range: Range | undefined) => boolean;
  /** Whether it can be left to the guard of a kernel, which finds out if the operand is integers. */
  readonly guardable: boolean;
}

/** A rule whose pattern fits a step. */
export interface Match {
  readonly rule: string;
  readonly subject: Operand;
  readonly needs: Condition;
  readonly result: Operand | number | Operation;
}

export type Rules = (site: Site) => Match | undefined;
