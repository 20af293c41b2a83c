// How a file that bqn2js has written is told from one that a person has.
import { readFileSync, statSync } from 'node:fs';
import { attempt } from '../../runtime/system/host.ts';

/** The first line of a built module. */
export const MARK = '// Written by bqn2js.\n';

/** The property of its source map. */
export const MAP_MARK = { x_generator: 'bqn2js' };

/** The marks, and what tells an output that has none: a runtime's key, the import of a shared one, or a map's sources. */
const SIGNS = [
  /^\/\/ (Written|Declarations written) by bqn2js\./,
  /^\{[^]*"x_generator": ?"bqn2js"/,
  /Symbol\.for\(["`]bqn2js\.error["`]\)/,
  /(from ?|require\()"[./\w-]*\/bqn2js-[0-9a-f]{8}\.c?js"/,
  /^\{\s*"version": ?3,[^]*?"sources": ?\[[^\]]*("bqn2js:\/\/\/|\.bqn")/,
];

/** Whether a file is there that bqn2js did not write. */
export function isSomeoneElses(path: string): boolean {
  const text = attempt(`Cannot read "${path}"`, () =>
    statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, 'utf8') : '',
  );
  return text !== '' && !SIGNS.some((sign) => sign.test(text));
}
