// A button for each glyph, which tells its name and its key.
import { GLYPHS, keysOf, namesOf } from '../../../compiler/language/glyphs.ts';
import { classOf } from '../../../compiler/syntax/lexemes.ts';
import { element, rove } from '../dom.ts';

const USAGE = 'Type \\ and a key for a glyph: \\d gives ↕';

export function fillGlyphBar(bar: HTMLElement, hint: HTMLElement, insert: (glyph: string) => void): void {
  const buttons = [...GLYPHS].map(([glyph, about]) => {
    const description = `${namesOf(about)} (type ${keysOf(glyph, about)})`;
    const describe = (): string => (hint.textContent = `${glyph}  ${description}`);
    return element(
      'button',
      {
        className: classOf(glyph),
        ariaLabel: `${glyph} ${description}`,
        onpointerenter: describe,
        onfocus: describe,
        // The editor keeps the focus, and a phone its keyboard.
        onmousedown: (event) => event.preventDefault(),
        onclick: () => insert(glyph),
      },
      glyph,
    );
  });
  bar.append(...buttons);
  bar.onmouseleave = () => (hint.textContent = USAGE);
  hint.textContent = USAGE;
  rove(buttons);
}
