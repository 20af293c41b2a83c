// A search for cliffs: random loops that mix updates, reads, slices, calls and containers, at two sizes beside CBQN.
import { options } from './options.js';
import { peers } from './peers.js';
import { printTable } from './report.js';
import { timeLines } from './operations.js';

/** A list of n things, and one more of them. */
const CONTENTS = [
  ['↕n', '𝕩'],
  ['0.5+↕n', '(𝕩÷3)'],
  ['n⥊0‿1', '(2|𝕩)'],
  ['n⥊"abc"', "('a'+9|𝕩)"],
  ['n⥊"aé𝕩"', "'é'"],
  ['<˘n‿2⥊↕7', '(𝕩‿1)'],
  ['n⥊"ab"‿"c"', '"xyz"'],
  ['n⥊⟨1,"a",+⟩', '⟨𝕩,"b"⟩'],
];

/** What holds the list `L`, what reads it, and what applies `F` to it. */
const HOLDERS = [
  ['z←L', 'z', 'z F↩'],
  ['z←⟨L,0⟩', '(⊑z)', 'z F⌾⊑↩'],
  ['z←99⥊<L', '(7⊑z)', 'z F⌾(7⊸⊑)↩'],
  ['z←⟨0,⟨1,L⟩⟩', '(1⊑1⊑z)', 'z F⌾(1⊑1⊑⊢)↩'],
  ['o←{z⇐L⋄Do⇐{z 𝕏↩⋄0}}', 'o.z', 'o.Do ⊑⟨F⟩'],
  ['z←L⋄_on←{z↩𝔽z⋄𝕩}', 'z', 'F _on 0'],
  ['z←L⋄Deep←{𝕨=0?z 𝕏↩⋄0;(𝕨-1)𝕊𝕩}', 'z', '2 Deep ⊑⟨F⟩'],
];

/** Each keeps the length. `V` is a new element, and `j` an index. */
const CHANGES = [
  'V˙⌾(j⊸⊑)',
  'V˙⌾⊑',
  '⌽⌾(0‿j⊸⊏)',
  '(⋈V)˙⌾((⋈j)⊸⊏)',
  'V˙⌾(j⊑⥊)',
  '⌽⌾(3⊸↑)',
  '(¯1↓∾⟜(<V))',
  '(1↓∾⟜(<V))',
  '(∾⟜(<V)¯1⊸↓)',
  '(∾⟜(2⥊<V)2⊸↓)',
  '(V˙⌾(j⊸⊑)·∾⟜(<V)1⊸↓)',
];

const READS = [
  'j⊑Z',
  '≠Z',
  '⊑j↓Z',
  '¯1⊑(j+1)↑Z',
  '3↑j↓Z',
  '0‿j⊏Z',
  '(30⥊j)⊏Z',
  'j⊑⥊Z',
  '2{𝕨=0?⊑𝕩;(𝕨-1)𝕊𝕩}Z',
  '⊑⊑⟨Z,0⟩',
  '⊏¯2↑Z',
  '⊑⊏≍Z',
];

let seed = options.seed;
const pick = (choices) => choices[(seed = (seed * 48271) % 2147483647) % choices.length];

function randomLoop() {
  const [[list, value], [define, get, change]] = [pick(CONTENTS), pick(HOLDERS)];
  const step = () => `${change.replace('F', () => `(${pick(CHANGES)})`)}⋄u+↩≠⥊${pick(READS)}`;
  const body = `${step()}⋄${step()}`.replaceAll('V', 'one').replaceAll('Z', get);
  return `${define.replace('L', `(${list})`)}⋄u←0⋄{j←(n-3)|𝕩×7919⋄one←${value}⋄${body}}¨↕⌊n÷512⋄u`;
}

/** The list and the steps grow together, so a loop's time grows by more than they do only where a step copies. */
export function growth() {
  if (!peers.cbqn.path) return;
  const [small, large] = options.sizes ?? [64_000, 256_000];
  const lines = Array.from({ length: 150 }, randomLoop);
  const [before, after] = [small, large].map((size) => timeLines(lines, size));
  const rows = lines
    .map((line, i) => [
      `\`\` ${line} \`\``,
      after[i].ours / before[i].ours,
      after[i].theirs / before[i].theirs,
      after[i].theirs / after[i].ours,
    ])
    .sort((a, b) => b[1] / b[2] - a[1] / a[2]);
  printTable(
    `Of ${lines.length} random loops, those whose time grows most beside CBQN's with ${large / small} times the list and the steps`,
    ['Loop', 'Our growth', 'CBQN’s', 'Speed ÷ CBQN'],
    rows.slice(0, 10),
  );
}
