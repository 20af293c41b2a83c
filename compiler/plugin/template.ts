// A `bqn` template as a program with one parameter for each `${…}`.
import { fail } from '../../runtime/values/errors.ts';

export interface Template {
  readonly source: string;
  readonly params: string[];
}

/** A comment, a character or a string; the last may be unclosed. */
const QUOTED = /#[^\r\n]*|'(?:\\`|.)'|"[^"]*"?/gsu;

/** A character that would join with a parameter's name. */
const WORD = /[\w.π∞¯•]/;

/**
 * Takes the backslash from before a backtick or `${`: BQN has no escapes, so any other stays as it is. A blank makes up
 * for each, so that columns hold, and follows the string or character in which it cannot stand.
 */
function unescaped(source: string): string {
  const guards = /\\(`|\$\{)|\\\\/g;
  return source.replace(new RegExp(`${QUOTED.source}|${guards.source}`, 'gsu'), (text) => {
    const plain = text.replace(guards, (all, guarded) => guarded ?? all);
    const blanks = ' '.repeat(text.length - plain.length);
    return text[0] === '\\' ? blanks + plain : plain + blanks;
  });
}

/** The program for a template's raw strings. A parameter is padded to the width of the `${…}` that it replaces. */
export function readTemplate(parts: readonly string[], widths: readonly number[] = []): Template {
  const names = parts.join(' ').replaceAll('_', '').toLowerCase();
  let prefix = 'js';
  while (new RegExp(`${prefix}\\d`).test(names)) prefix += 's';

  const params = parts.slice(1).map((_, i) => `${prefix}${i + 1}`);
  const offsets: number[] = [];
  const gap = (char = ''): string => (WORD.test(char) ? ' ' : '');
  let source = parts[0];
  params.forEach((name, i) => {
    offsets.push(source.length);
    source += (gap(source.at(-1)) + name + gap(parts[i + 1][0])).padEnd(widths[i] ?? 0) + parts[i + 1];
  });
  for (const { 0: text, index } of source.matchAll(QUOTED)) {
    if (text[0] === '"' && offsets.some((offset) => offset > index && offset < index + text.length)) {
      fail('bqn`…`: ${…} passes a value, and cannot be inside a string. Join them: "text"∾${value}');
    }
  }
  return { source: unescaped(source), params };
}
