import { describe, expect, test } from 'vitest';
import { bqn, BQNError } from '../../../compiler/index.ts';
import { findTags } from '../../../compiler/plugin/find-tags.ts';
import { replaceTags } from '../../../compiler/plugin/replace-tags.ts';

describe('at run time', () => {
  test('${…} passes a value, never source text', () => {
    expect(bqn`⌽${'•Exit 1"'}`).toBe('"1 tixE•');
    expect(bqn`js1←5 ⋄ js_S1←7 ⋄ js1+jss1×${2}`).toBe(19);
    expect(bqn`${Math.sqrt}¨${[4, 9]}`.toJS()).toEqual([2, 3]);
    expect(bqn`${{ a: 3 }}.a‿${4}`.toJS()).toEqual([3, 4]);
    expect(() => bqn`"a${1}"`).toThrow(/cannot be inside a string/);
    expect(bqn`('"'-@)+${1} # "${2}`).toBe(35);
  });

  test('a backslash is itself, except before a backtick or ${', () => {
    expect(bqn`+\`1‿2‿3`.toJS()).toEqual([1, 3, 6]);
    expect(bqn`"\n\u\${x}\$\\"`).toBe('\\n\\u${x}\\$\\\\');
    expect(bqn`"a\`b"∾'\`'∾'"'∾"\`" # \``).toBe('a`b`"`');
  });

  test('a site runs afresh each time', () => {
    const counter = () => bqn`n←0 ⋄ {n+↩𝕩}`;
    const first = counter();
    expect([first(1), first(1), counter()(1)]).toEqual([1, 2, 1]);
  });

  test('errors', () => {
    expect(() => bqn`1+`).toThrow(BQNError);
    expect(() => bqn('1+1')).toThrow(/is a template tag/);
  });
});

describe('at build time', () => {
  const sources = (code, file = 'a.js') =>
    [...(replaceTags(code, file)?.templates.values() ?? [])].map(({ source }) => source.trim());
  const head = (code, file = 'a.js') => replaceTags(code, file).text.toString().split('\n')[0];

  test.each([
    ["import { bqn as b } from 'bqn2js'; const bqn = String.raw; b`1`; bqn`2`", ['1']],
    ["import * as all from 'bqn2js'; all.bqn`1`; all['bqn']`2`; all[bqn]`3`; other.bqn`4`", ['1', '2']],
    ["import { bqn } from 'other'; import 'bqn2js'; bqn`1`", []],
    [
      "import { bqn } from 'bqn2js'; ({ bqn }) => bqn`1`; function f() { bqn`2`; var bqn } { let bqn; bqn`3` } bqn`4`",
      ['4'],
    ],
    ["import { bqn } from 'bqn2js'; try {} catch (bqn) { bqn`1` } 'bqn`2`' // bqn`3`", []],
    ["import { bqn } from 'bqn2js'; bqn`1+${bqn`2`}`", ['1+js1', '2']],
  ])('tags are found by binding in %s', (code, found) => expect(sources(code)).toEqual(found));

  test.each([
    ['a.ts', 'enum E { a } class C { constructor(private x: number) {} } const y = <number>bqn<number>`1` satisfies 1'],
    ['a.tsx', "const f = <T,>(x: T) => <a b={bqn`1`}>it's bqn`2`</a>"],
    ['a.jsx', '<>{bqn`1`}</>'],
    ['a.js', '<>{bqn`1`}</>'],
  ])('in %s', (file, code) => expect(sources(`import { bqn } from 'bqn2js'; ${code}`, file)).toEqual(['1']));

  test.each([
    ["import { bqn } from 'bqn2js'; f(bqn)", 1],
    ["import { bqn as b } from 'bqn2js'; export { b as c }", 1],
    ["import * as all from 'bqn2js'; const { bqn } = all, b = all.bqn", 2],
    ["import { bqn } from 'bqn2js'; $.legacy_pre_effect(() => (bqn, n), f); $.deep_read_state(bqn)", 0],
    ["export * from 'bqn2js'", 1],
    ["const { bqn } = await import('bqn2js')", 1],
    ["const { bqn } = require('bqn2js')", 1],
    ["const { compile } = await import('bqn2js'); import('./a.bqn')", 0],
    ["import { bqn } from 'bqn2js'; bqn`1`; a.bqn; ({ bqn: 1 }); (bqn) => bqn; export { array } from 'bqn2js'", 0],
  ])('uses out of sight are counted in %s', (code, count) =>
    expect(findTags(code, 'a.js').escapes).toHaveLength(count),
  );

  test("a component's tag has the place where it was written", () => {
    const original = '<p>\n  {bqn`${count}+1`}</p>';
    const code = "import { bqn } from 'bqn2js'; text(_unref(bqn)`${get(count)}+1`)";
    const [{ source }] = replaceTags(code, 'a.vue', { original }).templates.values();
    expect(source).toBe('\n       js1     +1');
  });

  test('only what is still needed stays imported', () => {
    expect(head("import { bqn } from 'bqn2js';\nbqn`1`; a.bqn; ({ bqn: 1 })")).toBe(';');
    expect(head("import { bqn, char, type BQNValue } from 'bqn2js';\nbqn`${char(1)}` as BQNValue", 'a.ts')).toBe(
      "import { char, type BQNValue } from 'bqn2js/runtime';",
    );
    expect(head("import { bqn } from 'bqn2js';\nbqn`1`; export { bqn }")).toBe("import { bqn } from 'bqn2js';");
    expect(head("import { bqn, compile } from 'bqn2js';\nbqn`1`; compile")).toBe("import { compile } from 'bqn2js';");
  });

  test('lines stay where they were, and a value stays one argument', () => {
    const { text } = replaceTags("import {\nbqn } from 'bqn2js';\nbqn`${a, b}\n+${c // d\n}`;\nlast", 'a.js');
    expect(
      text
        .toString()
        .replace(/\$bqn\w+/, 'f')
        .split('\n')
        .slice(0, 6),
    ).toEqual([';', '', 'f((a, b),', '(c // d', '));', 'last']);
  });
});
