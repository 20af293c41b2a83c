// Loop nests in code with no signature: where they are put, the types that they expect, and what happens otherwise.
import { expect, test } from 'vitest';
import { explain } from '../../../compiler/explain.ts';
import { compile } from '../../../compiler/index.ts';
import { Project } from '../../support/project.ts';
import { errorOf, MODES, plain, run } from '../../support/bqn.ts';

const notesOn = (source: string): string[] => explain(source, { params: ['n'] }).nests.map(({ text }) => text);

test.each([
  ['r←∘‿3⥊↕n⋄{z←𝕩×𝕩⋄+´z}˘r', 'r is a table of numbers'],
  ['v←<˘∘‿2⥊↕n⋄{+`𝕩}¨v', 'v is a list of lists of 2 numbers'],
  ['l←•FLines n⋄{1⌽𝕩}¨l', 'l is a list of lists of characters'],
  ['l←•ParseFloat¨•FLines n⋄{+`𝕩⥊1}¨l', 'l is a list of numbers'],
  ['z←2‿2⥊0.5⋄{⊑0‿0⍉z+𝕩}¨↕n', 'z is a table of 2‿2 numbers'],
  ['G←{0=≠𝕩?𝕩;𝕊1↓{z←⌽𝕩⋄z∾z}˘𝕩}⋄G n‿n⥊"ab"', 'is a table of characters'],
  ['q←⟨⟩⋄{q∾↩<𝕩⥊"a"⋄0}¨↕n⋄{1⌽𝕩}¨q', 'is a list of lists of characters'],
  ['{1⌽𝕩}¨n', 'n is a list of lists of numbers'],
  ['{𝕩⌽n}¨↕9', 'n is a list of numbers'],
])('in %s a nest expects that %s', (source, type) => {
  expect(notesOn(source).join('\n')).toContain(type);
});

test('types come through imports', async () => {
  const project = new Project({
    'words.bqn': "Words⇐{(+`𝕩=' ')⊔𝕩}⋄Other⇐{𝕩}",
    'main.bqn': '⟨Words⟩←•Import"words.bqn"⋄w←Words•FChars"a"⋄1⌽¨w',
  });
  expect(await project.bqn2js('explain', 'main.bqn')).toContain('w is a list of lists of characters');
});

test.each([
  ['s←0⋄{s+↩+´⌽𝕩}˘n', 'it changes the variable s'],
  ['{•Show⌽𝕩}˘n', '•Show needs the runtime'],
  ['{⟨∧𝕩,1⟩}¨<˘∘‿2⥊↕n', 'stays with the runtime'],
])('%s has none: %s', (source, reason) => {
  expect(notesOn(source).join()).toContain(reason);
  expect(notesOn(source).join()).not.toContain('is a nest');
});

test.each(['{⌽+`𝕩}¨1‿2⥊<↕3', '{2×𝕩}¨↕n', '⌽˘∘‿2⥊↕n'])('%s runs once, or goes all at once, and needs none', (source) => {
  expect(explain(`n←≠•args⋄${source}`).nests).toEqual([]);
});

test('an Each and the Fold of its result are one nest, with no array between them', () => {
  const { code } = compile('v←<˘∘‿2⥊↕n⋄+´{⊑⌽+`𝕩}¨v', { params: ['n'] });
  expect(code).toMatch(/eachNest/);
  expect(code).not.toMatch(/Results|flatFrom/);
});

test('a nest reads as JavaScript', () => {
  const { code } = compile('rows←∘‿3⥊↕n⋄{squares←𝕩×𝕩⋄√+´squares}˘rows', { params: ['n'] });
  expect(/const cellsNest[^]*?\n};/.exec(code)?.[0]).toMatchSnapshot();
});

test.each([
  'v←9⥊⟨1‿2,3‿4‿5⟩',
  'v←9⥊⟨"ab","c"⟩',
  'v←9⥊⟨1‿2,⟨⟩,""⟩',
  'v←9⥊⟨1‿2,2‿2⥊3⟩',
  'v←9⥊<↕600',
  'v←3‿3⥊<1‿2',
  'v←⟨⟩',
])('what is not of the likely type gives what the general path does: %s', (definition) => {
  const source = `v←<˘∘‿2⥊↕20⋄F←{𝕊:{z←1⌽𝕩⋄z∾⌽z}¨v}⋄a←F⎊0@⋄${definition.replace('←', '↩')}⋄⟨a,F⎊0@⟩`;
  expect(notesOn(source).join()).toContain('is a nest');
  const [found, , wanted] = MODES.map((mode) => plain(run(source, mode), true));
  expect(found).toEqual(wanted);
});

test('an error in a nest is reported by the general code, at its own place', () => {
  const source = 'v←(1+↕40)⥊¨2⋄{z←⌽𝕩⋄(30-≠z)⊑z∾z}¨v';
  expect(notesOn(source).join()).toContain('is a nest');
  const [found, , { message, column }] = MODES.map((mode) => errorOf(source, mode));
  expect(found).toMatchObject({ message, column });
});

test('a block on short arrays is a nest, with a path for each predicate, and gives back an argument as it is', () => {
  const step = 'Step←{𝕊v‿d:m←d=2⋄∨´m?⟨(¬m)/v+«m×v,(¬m)/d-»m⟩;𝕩}';
  const source = `${step}⋄{Step⍟𝕩⟨3‿1‿4‿1‿5,1‿2‿1‿2‿0⟩}⎊0¨↕3⋄{𝕊:a←Step⟨↕𝕩,3|↕𝕩⟩⋄•Hash a⋄a}¨↕9`;
  expect(notesOn(source).join()).toContain('Step is a nest if');
  const [found, , wanted] = MODES.map((mode) => plain(run(source, mode), true));
  expect(found).toEqual(wanted);
});

test('an Insert whose seed has a length of its own for each element gives what the general path does', () => {
  const source = 'r←{𝕩}⎊0 ⟨0‿1‿1,1‿1‿0⟩⋄m←{𝕩}⎊0 3‿3⥊1‿1‿0‿1⋄{𝕊:r{a𝕊b:b∧˝m}¨r}@';
  expect(notesOn(source).join()).toContain('is a nest');
  const [found, , wanted] = MODES.map((mode) => plain(run(source, mode), true));
  expect(found).toEqual(wanted);
});

test('each nest has its own constants', () => {
  const sums = ['1‿5‿9', '2‿6‿700'].map((list) => `+´{⊑(⌽+\`𝕩×0‿1)⊏${list}}¨v`);
  for (const mode of MODES) expect(plain(run(`v←<˘∘‿2⥊3|↕{𝕩}⎊0 60⋄(${sums[0]})+${sums[1]}`, mode))).toBe(150 + 7080);
});

test('the variables of a nest hide none of the names that it needs', () => {
  const source = 'v←<˘∘‿2⥊↕{𝕩}⎊0 60⋄+´{math←⌽+`𝕩⋄hasRank←⊑math⋄this←hasRank×hasRank⋄this⌈this-+´math}¨v';
  expect(notesOn(source).join()).toContain('is a nest');
  const [found, , wanted] = MODES.map((mode) => plain(run(source, mode)));
  expect(found).toEqual(wanted);
});

/** How many of its calls of nests give a result. */
async function resultsOfNests(source: string): Promise<number> {
  const project = new Project({ 'main.bqn': source });
  const code = await project.bqn2js('build', 'main.bqn', '-o', '-');
  const counted = code.replace(
    /= (\w+Nest\w*\(.*\));/g,
    '= ((x) => (x !== undefined && console.log("taken"), x))($1);',
  );
  project.write({ 'main.mjs': counted });
  return (await project.node('main.mjs')).split('taken').length - 1;
}

test.each([
  ['•Repr', '{⊢`⌽•Repr 𝕩}¨¯12‿0‿9‿10‿999999999999999∾↕n'],
  ['•ParseFloat', '{•ParseFloat⌽"7"∾(𝕩⥊"01")∾"-"}¨9|↕n'],
  ['Join of lists that differ in length', '{+´⌽∾↕¨↕1+𝕩}¨↕n'],
  ['Join after an element has become a list', '{∾𝕩‿𝕩⌾(1⊸⊑)⌽↕2+𝕩}¨↕n'],
  ['Progressive Index of', '{(3|↕𝕩+1)⊒2|⌽↕𝕩+2}¨↕n'],
  ['Catch', '{⊑⎊¯1/4=⌽↕𝕩}¨↕n'],
  ['an empty array of another type', '{+´⥊{𝕩>3?𝕩‿2⥊𝕩;↕0‿2}𝕩}¨↕n'],
  ['a pair, which has a fill', 'F←{𝕊x:(⌽+`x)⋈1⌽x×⌽x}⋄{•Hash𝕩⋄F↕2+𝕩}¨↕n'],
  ['tuples in a tuple', 'F←{𝕊x:∨´x>3?⟨⟨⌽+`x,1⟩,1⌽x×⌽x⟩;𝕩}⋄{•Hash𝕩⋄F↕2+𝕩}¨↕n'],
  ['a list that is never built', '{•Hash𝕩⋄a‿b←{𝕊x:⟨⌽+`x,1⌽x×⌽x⟩}↕2+𝕩⋄b∾a}¨↕n'],
  ['a list of records', '{∾(⊑𝕩)‿": "‿(•Repr≠1⊑𝕩)}¨<˘⌊‿2⥊(↕n)⥊¨<"abc"'],
  ['a header that gives a length', '{•Hash𝕩⋄{𝕊a‿b:∨´a>2?⌽¨⟨+`a,b×⌽b⟩;𝕩}2↑𝕩⌽↕¨1+↕n}¨↕n'],
])('a nest takes %s', async (_, code) => {
  const source = `n←20+≠•args⋄${code}`;
  expect(await resultsOfNests(source)).toBeGreaterThan(0);
  const [found, , wanted] = MODES.map((mode) => plain(run(source, mode), true));
  expect(found).toEqual(wanted);
});

test.each([
  '{⊢`⌽•Repr 𝕩}¨1e15‿0.5‿∞∾↕n',
  '{•ParseFloat⌽𝕩⌽"1.5"}⎊0¨↕n',
  '{•ParseFloat⌽(𝕩+10)⥊"9"}¨↕n',
  'v←<˘⌊‿2⥊↕¨↕n⋄F←{𝕊:{+`⌽∾𝕩}¨v}⋄F@⋄v∾↩<⟨↕1,↕2,↕3⟩⋄F@',
  'v←<˘⌊‿2⥊↕¨↕n⋄F←{𝕊:{+`⌽∾𝕩}¨v}⋄F@⋄v∾↩<⟨↕1,2⟩⋄F@',
  '{¯2↑∾{𝕩‿𝕩}¨⟨⟩⊣𝕩}¨↕n',
  '{¯2↑∾{𝕩↑"a"}¨↕2|𝕩}¨↕n',
  '{3↑∾⥊⟜"a"¨↕𝕩}¨↕n',
  '{2↑{𝕩>3?𝕩⥊"a";↕0}𝕩}¨↕n',
  '{(+´(⌽↕9×𝕩)⊏⊢)⎊¯1↕100}¨↕n',
])('where a nest must give up, %s gives what the general path does', (code) => {
  const [found, , wanted] = MODES.map((mode) => plain(run(`n←20+≠•args⋄${code}`, mode), true));
  expect(found).toEqual(wanted);
});

test('calls of a block on arguments of one type share a nest', () => {
  const source = 'z←↕n⋄F←{𝕊x:∨´x>3?(⌽+`x)∾1⌽z×⌽z;𝕩}⋄G←{𝕊:•Hash F z⋄F↕𝕩}⋄G¨5+↕n';
  expect(compile(source, { params: ['n'] }).code.match(/const FNest/g)).toHaveLength(1);
  const [found, , wanted] = MODES.map((mode) => plain(run(`n←4+≠•args⋄${source}`, mode), true));
  expect(found).toEqual(wanted);
});

test('a buffer that many branches change in turn compiles', () => {
  const source = 's←4↑30↓@+97+26|×˜↕40⋄m←4‿3⥊5|×˜↕16⋄{𝕊:{𝕊v:⍷s}¨m}@';
  const [found, , wanted] = MODES.map((mode) => plain(run(source, mode), true));
  expect(compile(source).code).toContain('export');
  expect(found).toEqual(wanted);
});
