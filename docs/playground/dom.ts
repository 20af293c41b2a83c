// Finding and making elements. Text is only ever added as text, never as HTML.

export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Makes a row of controls one stop for Tab, within which the arrow keys, Home and End move. */
export function rove(controls: readonly HTMLElement[]): void {
  const choose = (chosen: HTMLElement): void => controls.forEach((each) => (each.tabIndex = each === chosen ? 0 : -1));
  choose(controls[0]);
  controls.forEach((control, i) => {
    const targets: Record<string, number | undefined> = { ArrowLeft: i - 1, ArrowRight: i + 1, Home: 0, End: -1 };
    control.addEventListener('focus', () => choose(control));
    control.addEventListener('keydown', (event) => {
      const target = targets[event.key];
      if (target === undefined) return;
      event.preventDefault();
      controls.at(target % controls.length)?.focus();
    });
  });
}
