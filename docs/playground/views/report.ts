// The optimiser's report: loop nests, loops fused, and rules fired and withheld, each with a way to its place in the code.
import type { Explanation } from '../../../compiler/explain.ts';
import { element } from '../dom.ts';
import { note } from './result.ts';

const MAX_ROWS = 500;

export function report({ nests, loops, rules }: Explanation, select: (at: string) => void): HTMLElement[] {
  const section = <Row extends { at: string }>(
    title: string,
    rows: readonly Row[],
    describe: (row: Row) => (Node | string)[],
  ): HTMLElement => {
    const items = rows.slice(0, MAX_ROWS).map((row) => {
      const place = element('button', { title: 'Show in the program', onclick: () => select(row.at) }, row.at);
      return element('li', {}, place, element('div', {}, ...describe(row)));
    });
    const heading = element('h3', {}, `${title}: ${rows.length || 'none'}`);
    const rest = rows.length > MAX_ROWS ? [note(`Only the first ${MAX_ROWS} are shown.`)] : [];
    return element('section', {}, heading, element('ul', {}, ...items), ...rest);
  };
  const ruleSection = (title: string, fired: boolean): HTMLElement =>
    section(
      title,
      rules.filter((rule) => rule.fired === fired),
      ({ rule, reason }) => [element('code', {}, rule), `: ${reason}`],
    );
  return [
    section('Loop nests', nests, ({ text }) => [text]),
    section('Loops fused', loops, ({ steps, formula }) => [
      `One loop for ${steps.join(', ')}`,
      element('pre', { className: 'wrapped' }, formula),
    ]),
    ruleSection('Rules fired', true),
    ruleSection('Rules withheld', false),
  ];
}
