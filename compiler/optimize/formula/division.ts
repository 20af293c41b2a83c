// Division, floor division and modulus by a constant. Kernels do the same for an atom known only at run time.
import { isPowerOfTwo } from '../../../runtime/arithmetic/ranges.ts';
import { constant, INTEGER, INTEGER_32, INTEGER_50, NUMBER } from './conditions.ts';
import type { Condition, Rules } from './types.ts';

interface Row {
  readonly rule: string;
  readonly name: string;
  readonly divisor: (n: number) => boolean;
  readonly needs: Condition;
  /** In the dividend `a`, the divisor `n`, and a constant `k` made from the divisor. */
  readonly js: string;
  readonly k: (n: number) => number;
}

const isWhole = (n: number): boolean => Number.isInteger(n) && n > 0 && n < 2 ** 31;
const isWholePower = (n: number): boolean => isWhole(n) && isPowerOfTwo(n);
const reciprocal = (n: number): number => 1 / n;

// `a+0.5` lies at least 0.5 from any multiple of `n`, which is more than the two roundings can move it.
const rows: readonly Row[] = [
  {
    rule: 'divide by reciprocal',
    name: 'divide',
    divisor: (n) => isPowerOfTwo(Math.abs(n)) && Number.isFinite(1 / n),
    needs: NUMBER,
    js: 'a * k',
    k: reciprocal,
  },
  {
    rule: 'divide by shift',
    name: 'floorDivide',
    divisor: isWholePower,
    needs: INTEGER_32,
    js: 'a >> k',
    k: Math.log2,
  },
  {
    rule: 'floor by reciprocal',
    name: 'floorDivide',
    divisor: isWhole,
    needs: INTEGER_50,
    js: 'Math.floor((a + 0.5) * k)',
    k: reciprocal,
  },
  { rule: 'modulus by mask', name: 'modulus', divisor: isWholePower, needs: INTEGER, js: 'a & k', k: (n) => n - 1 },
  {
    rule: 'modulus by reciprocal',
    name: 'modulus',
    divisor: isWhole,
    needs: INTEGER_50,
    js: '(a - n * Math.floor((a + 0.5) * k)) | 0',
    k: reciprocal,
  },
];

export const divisionRules: Rules = ({ name, w, x }) => {
  const [subject, n] = name === 'modulus' ? [x, w?.value] : [w, x.value];
  if (!subject || n === undefined) return undefined;
  const fitting = rows.filter((row) => row.name === name && row.divisor(n));
  const row = fitting.find(({ needs }) => needs.holds(subject.range)) ?? fitting[0];
  if (!row) return undefined;
  const args = { a: subject.term, n: constant(n), k: constant(row.k(n)) };
  return { rule: row.rule, subject, needs: row.needs, result: { js: row.js, args } };
};
