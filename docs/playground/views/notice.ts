// The strip for messages about the page, as opposed to those about the program.
import { byId } from '../dom.ts';

export function dismissNotice(): void {
  byId('notice').hidden = true;
  byId('notice-text').textContent = '';
}

export const noticeText = (): string | null => byId('notice-text').textContent;

/** A `link` is shown selected, ready to be copied. */
export function showNotice(text: string, link?: string): void {
  const field = byId<HTMLInputElement>('link');
  byId('notice').hidden = false;
  // A screen reader would announce it again.
  if (noticeText() !== text) byId('notice-text').textContent = text;
  field.hidden = !link;
  field.value = link ?? '';
  if (link) field.select();
}
