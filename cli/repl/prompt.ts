// Reading lines at a terminal. Keys pass through here to Node's line editor, so that a backslash can make a glyph,
// and so that those typed or pasted ahead wait for their own prompt.
import { createInterface, emitKeypressEvents, type Interface, type Key } from 'node:readline';
import { PassThrough } from 'node:stream';
import { GLYPH_OF_KEY } from '../../compiler/syntax/keyboard.ts';
import { History, HISTORY_SIZE } from './history.ts';

/** A line, or Ctrl-C, or the end of the input. */
export type Answer = { readonly text: string } | 'cancel' | 'end';

/** These ask the terminal to mark pasted text, and to stop. */
const MARK_PASTES = '\x1b[?2004h';
const UNMARK_PASTES = '\x1b[?2004l';

export class Prompt {
  private readonly output = process.stdout.isTTY ? process.stdout : process.stderr;
  private readonly history = new History();
  private readonly editor: Interface;
  private readonly keys: [text: string | undefined, key: Key][] = [];
  /** Set while a line is wanted. */
  private resolve: ((answer: Answer) => void) | undefined;
  private afterBackslash = false;
  private pasting = false;

  constructor() {
    this.editor = createInterface({
      // The editor gets no keys from this, but sets the terminal's mode through it, as around Ctrl-Z.
      input: Object.assign(new PassThrough(), { setRawMode: (raw: boolean) => this.setRaw(raw) }),
      output: this.output,
      terminal: true,
      history: this.history.read(),
      historySize: HISTORY_SIZE,
    });
    this.editor
      .on('line', (text) => {
        this.history.add(text);
        this.answer({ text });
      })
      .on('SIGINT', () => {
        this.editor.write(null, { ctrl: true, name: 'e' });
        this.output.write('^C\n');
        this.editor.write(null, { ctrl: true, name: 'u' });
        this.answer('cancel');
      })
      .on('close', () => {
        this.output.write('\n');
        this.answer('end');
      });
    emitKeypressEvents(process.stdin);
    process.stdin
      .on('keypress', (text: string | undefined, key: Key) => {
        this.keys.push([text, key]);
        this.drain();
      })
      .on('end', () => this.answer('end'));
  }

  read(prompt: string): Promise<Answer> {
    return new Promise((resolve) => {
      this.resolve = resolve;
      this.setRaw(true);
      process.stdin.resume();
      this.editor.setPrompt(prompt);
      this.editor.prompt();
      this.drain();
    });
  }

  /** Leaves the terminal to a program until the next `read`: Ctrl-C is a signal, and `•GetLine` gets the keys. */
  release(): void {
    process.stdin.pause();
    this.setRaw(false);
  }

  private setRaw(raw: boolean): void {
    if (process.stdin.isRaw === raw) return;
    process.stdin.setRawMode(raw);
    if (this.output.isTTY && process.env.TERM !== 'dumb') this.output.write(raw ? MARK_PASTES : UNMARK_PASTES);
  }

  private answer(answer: Answer): void {
    this.resolve?.(answer);
    this.resolve = undefined;
  }

  private drain(): void {
    for (let next; this.resolve && (next = this.keys.shift());) this.press(...next);
  }

  private press(text: string | undefined, key: Key): void {
    const glyph = this.afterBackslash ? GLYPH_OF_KEY.get(text ?? '') : undefined;
    this.afterBackslash = text === '\\' && !glyph && !this.pasting;
    if (key.name === 'paste-start' || key.name === 'paste-end') {
      this.pasting = key.name === 'paste-start';
    } else if (glyph) {
      this.editor.write(null, { name: 'backspace' });
      this.editor.write(glyph);
    } else {
      this.editor.write(text ?? null, key);
    }
  }
}
