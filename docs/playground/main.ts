// The page's entry: its buttons and keys, and where its program comes from and goes to.
import { byId } from './dom.ts';
import { Draft, hasUnsaved, listDrafts } from './drafts.ts';
import { EXAMPLES } from './examples/index.ts';
import { DEFAULT_OPTIONS, sameProgram } from './program.ts';
import { fromFragment, LinkError, toFragment } from './share.ts';
import { connectMenu } from './views/menu.ts';
import { dismissNotice, noticeText, showNotice } from './views/notice.ts';
import { Workbench } from './workbench.ts';

const NOT_SAVED = 'This browser will not save your draft. To keep it, use Share, or delete other drafts to make room.';
const NOT_RUN = 'This program came from a link, and has not been run.';

// A draft is not run: it may be the one that froze the last tab.
const [latest] = listDrafts();
let draft = latest ?? new Draft(Object.values(EXAMPLES)[0]);
/** Whether the warning has been dismissed since the draft was opened or last saved. */
let warned = false;

const workbench = new Workbench(() => {
  forgetLink();
  draft.edit(workbench.program);
  showSaving();
});

/** This takes the place of any other notice, which was about the program as it was before. */
function showSaving(): void {
  warned &&= draft.isUnsaved;
  if (draft.isUnsaved && !warned) showNotice(NOT_SAVED);
  else dismissNotice();
}

/** The address holds a link only while the editor holds its program, so a reload never brings back an older one. */
function forgetLink(): void {
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}

function open(chosen: Draft): void {
  draft = chosen;
  warned = false;
  showSaving();
  workbench.open(draft.program);
}

function choose(chosen: Draft): void {
  forgetLink();
  open(chosen);
}

function showLinkError(error: unknown): void {
  if (!(error instanceof LinkError)) throw error;
  showNotice(`${error.message} Your code is unchanged.`);
}

async function openLink(): Promise<void> {
  if (!location.hash) return;
  const program = await fromFragment(location.hash);
  // A reload after Share opens the link to a draft, which needs no copy.
  open(listDrafts(draft).find((each) => sameProgram(each.program, program)) ?? new Draft(program));
  showNotice(NOT_RUN);
}

function run(): void {
  if (noticeText() === NOT_RUN) showSaving();
  workbench.run();
}

async function share(): Promise<void> {
  const { program } = workbench;
  const link = new URL(await toFragment(program), location.href).href;
  let text = 'The link is copied.';
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    text = 'Copy this link.';
  }
  // The browser may have asked for permission, and the program been edited meanwhile.
  if (!sameProgram(program, workbench.program)) return share();
  history.replaceState(null, '', link);
  showNotice(`${text} It holds the whole program.`, link);
}

connectMenu(byId('menu'), {
  current: () => draft,
  openExample(program) {
    choose(new Draft(program));
    run();
  },
  openDraft: choose,
  draftsChanged: showSaving,
});

byId('new').onclick = () => {
  choose(new Draft({ ...DEFAULT_OPTIONS, code: '' }));
  workbench.focus();
};
byId('run').onclick = run;
byId('stop').onclick = () => workbench.stop();
byId('share').onclick = () => share().catch(showLinkError);
byId('dismiss').onclick = () => {
  warned ||= noticeText() === NOT_SAVED;
  dismissNotice();
};
addEventListener('beforeunload', (event) => {
  if (hasUnsaved()) event.preventDefault();
});
addEventListener('hashchange', () => openLink().catch(showLinkError));
addEventListener(
  'keydown',
  (event) => {
    // Escape closes the menu, or cancels a composition, before it means Stop.
    if (event.key === 'Escape' && !event.isComposing && !byId('menu').matches(':popover-open')) workbench.stop();
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    event.stopPropagation();
    run();
  },
  { capture: true },
);

open(draft);
if (location.hash) openLink().catch(showLinkError);
else if (!latest) run();
