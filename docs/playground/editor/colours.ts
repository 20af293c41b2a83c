// Colouring BQN by role, as the compiler's tokenizer gives it.
import { RangeSetBuilder, type Extension } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from '@codemirror/view';
import { classOf, lexemes } from '../../../compiler/syntax/lexemes.ts';

/** Scans from the start, since a string may begin anywhere above, but colours only what can be seen. */
function decorate({ state, viewport, visibleRanges }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const { text, from } of lexemes(state.sliceDoc(0, viewport.to))) {
    const to = from + text.length;
    const visible = visibleRanges.some((range) => from < range.to && to > range.from);
    if (visible) builder.add(from, to, Decoration.mark({ class: classOf(text) }));
  }
  return builder.finish();
}

export const colours: Extension = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
