// A button for each glyph, which tells its name and its key.
import { functions, modifiers1, modifiers2 } from '../../../compiler/ir/primitives.ts';
import { GLYPH_OF_KEY } from '../../../compiler/syntax/keyboard.ts';
import { element, rove } from '../dom.ts';
import { classOf } from './colours.ts';

const SYNTAX = {
  '←': 'Define',
  '⇐': 'Export',
  '↩': 'Change',
  '⋄': 'Separator',
  '⟨': 'Begin List',
  '⟩': 'End List',
  '‿': 'Strand',
  '·': 'Nothing',
  '•': 'System Value',
  '𝕨': 'Left Argument',
  '𝕩': 'Right Argument',
  '𝕗': 'Left Operand',
  '𝕘': 'Right Operand',
  '𝕤': 'This Function, as a subject',
  '𝕣': 'This Modifier',
  '𝕎': 'Left Argument, as a function',
  '𝕏': 'Right Argument, as a function',
  '𝔽': 'Left Operand, as a function',
  '𝔾': 'Right Operand, as a function',
  '𝕊': 'This Function',
  '¯': 'Minus Sign',
  π: 'Pi',
  '∞': 'Infinity',
  '@': 'Null Character',
};

/** The runtime spells the documentation's names in camel case, except for these. */
const RENAMED: Record<string, string | undefined> = {
  swap: 'Self / Swap',
  atRank: 'Rank',
  atDepth: 'Depth',
  tryCatch: 'Catch',
};

const toTitle = (name: string): string =>
  RENAMED[name] ?? name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, ' $&');

const NAMES = [
  ...Object.entries({ ...functions, ...modifiers1, ...modifiers2 }).map(([glyph, names]) => [
    glyph,
    [names]
      .flat()
      .flatMap((name) => (name ? toTitle(name) : []))
      .join(' / '),
  ]),
  ...Object.entries(SYNTAX),
];

const KEYS = new Map([...GLYPH_OF_KEY].map(([key, glyph]) => [glyph, key === ' ' ? '\\ and space' : `\\${key}`]));

const USAGE = 'Type \\ and a key for a glyph: \\d gives ↕';

export function fillGlyphBar(bar: HTMLElement, hint: HTMLElement, insert: (glyph: string) => void): void {
  const buttons = NAMES.map(([glyph, name]) => {
    const description = `${name} (type ${KEYS.get(glyph) ?? glyph})`;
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
