// The backslash glyph keys. They act on the text that arrives, not on key codes, so they work on any layout and on phones.
import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { GLYPH_OF_KEY } from '../../../compiler/syntax/keyboard.ts';

const typedBackslash = StateEffect.define();

/** The position after a backslash that has just been typed, and waits for its key. */
const waiting = StateField.define<number | undefined>({
  create: () => undefined,
  update(position, { effects, docChanged, newSelection: { main } }) {
    if (effects.some((effect) => effect.is(typedBackslash))) return main.head;
    return !docChanged && main.empty && main.head === position ? position : undefined;
  },
  provide: (field) =>
    EditorView.decorations.from(field, (position) =>
      position ? Decoration.set(Decoration.mark({ class: 'waiting' }).range(position - 1, position)) : Decoration.none,
    ),
});

function type(view: EditorView, from: number, to: number, text: string): boolean {
  const glyph = view.state.field(waiting) === from ? GLYPH_OF_KEY.get(text) : undefined;
  if (!glyph && text !== '\\') return false;
  const changes = glyph ? { from: from - 1, to, insert: glyph } : { from, to, insert: text };
  view.dispatch({
    changes,
    selection: { anchor: changes.from + changes.insert.length },
    effects: glyph ? [] : typedBackslash.of(null),
    userEvent: 'input.type',
    scrollIntoView: true,
  });
  return true;
}

export const backslashKeys: Extension = [waiting, EditorView.inputHandler.of(type)];
