// The menu of examples and drafts.
import { element } from '../dom.ts';
import { listDrafts, retrySaving, type Draft } from '../drafts.ts';
import { EXAMPLES } from '../examples/index.ts';
import type { Program } from '../program.ts';

/** Drafts of one example all start alike, so their times tell them apart. */
const WHEN = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric' });

export interface MenuOwner {
  current(): Draft;
  openExample(program: Program): void;
  openDraft(draft: Draft): void;
  /** A draft has been deleted or brought back, which may change what can be saved. */
  draftsChanged(): void;
}

export function connectMenu(menu: HTMLElement, owner: MenuOwner): void {
  const choice = (open: () => void, name = ''): HTMLButtonElement =>
    element('button', { onclick: () => (menu.hidePopover(), open()) }, name);

  /** A deleted draft keeps its row until the menu closes, so that a slip can be undone. */
  function rowOf(draft: Draft): { row: HTMLElement; refresh: () => void } {
    const opener = choice(() => owner.openDraft(draft));
    const remover = element('button', {});
    remover.onclick = () => {
      if (opener.disabled) draft.save();
      else draft.delete();
      opener.disabled = !opener.disabled;
      retrySaving();
      rows.forEach(({ refresh }) => refresh());
      owner.draftsChanged();
    };
    function refresh(): void {
      const when = draft.isUnsaved ? 'Not saved' : WHEN.format(draft.edited);
      opener.textContent = `${when} · ${draft.program.code.trim().slice(0, 80)}`;
      remover.textContent = opener.disabled ? 'Undo' : 'Delete';
    }
    refresh();
    opener.ariaCurrent = String(draft === owner.current());
    return { row: element('div', { className: 'draft' }, opener, remover), refresh };
  }

  let rows: ReturnType<typeof rowOf>[] = [];

  menu.addEventListener('beforetoggle', ({ newState }) => {
    if (newState !== 'open') return;
    rows = listDrafts(owner.current()).map(rowOf);
    menu.replaceChildren(
      element('h3', {}, 'Examples'),
      ...Object.entries(EXAMPLES).map(([name, program]) => choice(() => owner.openExample(program), name)),
      element('h3', { hidden: !rows.length }, 'Your drafts'),
      ...rows.map(({ row }) => row),
    );
  });
}
