// A short block as the train that it equals, which the runtime can look into and run on all cells at once.
import { NOTHING } from '../ir/constants.ts';
import { Role, type Expression, type Statement, type Variable } from '../syntax/tree.ts';
import type { Builder } from './builder.ts';
import { makeTrain, modify } from './calls.ts';
import { lowerExpression } from './expressions.ts';
import { isInert, type BlockForm, type Known } from './known.ts';
import { read } from './variables.ts';

/** The most tokens in such a block. */
const MAX_SIZE = 48;
/** The most forms in what it gives a name to. */
const MAX_NAMED = 16;

/** Whether it is written with primitives and literals alone. */
function isPrimitive(node: Expression): boolean {
  if (node.kind === 'train') return node.parts.every(isPrimitive);
  if (node.kind !== 'derived') return node.kind === 'primitive' || node.kind === 'literal' || isLiteralList(node);
  return (
    isPrimitive(node.operand) &&
    node.modifiers.every(({ modifier, right }) => isPrimitive(modifier) && (!right || isPrimitive(right)))
  );
}

const isLiteralList = (node: Expression): boolean =>
  node.kind === 'list' && !node.merge && node.items.every(({ kind }) => kind === 'literal');

/** The train for a block in one valence, if it has only primitives, its arguments and values that never change. */
export function asTrain(b: Builder, { node, environment, operands }: BlockForm, dyadic: boolean): Known | undefined {
  const [{ header, statements, scope, valence, inverse }, other] = node.bodies;
  const bare = !other && !valence && !inverse && !Object.keys(header).length;
  if (!bare || operands || node.role !== Role.Function || node.size > MAX_SIZE) return undefined;
  const primitive = (glyph: string): Known => b.lazy({ kind: 'primitive', glyph }, node.at);
  const always = (value: Known): Known => modify(b, primitive('˙'), value, undefined, node.at);

  /** Its own names. Each use repeats the definition, and one with no use would lose its errors. */
  const locals = new Map<Variable | undefined, Known>();
  const unread = new Set<Variable | undefined>();

  function convert(part: Statement | undefined): Known | undefined {
    if (part?.kind === 'name') {
      unread.delete(part.variable);
      if (locals.has(part.variable)) return locals.get(part.variable);
      if (part.variable === scope?.variables.get('𝕩')) return primitive('⊢');
      if (part.variable === scope?.variables.get('𝕨')) return dyadic ? primitive('⊣') : undefined;
      const steady = !part.special && part.variable?.scope !== scope && !part.variable?.shared && !part.early;
      return steady && part.role === Role.Subject ? always(read(b, part, environment)) : undefined;
    }
    if (part?.kind === 'literal' || (part?.kind === 'list' && isLiteralList(part)))
      return always(lowerExpression(b, part, environment));
    if (part?.kind !== 'chain') return undefined;
    let train = convert(part.start);
    for (const link of part.links) {
      if (train && link.kind === 'assign' && link.arrow === '←' && link.target.kind === 'name') {
        if (train.kind !== 'lazy' || train.size > MAX_NAMED) return undefined;
        locals.set(link.target.variable, train);
        unread.add(link.target.variable);
        continue;
      }
      if (!train || link.kind !== 'call' || !isPrimitive(link.f)) return undefined;
      const f = lowerExpression(b, link.f, environment);
      const left = link.w ? convert(link.w) : NOTHING;
      train = left && isInert(f) ? makeTrain(b, left, f, train, link.f.at) : undefined;
    }
    return train;
  }

  const defines = (each: Statement): boolean => each.kind === 'chain' && each.links.at(-1)?.kind === 'assign';
  if (!statements.slice(0, -1).every((each) => defines(each) && convert(each))) return undefined;
  const train = convert(statements.at(-1));
  return unread.size ? undefined : train;
}
