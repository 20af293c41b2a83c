// Does what docs/debugging.md says, on its own files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SourceMapConsumer } from '@jridgewell/source-map';
import { expect, test } from 'vitest';
import { Project, root } from '../support/project.ts';

const page = readFileSync(join(root, 'docs/debugging.md'), 'utf8');
const blockOf = (language: string): string => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(page)[1];
const files = { 'prices.bqn': blockOf('bqn'), 'main.mjs': blockOf('js') };

test('the stack of a wrong shape', async () => {
  const main = files['main.mjs'].replace('[1, 2],', '[1, 2, 3],').replace('2000', '1');
  const project = new Project({ ...files, 'main.mjs': main }, ['bqn2js']);
  const { stderr } = await project.exec(process.execPath, ['--import', 'bqn2js/register', 'main.mjs']);
  expect(stderr.replace(/file:.*(?=\/main)/g, 'file:///…')).toContain(blockOf('text'));
});

/** The generated line and column, from 0, at which a line of the source starts. */
function generatedFor(map: string, code: string, wanted: number): { lineNumber: number; columnNumber: number } {
  const consumer = new SourceMapConsumer(JSON.parse(map), '');
  for (const [lineNumber, text] of code.split('\n').entries())
    for (let columnNumber = 0; columnNumber < text.length; columnNumber++) {
      const { source, line } = consumer.originalPositionFor({ line: lineNumber + 1, column: columnNumber });
      if (source?.endsWith('.bqn') && line === wanted) return { lineNumber, columnNumber };
    }
  throw new Error(`Nothing is mapped to line ${wanted}`);
}

test.each([
  ['code that is not optimised', files['prices.bqn'], ['--no-optimize'], 5, '[table.shape, w.shape]', [[2, 3], [2]]],
  ['a nest', '# @type {(a: number[], b: number[]) => number}\nTotals ⇐ {+´𝕩}', [], 2, 'a', [1, 2]],
])('a breakpoint in %s', async (_, source, flags, line, expression, expected) => {
  const project = new Project({ 'prices.bqn': source });
  await project.bqn2js('build', 'prices.bqn', '--source-map', ...flags);
  const place = generatedFor(project.read('prices.js.map'), project.read('prices.js'), line);
  const printed = await project.script(`import { Session } from 'node:inspector';
    import { Totals } from './prices.js';
    const session = new Session();
    session.connect();
    session.post('Debugger.enable');
    session.post('Debugger.setBreakpointByUrl', { urlRegex: 'prices.js$', ...${JSON.stringify(place)} });
    session.on('Debugger.paused', ({ params: { callFrames: [{ callFrameId }] } }) => {
      const question = { callFrameId, expression: '${expression}', returnByValue: true };
      session.post('Debugger.evaluateOnCallFrame', question, (_, { result }) => console.log(JSON.stringify(result.value)));
    });
    Totals([1, 2], [1, 2, 3, 4, 5, 6]);`);
  expect(JSON.parse(printed)).toEqual(expected);
});
