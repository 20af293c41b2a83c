// The BQN editor.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { EditorSelection, EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { lexemes } from '../../../compiler/syntax/lexemes.ts';
import type { Fault } from '../engine/messages.ts';
import { backslashKeys } from './backslash.ts';
import { colours } from './colours.ts';
import { hovers, type Describe } from './hover.ts';

/** Pixels of the code around a place that are shown with it. */
const MARGINS = { xMargin: 60, yMargin: 60 };

export class Editor {
  private view: EditorView;
  private readonly extensions: Extension;

  /** `edited` hears of the user's changes, and not of `replace`. */
  constructor(
    private readonly parent: HTMLElement,
    edited: () => void,
    describe: Describe,
  ) {
    this.extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      placeholder('Type BQN here, such as +´↕10'),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      backslashKeys,
      colours,
      hovers(describe),
      EditorState.languageData.of(() => [{ commentTokens: { line: '#' } }]),
      EditorView.contentAttributes.of({ 'aria-label': 'BQN program' }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) edited();
      }),
    ];
    this.view = new EditorView({ parent });
  }

  get code(): string {
    return this.view.state.sliceDoc();
  }

  /** The history starts afresh, or Undo would write one program over another's draft. */
  replace(code: string): void {
    const { parent, extensions, view } = this;
    const { hasFocus } = view;
    // `setState` would leave the old text in the EditContext through which Android types.
    view.destroy();
    this.view = new EditorView({ parent, doc: code, extensions });
    if (hasFocus) this.view.focus();
  }

  focus(): void {
    this.view.focus();
  }

  insert(text: string): void {
    // Leaving ends a composition, whose next step would otherwise write over the text.
    if (this.view.compositionStarted) this.view.contentDOM.blur();
    // This is not typing, so a backslash does not take it for its key.
    this.view.dispatch(this.view.state.replaceSelection(text), { userEvent: 'input', scrollIntoView: true });
    this.view.focus();
  }

  /** Underlines a fault, in place of the last one. */
  mark(fault: Fault | undefined): void {
    const marks = fault?.at ? [{ ...this.rangeAt(fault.at), severity: 'error' as const, message: fault.message }] : [];
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /** Scrolls to a place, and leaves the cursor and the focus where they are. */
  reveal(at: string): void {
    const { from, to } = this.rangeAt(at);
    this.view.dispatch({ effects: EditorView.scrollIntoView(EditorSelection.range(to, from), MARGINS) });
  }

  select(at: string): void {
    const { from, to } = this.rangeAt(at);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** The token at "line:column". The compiler counts code points, and the editor UTF-16 units. */
  private rangeAt(at: string): { from: number; to: number } {
    const { doc } = this.view.state;
    const [number, column] = at.split(':').map(Number);
    const line = doc.line(Math.min(number, doc.lines));
    const before = [...line.text].slice(0, column - 1).join('');
    const [token] = lexemes(line.text.slice(before.length));
    const from = line.from + before.length;
    return { from, to: from + (token?.from === 0 ? token.text.length : 0) };
  }
}
