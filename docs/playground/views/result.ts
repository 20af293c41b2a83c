// What a run prints and gives: text, a picture, times or an error.
import { formatDuration } from '../../../runtime/display/duration.ts';
import { byId, element } from '../dom.ts';
import type { Fault, Picture, Reply, Timing } from '../engine/messages.ts';

export const note = (text: string): HTMLElement => element('p', { className: 'note' }, text);

/** The message wraps, but the lines of source do not, so that each caret stays under its place. */
export function describeFault({ report }: Fault): HTMLElement {
  const [message, ...places] = report.split('\n');
  const parts = [element('pre', { className: 'wrapped' }, message), element('pre', {}, places.join('\n'))];
  return element('div', { className: 'error' }, ...parts);
}

function draw({ width, height, pixels, caption }: Picture): HTMLElement {
  const canvas = element('canvas', { width, height, role: 'img', ariaLabel: caption });
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return element('figure', {}, canvas, element('figcaption', { className: 'note' }, caption));
}

function chart(timings: readonly Timing[]): HTMLElement {
  const times = timings.map(({ milliseconds }) => milliseconds);
  const rows = timings.map(({ mode, milliseconds }) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, mode),
      element('td', {}, element('progress', { max: Math.max(...times), value: milliseconds, ariaHidden: 'true' })),
      element('td', {}, formatDuration(milliseconds)),
      element('td', {}, `${(milliseconds / Math.min(...times)).toFixed(1)}×`),
    ),
  );
  return element('table', {}, element('caption', { className: 'note' }, 'Best time for the whole program'), ...rows);
}

function describeValue({ text, picture, note: remark }: Extract<Reply, { kind: 'value' }>): HTMLElement[] {
  // Wrapping would break up a table's frame, but suits a long list.
  const className = text.includes('\n') ? 'value' : 'value wrapped';
  const shown = [element('pre', { className }, text), ...(remark ? [note(remark)] : [])];
  return picture ? [draw(picture), element('details', {}, element('summary', {}, 'As numbers'), ...shown)] : shown;
}

export class ResultView {
  private readonly panel = byId('result');
  /** Below the panel, so that no value pushes it out of sight. */
  private readonly times = byId('times');

  clear(text?: string): void {
    this.panel.replaceChildren(...(text ? [note(text)] : []));
    this.times.replaceChildren();
    this.times.hidden = true;
  }

  show(reply: Reply): void {
    const { panel, times } = this;
    if (reply.kind === 'output') {
      if (!panel.lastElementChild?.matches('.output')) panel.append(element('pre', { className: 'output' }));
      panel.lastElementChild?.append(reply.text);
    } else if (reply.kind === 'value') {
      panel.append(...describeValue(reply));
    } else if (reply.kind === 'timings') {
      times.append(chart(reply.timings));
      times.hidden = false;
    } else if (reply.kind === 'fault') {
      panel.append(describeFault(reply.fault));
    } else if (reply.kind === 'note') {
      panel.append(note(reply.text));
    } else if (reply.kind === 'done') {
      this.scrollToEnd();
    }
  }

  /** What ends a run matters more than what it printed on the way. */
  private scrollToEnd(): void {
    const { panel } = this;
    const end = panel.querySelector<HTMLElement>('.error') ?? panel.querySelector<HTMLElement>('figure, .value');
    if (!end) return;
    panel.scrollTop = end.offsetTop - parseFloat(getComputedStyle(panel).paddingTop);
  }
}
