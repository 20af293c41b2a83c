// The tooltip for the token under the pointer, with what the language server would say of it.
import type { Extension } from '@codemirror/state';
import { hoverTooltip, type TooltipView } from '@codemirror/view';
import type { Hover, Paragraph } from '../../../compiler/language/index.ts';
import { element } from '../dom.ts';

/** The offset is in UTF-16 units. */
export type Describe = (code: string, offset: number) => Promise<Hover | undefined>;

const show = ({ text, code }: Paragraph): HTMLElement => element(code ? 'pre' : 'p', { className: 'wrapped' }, text);

export const hovers = (describe: Describe): Extension =>
  hoverTooltip(
    async (view, position, side) => {
      const { doc } = view.state;
      // A position lies between two characters, and the side tells which of them the pointer is on.
      const hover = await describe(doc.toString(), side < 0 ? position - 1 : position);
      if (!hover || view.state.doc !== doc) return null;
      const create = (): TooltipView => ({
        dom: element('div', { className: 'hover' }, ...hover.paragraphs.map(show)),
      });
      return { pos: hover.from, end: hover.to, create };
    },
    { hideOnChange: true },
  );
