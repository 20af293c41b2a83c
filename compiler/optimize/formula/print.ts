// A reduced formula as text, for `explain`.
import type { ReducedFormula, Term } from '../../ir/formula.ts';
import { scalars } from './definitions.ts';
import { countUses } from './reduce.ts';

/** What is computed for each element, in JavaScript's notation. `names` are those of the inputs. */
export function printFormula(formula: ReducedFormula, names?: readonly string[]): string {
  const uses = countUses(formula);
  const lines: string[] = [];
  const texts: string[] = [];
  const print = (term: Term): string => {
    if (term.kind === 'constant') return String(term.value);
    if (term.kind === 'step') return texts[term.index];
    return names?.[term.index] ?? formula.inputs[term.index].label ?? `input${term.index}`;
  };
  formula.operations.forEach(({ js, args, label }, index) => {
    const text = uses[index] ? js.replace(/\w+/g, (word) => (word in args ? print(args[word]) : word)) : '';
    const last = formula.result.kind === 'step' && formula.result.index === index;
    if (uses[index] > 1) lines.push(`${(texts[index] = label ?? `t${index}`)} = ${text}`);
    else texts[index] = last || /^([\w.]+|\+)\(.*\)$/.test(js) ? text : `(${text})`;
  });
  const element = [...lines, print(formula.result)].join('; ');
  const { closing } = formula;
  if (!closing) return element;
  return `${scalars[closing.name].glyph}´${closing.ravel ? '⥊' : ''} of ${element}`;
}
