import { describe, expect, test } from 'vitest';
import { formatError, guarded } from '../../compiler/diagnostics.ts';
import { BQNError, evaluate } from '../../compiler/index.ts';
import { errorOf, MODES } from '../support/bqn.ts';

describe('a run-time error has the place of the operation that failed', () => {
  test.each([
    ['a←↕3\nb←↕4\n1+(2×a)+b×2', '3:8', /\+.*⟨3⟩.*⟨4⟩/],
    ['s←20000⥊"ab"\n+´1+2×s', '2:6', /×.*character/],
    ['{𝕩+1⋄𝕩⊑↕2}¨↕3', '1:7', /⊑/],
    ['Mean←+´÷≠\nMean 5', '1:7', /´/],
    ['F←{\n  ⌽𝕩\n}\nF˘1‿2', '2:3', /⌽/],
    ['n←{a⇐1}\n1+n.b', '2:5', /no field/],
    ['{"no"!𝕩}0', '1:6', /^no$/],
  ])('%s', (source, at, message) => {
    for (const mode of MODES) {
      const error = errorOf(source, { ...mode, filename: 'f.bqn' });
      expect(`${error.file}:${error.line}:${error.column}`, JSON.stringify(mode)).toBe(`f.bqn:${at}`);
      expect(error.message).toMatch(message);
      expect(error.stack).toContain(`at f.bqn:${at}`);
    }
  });

  test.each(['Sum⇐+´', 'Sum⇐⌽', 'Sum⇐⊏∘⊢'])('also when JavaScript calls %s', (source) => {
    for (const mode of MODES) expect(() => evaluate(source, mode).Sum(1)).toThrow(expect.objectContaining({ line: 1 }));
  });
});

test('an error is shown with a caret and the chain of calls, inlined or not', () => {
  for (const mode of MODES) {
    const error = errorOf('Inner←{𝕩+↕2}\nOuter←{Inner 𝕩}\nOuter ↕3', { ...mode, filename: 'f.bqn' });
    expect(formatError(error).split('\n').slice(1)).toEqual([
      ...['  at f.bqn:1:9', '    Inner←{𝕩+↕2}', '            ^'],
      ...['  called from f.bqn:2:8', '    Outer←{Inner 𝕩}', '           ^'],
      ...['  called from f.bqn:3:1', '    Outer ↕3', '    ^'],
    ]);
  }
});

test('a long line is shown around the place, and recursion once', () => {
  const shown = formatError(errorOf(`${'0⋄'.repeat(500)}{𝕊𝕩}0${'⋄0'.repeat(500)}`)).split('\n');
  expect(shown[0]).toContain('Stack overflow');
  expect(shown.length).toBeLessThan(10);
  expect([...shown[2]][shown[3].indexOf('^')]).toBe('𝕊');
  expect([...shown[2]].length).toBeLessThan(130);
});

test('under Catch an error has its message, and still has its place where JavaScript sees it', () => {
  const seen = [];
  const spy = (attempt) => (x) => {
    try {
      return attempt(x);
    } catch (error) {
      seen.push(error.line);
      throw error;
    }
  };
  const attempt = evaluate('F⎊•CurrentError 1', { params: ['f'] });
  expect(attempt(spy(evaluate('\n{"inner"!0×𝕩}')))).toBe('inner');
  expect(attempt(spy(() => evaluate('\n\n2*3')))).toContain('Unknown character');
  expect(seen).toEqual([2, 3]);
  expect(errorOf('{!0×𝕩}⎊{\n⌽𝕩}1')).toMatchObject({ line: 2, column: 1 });
});

test('a bug in the compiler says that it is one', () => {
  const faulty = () => guarded('f.bqn', () => undefined.kind);
  expect(faulty).toThrow('Internal error while compiling f.bqn. This is a bug in bqn2js');
  expect(faulty).not.toThrow(BQNError);
});
