// What can be typed at a cursor: a glyph after a backslash, a system value, a field or a name.
import { SYSTEM_VALUES } from '../lower/system.ts';
import { respell } from '../syntax/suggestions.ts';
import { roleOfName } from '../syntax/tokens.ts';
import { Role, type Body } from '../syntax/tree.ts';
import { Document, type Span } from './document.ts';
import { Fields, fieldsOf } from './fields.ts';
import { GLYPHS, keysOf, namesOf } from './glyphs.ts';
import type { Project } from './project.ts';

export interface Choice {
  readonly kind: 'glyph' | 'system' | 'field' | 'name';
  readonly text: string;
  readonly detail?: string;
}

/** Each choice takes the place of the span. The best comes first. */
export interface Completion extends Span {
  readonly choices: Choice[];
}

/** The glyph whose key was typed, and then those with a word in their names that starts so. */
function glyphsFor(typed: string): Choice[] {
  const wanted = typed.toLowerCase();
  const ranked = [...GLYPHS].map(([text, glyph]) => {
    const names = glyph.uses.flatMap(({ name }) => name.toLowerCase().split(' / '));
    const ways = [
      glyph.key === typed,
      names.some((name) => name.replaceAll(' ', '') === wanted),
      names.some((name) => name.replaceAll(' ', '').startsWith(wanted)),
      names.some((name) => name.split(' ').some((word) => word.startsWith(wanted))),
    ];
    return { rank: ways.indexOf(true), text, detail: `${namesOf(glyph)} (${keysOf(text, glyph)})` };
  });
  return ranked
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ text, detail }) => ({ kind: 'glyph', text, detail }));
}

/** The bodies around an offset, innermost first. */
function bodiesAround(document: Document, offset: number): Body[] {
  const inner = document.outline.blocks.flatMap(({ at, text, bodies }) => {
    const from = document.offsetOf(at);
    const isInside = from < offset && offset < from + text.length;
    return (isInside && bodies.findLast((body) => document.offsetOf(body.at) < offset)) || [];
  });
  return [...inner.reverse(), document.file.body];
}

/** `typed` is the part of a name before the cursor. Its role is kept, unless it is a subject's, which is only lower case. */
function namesFor(project: Project, document: Document, from: number, typed: string): Choice[] {
  // With a name at the cursor, the text reads as it will once one is chosen.
  const text = `${document.text.slice(0, from)}x${document.text.slice(from + typed.length)}`;
  const probe = project.add(new Document(text, document.path, document.params));
  const mention = probe.outline.mentions.get(probe.placeOf(from));
  const role = typed ? roleOfName(typed) : Role.Subject;
  const choices = (kind: Choice['kind'], spellings: Iterable<string>): Choice[] =>
    [...spellings].flatMap((spelling) => {
      const keeps = role === Role.Subject || (role >= Role.Modifier1 && roleOfName(spelling) >= Role.Modifier1);
      return { kind, text: keeps ? spelling : respell(spelling, role) };
    });
  const possible = mention?.of ? new Fields(project).possibilities(mention.of, probe) : [];
  const fields = new Map(possible.flatMap((each) => [...(fieldsOf(each) ?? [])]));
  if (fields.size) return choices('field', fields.values());
  if (mention?.use === 'field') {
    // Of a value that cannot be followed, any field that the program has.
    const bodies = [...project.closureOf(probe)].flatMap(({ outline }) => [...outline.results.keys()]);
    const exported = bodies.flatMap(({ scope }) => scope?.exports ?? []);
    const unknown = possible.some(({ origin }) => origin.kind === 'unknown');
    return unknown ? choices('field', new Map(exported.map(({ key, spelling }) => [key, spelling])).values()) : [];
  }
  const scopes = [...bodiesAround(probe, from).map(({ scope }) => scope), probe.file.outer];
  const visible = scopes.flatMap((scope) => [...(scope?.variables ?? [])]);
  const names = new Map<string, string>();
  for (const [key, variable] of visible) {
    const isOwn = probe.outline.definitions.get(variable) === mention && !!mention;
    if (/^\w|^[À-þ]/.test(key) && !isOwn && !names.has(key)) names.set(key, variable.spelling);
  }
  return choices('name', names.values());
}

export function complete(project: Project, document: Document, offset: number): Completion | undefined {
  const before = document.text.slice(offset - document.positionOf(offset).character, offset);
  const escaped = /\\([a-z]*|.)$/i.exec(before);
  if (escaped) return { from: offset - escaped[0].length, to: offset, choices: glyphsFor(escaped[1]) };
  const { text = '', from = offset } = document.lexemeAt(offset - 1) ?? {};
  if (/^[#"'\d¯∞π]/.test(text) || /^\.\d/.test(text)) return undefined;
  if (text[0] === '•') {
    const choices = [...SYSTEM_VALUES.values()].map(({ spelling }): Choice => ({ kind: 'system', text: spelling }));
    return { from, to: offset, choices };
  }
  const start = /^[\wÀ-ÖØ-öø-þ]/.test(text) ? from : offset;
  return { from: start, to: offset, choices: namesFor(project, document, start, document.text.slice(start, offset)) };
}
