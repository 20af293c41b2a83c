// The answers of compiler/language/, in the protocol's terms.
import {
  CompletionItemKind,
  MarkupKind,
  SymbolKind,
  type CompletionList,
  type DocumentSymbol,
  type Hover,
  type Location,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { complete, type Choice } from '../../compiler/language/completion.ts';
import { hover } from '../../compiler/language/hover.ts';
import { locationOf, referencesTo, type Reference } from '../../compiler/language/references.ts';
import { renamable, rename } from '../../compiler/language/rename.ts';
import { definitionsIn, type Definition } from '../../compiler/language/symbols.ts';
import { Role } from '../../compiler/syntax/tree.ts';
import { rangeOf, type View } from './workspace.ts';

function referenceAt({ document }: View, offset: number): Reference | undefined {
  const mention = document.mentionAt(offset);
  return mention && { document, mention };
}

/** It is plain text, so that a comment is shown as it was written. */
export function hoverAt({ project, document }: View, offset: number): Hover | undefined {
  const found = hover(project, document, offset);
  if (!found) return undefined;
  const value = found.paragraphs.map(({ text }) => text).join('\n\n');
  return { contents: { kind: MarkupKind.PlainText, value }, range: rangeOf(document, found) };
}

export function referencesAt(view: View, offset: number, withDefinitions: boolean): Location[] {
  const start = referenceAt(view, offset);
  return (start ? referencesTo(view.project, start, view.roots).references : [])
    .filter(({ mention: { use, of } }) => withDefinitions || of || (use !== 'define' && use !== 'label'))
    .map((reference) => view.locate(locationOf(reference)));
}

export function renamedRange(view: View, offset: number): Range | undefined {
  const start = referenceAt(view, offset);
  if (start) renamable(view.project, start, view.roots);
  return start && rangeOf(view.document, locationOf(start));
}

export function renameAt(view: View, offset: number, name: string): WorkspaceEdit | undefined {
  const start = referenceAt(view, offset);
  if (!start) return undefined;
  const changes: WorkspaceEdit['changes'] = {};
  for (const edit of rename(view.project, start, view.roots, name)) {
    const { uri, range } = view.locate(edit);
    (changes[uri] ??= []).push({ range, newText: edit.text });
  }
  return { changes };
}

const KINDS: Record<Choice['kind'], CompletionItemKind> = {
  glyph: CompletionItemKind.Operator,
  system: CompletionItemKind.Module,
  field: CompletionItemKind.Field,
  name: CompletionItemKind.Variable,
};

export function completionAt({ project, document }: View, offset: number): CompletionList | undefined {
  const found = complete(project, document, offset);
  if (!found) return undefined;
  const range = rangeOf(document, found);
  const typed = document.text.slice(found.from, found.to);
  const items = found.choices.map(({ kind, text, detail }, i) => ({
    label: kind === 'glyph' ? `${text} ${detail}` : text,
    kind: KINDS[kind],
    textEdit: { range, newText: text },
    // An editor would filter a glyph out, since it does not look like what was typed.
    ...(kind === 'glyph' && { filterText: typed, sortText: String(i).padStart(3, '0'), preselect: !i }),
  }));
  // Each letter may change the glyphs on offer, and the first the role in which names are spelled.
  return { isIncomplete: true, items };
}

export function symbolsIn({ document }: View): DocumentSymbol[] {
  const symbolOf = ({ spelling, role, exported, name, whole, inner }: Definition): DocumentSymbol => ({
    name: spelling,
    detail: exported ? 'exported' : undefined,
    kind:
      role === Role.Subject ? SymbolKind.Variable : role === Role.Function ? SymbolKind.Function : SymbolKind.Operator,
    range: rangeOf(document, whole),
    selectionRange: rangeOf(document, name),
    children: inner.map(symbolOf),
  });
  return definitionsIn(document).map(symbolOf);
}
