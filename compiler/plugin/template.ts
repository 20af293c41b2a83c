// A `bqn` template as a program with one parameter for each `${…}`.
import { fail } from '../../runtime/values/errors.ts';

export interface Template {
  readonly source: string;
  readonly params: string[];
}

/** A comment, a character or a string; the last may be unclosed. */
const QUOTED = /#[^\r\n]*|'.'|"[^"]*"?/gsu;

/**
 * The program for a template's raw strings. BQN has no escapes, so a backslash stays as it is unless it guards
 * a backtick or `${`. A parameter is padded to the width of the `${…}` that it replaces, so that columns hold.
 */
export function readTemplate(raw: readonly string[], widths: readonly number[] = []): Template {
  const parts = raw.map((part) => part.replace(/\\(`|\$\{)|\\\\/g, (all, guarded) => guarded ?? all));
  const names = parts.join(' ').replaceAll('_', '').toLowerCase();
  let prefix = 'js';
  while (new RegExp(`${prefix}\\d`).test(names)) prefix += 's';

  const params = parts.slice(1).map((_, i) => `${prefix}${i + 1}`);
  const offsets: number[] = [];
  let source = parts[0];
  params.forEach((name, i) => {
    if (/[\w.π∞¯•]$/.test(source)) source += ' ';
    offsets.push(source.length);
    source += `${name} `.padEnd(widths[i] ?? 0) + parts[i + 1];
  });
  for (const { 0: text, index } of source.matchAll(QUOTED)) {
    if (text[0] === '"' && offsets.some((offset) => offset > index && offset < index + text.length)) {
      fail('bqn`…`: ${…} passes a value, and cannot be inside a string. Join them: "text"∾${value}');
    }
  }
  return { source, params };
}
