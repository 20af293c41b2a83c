// The menu of examples and drafts.
import { element } from '../dom.ts';
import { listDrafts } from '../drafts.ts';
import { EXAMPLES } from '../examples/index.ts';
import type { Program } from '../program.ts';

/** Drafts of one example all start alike, so their times tell them apart. */
const WHEN = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric' });

export function connectMenu(menu: HTMLElement, open: (program: Program, isExample: boolean) => void): void {
  const group = (title: string, programs: [string, Program][], isExample: boolean): HTMLElement[] => {
    const buttons = programs.map(([name, program]) =>
      element('button', { onclick: () => (menu.hidePopover(), open(program, isExample)) }, name),
    );
    return buttons.length ? [element('h3', {}, title), ...buttons] : [];
  };
  menu.addEventListener('beforetoggle', ({ newState }) => {
    if (newState !== 'open') return;
    const drafts = listDrafts().map(({ program, saved }): [string, Program] => [
      `${WHEN.format(saved)} · ${program.code.trim().slice(0, 80)}`,
      program,
    ]);
    menu.replaceChildren(...group('Examples', Object.entries(EXAMPLES), true), ...group('Your drafts', drafts, false));
  });
}
