// The tabs that show what the compiler made: JavaScript, the optimiser's report and the IR.
import { javascriptLanguage } from '@codemirror/lang-javascript';
import { syntaxHighlighting } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import type { Explanation } from '../../../compiler/explain.ts';
import { byId, rove } from '../dom.ts';
import type { Fault } from '../engine/messages.ts';
import { report } from './report.ts';
import { describeFault } from './result.ts';

const highlighter = tagHighlighter([
  { tag: tags.keyword, class: 'modifier1' },
  { tag: tags.function(tags.variableName), class: 'function' },
  { tag: tags.string, class: 'string' },
  { tag: [tags.number, tags.bool], class: 'number' },
  { tag: tags.punctuation, class: 'punctuation' },
]);

/** Makes a read-only view, and gives the function that sets its text. */
function viewer(id: string, label: string, language: Extension): (text: string) => void {
  const attributes = EditorView.contentAttributes.of({ 'aria-label': label, inputmode: 'none' });
  const extensions = [EditorState.readOnly.of(true), attributes, language];
  const view = new EditorView({ parent: byId(id), extensions });
  return (insert) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
}

function connectTabs(tabs: HTMLElement[]): void {
  const choose = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      byId(tab.getAttribute('aria-controls') as string).hidden = tab !== chosen;
    }
  };
  for (const tab of tabs) tab.onclick = tab.onfocus = () => choose(tab);
  rove(tabs);
  choose(tabs[0]);
}

export class CompiledView {
  private readonly setCode = viewer('javascript', 'JavaScript', [javascriptLanguage, syntaxHighlighting(highlighter)]);
  private readonly setIR = viewer('ir', 'Intermediate representation', []);
  private readonly problem = byId('problem');

  /** `select` shows a place in the program. */
  constructor(private readonly select: (at: string) => void) {
    connectTabs([...byId('tabs').querySelectorAll('button')]);
  }

  /** Shows an explanation, or why there is none, or nothing. */
  show(explanation?: Explanation, fault?: Fault): void {
    this.setCode(explanation?.code ?? '');
    this.setIR(explanation?.ir ?? '');
    byId('report').replaceChildren(...(explanation ? report(explanation, this.select) : []));
    this.problem.replaceChildren(fault ? describeFault(fault) : '');
    this.problem.hidden = !fault;
  }
}
