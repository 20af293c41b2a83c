// `check` and the editor's questions, held to the compiler and to running the program.
import { expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { check } from '../../../compiler/language/check.ts';
import { complete } from '../../../compiler/language/completion.ts';
import { Document } from '../../../compiler/language/document.ts';
import { Failures } from '../../../compiler/language/failures.ts';
import { hover } from '../../../compiler/language/hover.ts';
import { Project } from '../../../compiler/language/project.ts';
import { definitionsAt } from '../../../compiler/language/references.ts';
import { definitionsIn } from '../../../compiler/language/symbols.ts';
import { cleanText } from '../../../compiler/syntax/source.ts';
import { outcomeOf } from '../../differential/outcomes.ts';
import { shortCase } from '../../differential/short-cases.ts';
import { runs } from './runs.ts';
import { randomSource } from './sources.ts';

const errorsIn = (document) => check(new Project(), document).filter(({ severity }) => severity === 'error');

test('any text can be asked about, and has the error that the compiler finds', { timeout: 3_600_000 }, () => {
  for (const random of runs(1500)) {
    const signature = random.below(4) ? '' : '# @type {(x: number[]) => number}\n';
    const text = signature + cleanText(randomSource(random));
    try {
      const document = new Document(text);
      const places = errorsIn(document).map(({ at }) => at);
      const offset = random.int(0, text.length);
      for (const ask of [hover, complete, definitionsAt]) ask(new Project(), document, offset);
      definitionsIn(document);
      try {
        compile(text, { optimize: false });
      } catch (error) {
        // After an unclosed string, the first string of several lines is blamed.
        if (error.message.startsWith('Unclosed string')) expect(places).not.toEqual([]);
        else expect(places).toContain(`${error.line}:${error.column}`);
        continue;
      }
      expect(document.faults).toEqual([]);
    } catch (error) {
      throw new Error(JSON.stringify(text), { cause: error });
    }
  }
});

test('an expression that is said to fail does, and many that fail are found', { timeout: 3_600_000 }, () => {
  const wrong: string[] = [];
  let [failing, found] = [0, 0];
  for (const random of runs(1000)) {
    const { source } = shortCase(random);
    const fails = 'error' in outcomeOf(source);
    const [error] = errorsIn(new Document(source));
    if (error && !fails) wrong.push(`${source}: ${error.message}`);
    failing += Number(fails);
    found += Number(!!error);
  }
  expect(wrong).toEqual([]);
  expect(found / failing).toBeGreaterThan(0.2);
});

test('what is kept from one edit to the next is what checking afresh would find', { timeout: 3_600_000 }, () => {
  const typed = (type, code) => `# @type {${type}}\n${code}`;
  const statements = [
    ...['a ← ↕2', 'a ← ↕3', 'a ↩ ↕3', 'a ∾↩ 0', 'b ← ⌽a', 'b ← 1‿2', 'c ⇐ a+b', 'a+b', 'b+1‿2‿3', 'x‿y ← b', '•Exit 0'],
    ...['Set ← {a↩𝕩}', 'Get ← {𝕩+a}', 'F ← {𝕩+b}', 'F ← ⌽', 'F ↕3', 'F¨ ⟨↕4⟩', 'G ← {𝕩×F a}', 'F⇐', '1 2', '# ⎊', ''],
    ...['# @typedef {number} T', '# @typedef {number[]} T', '{', '}'],
    typed('(x: number[]) => T', 'H ⇐ F'),
    typed('(x: number[]) => number', 'F ← ⌽'),
    typed('(x: number) => number', '{𝕩+b}'),
  ];
  let traced = 0;
  for (const random of runs(150)) {
    const lines = ['a ← ↕2', 'b ← ⌽a', 'F ← {𝕩+b}'];
    const failures = new Failures();
    for (let edits = 12; edits--;) {
      lines.splice(
        random.int(0, lines.length),
        random.below(3) ? 0 : 1,
        ...random.list(random.below(4) && 1, () => random.pick(statements)),
      );
      const document = new Document(lines.join('\n'));
      const fresh = check(new Project(), document);
      expect(check(new Project(), document, failures), document.text).toEqual(fresh);
      traced += Number(fresh.some(({ message }) => /shapes|never hold/.test(message)));
    }
  }
  expect(traced).toBeGreaterThan(100);
});
