// The backslash glyph keys. They act on the text that arrives, not on key codes, so they work on any layout and on phones.
// A dead key or a phone's keyboard composes its text in steps, and writes it again if it is changed meanwhile. So text
// goes in as it is typed, and is translated when no composition is under way.
import { StateEffect, StateField, type Extension, type Transaction } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin } from '@codemirror/view';
import { GLYPH_OF_KEY } from '../../../compiler/syntax/keyboard.ts';

/** What has been typed since a backslash, with that backslash, and is not yet translated. */
type Typed = { readonly from: number; readonly to: number } | undefined;

const setTyped = StateEffect.define<Typed>();

/** Text that arrives whole, as from a phone's clipboard, is not keys. */
function startedBy(transaction: Transaction): Typed {
  let started: Typed;
  transaction.changes.iterChanges((_from, _to, from, to, inserted) => {
    const at = inserted.toString().indexOf('\\');
    const isKeys = transaction.isUserEvent(inserted.length === 1 ? 'input.type' : 'input.type.compose');
    if (at >= 0 && isKeys) started = { from: from + at, to };
  });
  return started;
}

function continuedBy(transaction: Transaction, typed: NonNullable<Typed>): Typed {
  const { changes, docChanged, newDoc, newSelection } = transaction;
  const from = changes.mapPos(typed.from, 1);
  const to = changes.mapPos(typed.to, transaction.isUserEvent('input.type') ? 1 : -1);
  if (from >= to || newDoc.sliceString(from, from + 1) !== '\\') return undefined;
  if (to - from > 1) return docChanged && transaction.isUserEvent('undo') ? undefined : { from, to };
  return newSelection.main.empty && newSelection.main.head === to ? { from, to } : undefined;
}

const typedField = StateField.define<Typed>({
  create: () => undefined,
  update(typed, transaction) {
    for (const effect of transaction.effects) if (effect.is(setTyped)) return effect.value;
    return (typed && continuedBy(transaction, typed)) ?? startedBy(transaction);
  },
  provide: (field) =>
    EditorView.decorations.from(field, (typed) =>
      Decoration.set(typed ? Decoration.mark({ class: 'waiting' }).range(typed.from, typed.from + 1) : []),
    ),
});

function translate(view: EditorView): void {
  const typed = view.state.field(typedField);
  if (!typed || typed.to - typed.from === 1) return;
  const pairs = [...view.state.sliceDoc(typed.from, typed.to).matchAll(/\\(.?)/gs)];
  const changes = view.state.changes(
    pairs.flatMap(({ 1: key, index }) => {
      const [from, insert] = [typed.from + index, GLYPH_OF_KEY.get(key)];
      return insert ? { from, to: from + 2, insert } : [];
    }),
  );
  const to = changes.mapPos(typed.to);
  const waiting = pairs.at(-1)?.[1] === '' ? { from: to - 1, to } : undefined;
  view.dispatch({ changes, effects: setTyped.of(waiting), userEvent: 'input.type' });
}

function translateIfComposed(view: EditorView): void {
  if (!view.compositionStarted) translate(view);
}

/** A composition may end with no change to the text, and so with no update. */
const compositionEnds = ViewPlugin.define((view) => {
  // On Android the editor takes its input through an EditContext, which gets these events in the element's place.
  const { editContext } = view.contentDOM as { editContext?: EventTarget | null };
  const target = editContext ?? view.contentDOM;
  const ended = (): void => void setTimeout(() => translateIfComposed(view));
  target.addEventListener('compositionend', ended);
  return { destroy: () => target.removeEventListener('compositionend', ended) };
});

export const backslashKeys: Extension = [
  typedField,
  compositionEnds,
  EditorView.updateListener.of(({ view }) => translateIfComposed(view)),
  // A tap on Run ends the composition, and reads the program before that is reported.
  EditorView.domEventObservers({ blur: (_event, view) => translate(view) }),
];
