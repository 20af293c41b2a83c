// Arithmetic on indices and lengths, as polynomials in one normal form, so that equal ones are the same node.
import type { Range } from '../../ir/facts.ts';
import { is, isNode, keyOf, make, type Expr, type Node, type Term } from './nodes.ts';
import { integers, spanOf, WHOLE } from './ranges.ts';

/** The constant is a term with no atoms. */
export function termsOf(e: Expr): readonly Term[] {
  if (!isNode(e)) return e ? [{ factor: e, atoms: [] }] : [];
  return e.kind === 'sum' ? [...e.terms, ...termsOf(e.constant)] : [{ factor: 1, atoms: [e] }];
}

/** `term÷divisor`, if that is a term too. */
export function divideTerm(term: Term, divisor: Term): Term | undefined {
  if (term.factor % divisor.factor) return undefined;
  const atoms = [...term.atoms];
  for (const atom of divisor.atoms) {
    if (!atoms.includes(atom)) return undefined;
    atoms.splice(atoms.indexOf(atom), 1);
  }
  return { factor: term.factor / divisor.factor, atoms };
}

const multiplyTerms = (a: readonly Term[], b: readonly Term[]): Term[] =>
  a.flatMap((p) => b.map((q) => ({ factor: p.factor * q.factor, atoms: [...p.atoms, ...q.atoms] })));

/** An exact quotient times its divisor is the dividend: the size of `∘‿w⥊x` is the length of `x`. */
function cancelled(term: Term): readonly Term[] | undefined {
  for (const atom of term.atoms) {
    if (!is(atom, 'quotient') || !atom.exact) continue;
    const [divisor, ...more] = termsOf(atom.args[1]);
    const rest = divisor && !more.length && divideTerm(term, { ...divisor, atoms: [...divisor.atoms, atom] });
    if (rest) return multiplyTerms([rest], termsOf(atom.args[0]));
  }
  return undefined;
}

function rangeOfSum(terms: readonly Term[], constant: number): Range {
  let [min, max] = [constant, constant];
  for (const { factor, atoms } of terms) {
    let [low, high] = [factor, factor];
    for (const atom of atoms) {
      const { min: a, max: b } = spanOf(atom);
      [low, high] = [Math.min(low * a, low * b, high * a, high * b), Math.max(low * a, low * b, high * a, high * b)];
    }
    min += low;
    max += high;
  }
  return integers(Math.max(min, WHOLE.min), Math.min(max, WHOLE.max));
}

export function sumOf(given: readonly Term[]): Expr {
  const merged = new Map<string, Term>();
  for (const term of given) {
    const atoms = term.atoms.toSorted((a, b) => a.id - b.id);
    const key = atoms.map(({ id }) => id).join();
    merged.set(key, { factor: term.factor + (merged.get(key)?.factor ?? 0), atoms });
  }
  const all = [...merged.values()].filter(({ factor }) => factor);
  if (all.some(cancelled)) return sumOf(all.flatMap((term) => cancelled(term) ?? term));
  const constant = merged.get('')?.factor || 0;
  const terms = all.filter(({ atoms }) => atoms.length).sort(byAtoms);
  if (!terms.length) return constant;
  const [{ factor, atoms }] = terms;
  if (terms.length === 1 && !constant && factor === 1 && atoms.length === 1) return atoms[0];
  const detail = `${constant}+${terms.map((term) => `${term.factor}*${term.atoms.length}`).join('+')}`;
  const args = terms.flatMap((term) => term.atoms);
  return make({ kind: 'sum', constant, terms }, args, rangeOfSum(terms, constant), detail);
}

/** Older atoms belong to outer loops, so they come first. */
function byAtoms({ atoms: a }: Term, { atoms: b }: Term): number {
  for (let i = 1; i <= Math.min(a.length, b.length); i++) {
    const order = a[a.length - i].id - b[b.length - i].id;
    if (order) return order;
  }
  return a.length - b.length;
}

/** Proofs ask for the same sums and products many times over. */
function remembered(operator: string, parts: readonly Expr[], compute: () => Expr): Expr {
  const node = parts.find(isNode);
  return node ? node.graph.answer(parts.map(keyOf).join(operator), compute) : compute();
}

export const plus = (...parts: Expr[]): Expr => remembered(' + ', parts, () => sumOf(parts.flatMap(termsOf)));

export const times = (...parts: Expr[]): Expr =>
  parts.length === 1
    ? plus(...parts)
    : remembered(' * ', parts, () => sumOf(parts.map(termsOf).reduce(multiplyTerms, termsOf(1))));

export const minus = (a: Expr, b: Expr): Expr =>
  remembered(' - ', [a, b], () => sumOf([...termsOf(a), ...multiplyTerms(termsOf(-1), termsOf(b))]));

/** `[k, rest]`, where `e` is `k×atom + rest` and neither has the atom. */
export function splitOn(e: Expr, atom: Node): [Expr, Expr] | undefined {
  const terms = termsOf(e);
  const inside = terms.flatMap((term) => divideTerm(term, { factor: 1, atoms: [atom] }) ?? []);
  if (inside.some(({ atoms }) => atoms.includes(atom))) return undefined;
  return [sumOf(inside), sumOf(terms.filter(({ atoms }) => !atoms.includes(atom)))];
}

/** Where an index lies in the ravel. */
export const offsetOf = (index: readonly Expr[], shape: readonly Expr[]): Expr =>
  index.reduce((offset, i, axis) => plus(times(offset, shape[axis]), i), 0);
