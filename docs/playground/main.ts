// The page's entry: its buttons and keys, and where its program comes from and goes to.
import { byId } from './dom.ts';
import { Draft, listDrafts } from './drafts.ts';
import { EXAMPLES } from './examples/index.ts';
import type { Program } from './program.ts';
import { fromFragment, LinkError, toFragment } from './share.ts';
import { connectMenu } from './views/menu.ts';
import { dismissNotice, showNotice } from './views/notice.ts';
import { Workbench } from './workbench.ts';

let draft = new Draft();
let saving = true;

const workbench = new Workbench(() => {
  forgetLink();
  const saved = draft.save(workbench.program);
  if (saving && !saved) showNotice('This browser will not save your draft. To keep it, use Share.');
  saving = saved;
});

/** The address holds a link only while the editor holds its program, so a reload never brings back an older one. */
function forgetLink(): void {
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}

function open(program: Program): void {
  draft = new Draft();
  dismissNotice();
  workbench.open(program);
}

function showLinkError(error: unknown): void {
  if (!(error instanceof LinkError)) throw error;
  showNotice(`${error.message} Your code is unchanged.`);
}

async function openLink(): Promise<void> {
  if (!location.hash) return;
  open(await fromFragment(location.hash));
  showNotice('This program came from a link, and has not been run.');
}

async function share(): Promise<void> {
  history.replaceState(null, '', await toFragment(workbench.program));
  const link = location.href;
  try {
    await navigator.clipboard.writeText(link);
    showNotice('The link is copied. It holds the whole program.', link);
  } catch {
    showNotice('Copy this link. It holds the whole program.', link);
  }
}

connectMenu(byId('menu'), (program, isExample) => {
  forgetLink();
  open(program);
  if (isExample) workbench.run();
});

byId('run').onclick = () => workbench.run();
byId('stop').onclick = () => workbench.stop();
byId('share').onclick = () => share().catch(showLinkError);
byId('dismiss').onclick = dismissNotice;
addEventListener('hashchange', () => openLink().catch(showLinkError));
addEventListener(
  'keydown',
  (event) => {
    if (event.key === 'Escape') workbench.stop();
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    event.stopPropagation();
    workbench.run();
  },
  { capture: true },
);

// A draft is not run either: it may be the one that froze the last tab.
const [latest] = listDrafts();
open(latest?.program ?? Object.values(EXAMPLES)[0]);
if (location.hash) openLink().catch(showLinkError);
else if (!latest) workbench.run();
