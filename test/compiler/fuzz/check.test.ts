// `check` and the editor's questions, held to the compiler and to running the program.
import { expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { check } from '../../../compiler/language/check.ts';
import { complete } from '../../../compiler/language/completion.ts';
import { Document } from '../../../compiler/language/document.ts';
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
    const text = cleanText(randomSource(random));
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
