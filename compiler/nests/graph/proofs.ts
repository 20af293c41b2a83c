// Proofs that an integer is not negative. Each atom in turn, from the innermost, is replaced by a bound on it.
import { is, isNode, keyOf, type Expr, type Node } from './nodes.ts';
import { isInteger, spanOf } from './ranges.ts';
import { minus, plus, splitOn, termsOf, times } from './sums.ts';

/** A bound that holds where the facts do. A fact is an integer that is not negative. */
interface Case {
  readonly bound: Expr;
  readonly facts?: readonly Expr[];
}

/** Any one of the outer list will do, and then all of its cases must. */
type Bounds = readonly (readonly Case[])[];

const anyOf = (...bounds: Expr[]): Bounds => bounds.map((bound) => [{ bound }]);

function boundsOf(atom: Node, upper: boolean): Bounds {
  const [a, b, c] = atom.args;
  switch (atom.kind) {
    case 'index': {
      const bound = upper ? minus(atom.to, 1) : atom.from;
      // There is no index unless the loop takes a step.
      return atom.to === Infinity ? [] : [[{ bound, facts: [minus(atom.to, plus(atom.from, 1))] }]];
    }
    case 'quotient':
      return !upper ? [] : c === undefined ? anyOf(a) : anyOf(minus(c, 1));
    case 'remainder':
      return upper ? anyOf(minus(b, 1), a) : [];
    case 'assume':
      return [...(upper && b !== undefined ? anyOf(minus(b, 1)) : []), ...(isInteger(a) ? anyOf(a) : [])];
    case 'select': {
      const [then, otherwise] = is(a, 'test') ? [[a.args[0]], [minus(-1, a.args[0])]] : [];
      return [
        [
          { bound: b, facts: then },
          { bound: c, facts: otherwise },
        ],
      ];
    }
    case 'scalar':
      if ((atom.name !== 'minimum' && atom.name !== 'maximum') || !atom.args.every(isInteger)) return [];
      return upper === (atom.name === 'minimum') ? anyOf(a, b) : [[{ bound: a }, { bound: b }]];
    default:
      return [];
  }
}

const MAX_STEPS = 40;

export function isNatural(e: Expr, facts: readonly Expr[] = []): boolean {
  let steps = 0;
  function prove(e: Expr, facts: readonly Expr[]): boolean {
    const { min, max } = spanOf(e);
    if (!isNode(e)) return e >= 0;
    if (min >= 0 || max < 0 || ++steps > MAX_STEPS) return min >= 0;
    const atoms = [...new Set(termsOf(e).flatMap((term) => term.atoms))].sort((a, b) => b.id - a.id);
    const bears = (fact: Expr): boolean =>
      termsOf(fact).some((term) => term.atoms.some((atom) => atoms.includes(atom)));
    if (facts.some((fact) => bears(fact) && spanOf(minus(e, fact)).min >= 0)) return true;
    for (const atom of atoms) {
      const [factor, rest] = splitOn(e, atom) ?? [];
      if (factor === undefined || rest === undefined) continue;
      const upper = spanOf(factor).max <= 0;
      const bounds = upper || spanOf(factor).min >= 0 ? boundsOf(atom, upper) : [];
      const holds = ({ bound, facts: more = [] }: Case): boolean =>
        prove(plus(times(factor, bound), rest), [...facts, ...more]);
      if (bounds.some((cases) => cases.every(holds))) return true;
    }
    return false;
  }
  const { min, max } = spanOf(e);
  if (!isNode(e)) return e >= 0;
  if (min >= 0 || max < 0 || !e.graph.proves) return min >= 0;
  return e.graph.answer(`natural ${[e, ...facts].map(keyOf).join()}`, () => +prove(e, facts)) === 1;
}

/** Whether `a≤b` is proved. */
export const isAtMost = (a: Expr, b: Expr, facts?: readonly Expr[]): boolean => isNatural(minus(b, a), facts);
