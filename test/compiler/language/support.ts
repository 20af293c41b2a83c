// Projects whose files have a § where the cursor is.
import { check } from '../../../compiler/language/check.ts';
import { complete } from '../../../compiler/language/completion.ts';
import { hover } from '../../../compiler/language/hover.ts';
import { Project } from '../../../compiler/language/project.ts';
import { Project as Folder } from '../../support/project.ts';

/** A string is the one file, main.bqn. The file that is asked about is the one with the cursor, or else the first. */
export function open(given: string | Record<string, string>) {
  const files = Object.entries(typeof given === 'string' ? { 'main.bqn': given } : given);
  const folder = new Folder(Object.fromEntries(files.map(([name, text]) => [name, text.replace('§', '')])));
  const [name, text] = files.find(([, each]) => each.includes('§')) ?? files[0];
  const project = new Project();
  const document = project.load(folder.path(name));
  const offset = text.indexOf('§');
  const nameOf = ({ path }) => path.slice(folder.folder.length + 1);
  return {
    project,
    document,
    offset,
    nameOf,
    start: { document, mention: document.mentionAt(offset) },
    roots: () => files.filter(([each]) => each.endsWith('.bqn')).map(([each]) => project.load(folder.path(each))),
    show: ({ document, from }) => `${nameOf(document)}:${document.placeOf(from)}`,
  };
}

export function findings(files) {
  const { project, document } = open(files);
  return check(project, document).map(({ at, severity, message }) => `${at} ${severity}: ${message}`);
}

export function hoverText(files) {
  const { project, document, offset } = open(files);
  return hover(project, document, offset)
    ?.paragraphs.map(({ text }) => text)
    .join('\n');
}

export function choices(files) {
  const { project, document, offset } = open(files);
  return complete(project, document, offset)?.choices.map(({ text }) => text);
}
