// Functions of strings and records, as nests and by the general path.
import { expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { analyze } from '../../../compiler/pipeline.ts';
import type { Random } from '../../support/random.ts';
import { exporter } from '../signatures/support.ts';
import { runs } from './runs.ts';
import { agrees, outcome } from './typed.ts';

const SPLIT = "' '((⊢-˜+`×¬)∘=⊔⊢)";

/** By sort: a string, a list of strings, and a list of numbers. A capital stands for an expression of that sort. */
const FORMS: Record<string, string[]> = {
  S: ['s', 's', '"a"', '""', '(⊑L)', '(k⊑L)', '{k<2?S;S}', '(⌽S)', '(1↓S)'],
  L: [
    ...[
      'a',
      'b',
      '({𝕩.name}¨r)',
      '⟨"a",S⟩',
      `(${SPLIT}s)`,
      '((2|↕≠s)⊔s)',
      '(⍷L)',
      '(∧L)',
      '(∨L)',
      '(⌽L)',
      '(1↓L)',
      '(L∾L)',
    ],
    ...[
      '((k=≠¨)⊸/L)',
      '(S⊸≡¨⊸/L)',
      '(L(∊/⊣)L)',
      '((⍋⊏⊢)L)',
      '((0<≠¨)⊸/L)',
      '((k↑⍒{𝕩.n}¨r)⊏{𝕩.name}¨r)',
      '({𝕩≡S?"b";𝕩}¨L)',
    ],
  ],
  N: [
    ...[
      '(⊐L)',
      '(∊L)',
      '(⊒L)',
      '(⍋L)',
      '(⍒L)',
      '(L⊐L)',
      '(L∊L)',
      '(≠¨L)',
      '(S⊸≡¨L)',
      '(⥊L⊐<S)',
      '(•ParseFloat¨L)',
      '(/⁼⊐L)',
    ],
    ...[
      '(k↑⍋N)',
      '(k↑⍒N)',
      '(k↑∨N)',
      '(k↑∧N)',
      '({𝕩.n}¨r)',
      '(+´¨(⊐{𝕩.name}¨r)⊔{𝕩.n}¨r)',
      '(≠∘⌽¨⊔⊐L)',
      '({⊑𝕩∾0}¨(⊐⊔↕∘≠)L)',
    ],
  ],
};

function write(random: Random, sort: string, depth: number): string {
  const forms = FORMS[sort].filter((form) => depth > 0 || !/[SLN]/.test(form));
  return random.pick(forms).replace(/[SLN]/g, (inner) => write(random, inner, depth - 1));
}

const RESULTS = { S: 'string', L: 'string[]', N: 'number[]' };
const WORDS = ['a', 'b', '', '12', '-1.5', 'ab', 'é', '\uffee', '𝕩', '\ud835', '\udd69', 'a long word, as these go'];

test('a nest gives what the general path gives for strings and records', { timeout: 36_000_000 }, () => {
  const tally = { functions: 0, nests: 0, cases: 0, values: 0 };
  for (const random of runs(150)) {
    const [sort, result] = random.pick(Object.entries(RESULTS));
    const type = `(k: number, s: string, a: string[], b: string[], r: { name: string; n: number }[]) => ${result}`;
    const source = `# @type {${type}}\nF ⇐ {k‿s‿a‿b‿r: ${write(random, sort, random.int(1, 3))}}`;
    const [general, nest] = [{ optimize: false }, {}].map((mode) => evaluate(source, mode).F);
    tally.functions++;
    tally.nests += analyze(source, {}).nests.compiled.size;
    for (const length of [0, 1, 2, 5, 30, 200]) {
      const words = random.pick([WORDS, WORDS.slice(0, 7), WORDS.slice(3, 5)]);
      const strings = () => random.list(random.int(length >> 1, length), () => random.pick(words));
      const rows = strings().map((name) => ({ name, n: random.chance(0.02) ? NaN : random.below(50) }));
      const given = [random.int(-1, 4), strings().join(' '), strings(), strings(), rows];
      const [expected, found] = [outcome(general, given), outcome(nest, given)];
      if (!agrees(found, expected)) expect(found, `${source}\n${JSON.stringify(given)}`).toEqual(expected);
      tally.cases++;
      tally.values += +('value' in expected);
    }
  }
  if (process.env.FUZZ_COUNT) console.log(tally);
  expect(tally.nests / tally.functions).toBeGreaterThan(0.6);
  expect(tally.values / tally.cases).toBeGreaterThan(0.6);
});

test.each([
  '{(⊐⊑𝕩)∾⊐1⊑𝕩}',
  '{+´{(⊐𝕩)×⊐⌽𝕩}¨ 2↑𝕩}',
  '{{+´(↕≠𝕩)×⊐𝕩}¨𝕩}',
  '{+˝>⊐¨2↑𝕩}',
  '{(⊑∘≢¨⌽(⊐⊑𝕩)⊔⊑𝕩)∾⊑∘≢¨⌽(⊐1⊑𝕩)⊔⊑𝕩}',
])('searches that are alive together have room of their own: %s', (code) => {
  const lists = [
    ['x', 'y', 'x', 'z'],
    ['p', 'p', 'q', 'p'],
  ];
  const [fast, general] = [{}, { optimize: false }].map((options) =>
    exporter(options)('(x: string[][]) => number[]', code),
  );
  expect(fast(lists)).toEqual(general(lists));
});
