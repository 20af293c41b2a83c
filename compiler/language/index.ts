// What `check`, the language server and the playground know of a program. None of it runs the program.
import { Document } from './document.ts';
import { hover, type Hover } from './hover.ts';
import { Project } from './project.ts';

export type { Hover, Paragraph } from './hover.ts';

/** For a program that is in no file. */
export const hoverAt = (text: string, offset: number): Hover | undefined =>
  hover(new Project(), new Document(text), offset);
