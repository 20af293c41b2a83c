// The editor and the views of its program. The program is compiled as it is typed, and runs only when asked to.
import type { Hover } from '../../compiler/language/index.ts';
import { formatDuration } from '../../runtime/display/duration.ts';
import { byId } from './dom.ts';
import { Editor } from './editor/editor.ts';
import { fillGlyphBar } from './editor/glyph-bar.ts';
import { Engine } from './engine/engine.ts';
import type { Options, Program } from './program.ts';
import { CompiledView } from './views/compiled.ts';
import { ResultView } from './views/result.ts';

/** How long typing must pause before the program is compiled. */
const PAUSE_MILLISECONDS = 300;

const checkbox = (name: keyof Options): HTMLInputElement => byId(name);

export class Workbench {
  private readonly editor: Editor;
  private readonly compiled = new CompiledView((at) => this.editor.select(at));
  /** One for each job, so that editing goes on while a program runs. None starts before it is needed. */
  private readonly explainer = new Engine();
  private readonly describer = new Engine();
  private readonly runner = new Engine();
  private readonly result = new ResultView();
  private readonly stopButton = byId<HTMLButtonElement>('stop');
  private timer: number | undefined;

  /** `edited` hears of each change that the user makes. */
  constructor(edited: () => void) {
    const changed = (): void => {
      this.explainSoon(PAUSE_MILLISECONDS);
      edited();
    };
    this.editor = new Editor(byId('editor'), changed, (code, offset) => this.describe(code, offset));
    fillGlyphBar(byId('glyphs'), byId('hint'), (glyph) => this.editor.insert(glyph));
    for (const input of byId('program').querySelectorAll('input')) input.onchange = changed;
  }

  get program(): Program {
    const [optimize, simd, timed] = [checkbox('optimize'), checkbox('simd'), checkbox('timed')];
    return { code: this.editor.code, optimize: optimize.checked, simd: simd.checked, timed: timed.checked };
  }

  open({ code, ...options }: Program): void {
    this.stop();
    this.editor.replace(code);
    for (const [name, checked] of Object.entries(options)) checkbox(name as keyof Options).checked = checked;
    this.result.clear('Press Run to see the result.');
    this.setStatus('');
    this.explainSoon(0);
  }

  focus(): void {
    this.editor.focus();
  }

  run(): void {
    const { program } = this;
    let failed = false;
    // Compiling a change clears the marks, so it must not come after the run.
    if (this.timer !== undefined) this.explain();
    this.editor.mark(undefined);
    this.result.clear();
    this.setStatus('Running…', true);
    this.runner.send({ kind: 'run', program }, (reply) => {
      this.result.show(reply);
      if (reply.kind === 'fault') {
        failed = true;
        if (program.code !== this.editor.code) return;
        this.editor.mark(reply.fault);
        if (reply.fault.at) this.editor.reveal(reply.fault.at);
      } else if (reply.kind === 'value' && program.timed) {
        this.setStatus('Timing…', true);
      } else if (reply.kind === 'done') {
        const { milliseconds } = reply;
        const time = milliseconds && milliseconds >= 1 ? ` in ${formatDuration(milliseconds)}` : '';
        this.setStatus(failed ? 'Failed' : `Done${time}`);
      }
    });
  }

  stop(): void {
    if (this.stopButton.disabled) return;
    this.runner.stop();
    this.setStatus('Stopped');
  }

  private setStatus(text: string, running = false): void {
    byId('status').textContent = text;
    // A disabled button would drop the keyboard's focus.
    if (!running && document.activeElement === this.stopButton) byId('run').focus();
    this.stopButton.disabled = !running;
  }

  private describe(code: string, offset: number): Promise<Hover | undefined> {
    return new Promise((resolve) =>
      this.describer.send({ kind: 'hover', code, offset }, (reply) =>
        resolve(reply.kind === 'hover' ? reply.hover : undefined),
      ),
    );
  }

  private explainSoon(delay: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.explain(), delay);
  }

  private explain(): void {
    const { program } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.editor.mark(undefined);
    if (!program.code.trim()) return this.compiled.show();
    this.explainer.send({ kind: 'explain', program }, (reply) => {
      if (program.code !== this.editor.code) return;
      if (reply.kind === 'explanation') this.compiled.show(reply.explanation);
      if (reply.kind !== 'fault') return;
      this.compiled.show(undefined, reply.fault);
      this.editor.mark(reply.fault);
    });
  }
}
