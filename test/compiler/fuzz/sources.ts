// Text that is nearly BQN.
import { PRIMITIVE_ROLES } from '../../../compiler/syntax/tokens.ts';
import type { Random } from '../../support/random.ts';
import { randomProgram } from './programs.ts';

const NAMES = 'a b F G _m _c_ class constructor default then x w i source main Math undefined rπ n¯∞'.split(' ');
const TOKENS = [
  ...PRIMITIVE_ROLES.keys(),
  ...'←←⇐↩(){}{}⟨⟩[]‿‿·⋄⋄,.;:?\n\r\t @#"\'𝕨𝕩𝕩𝕗𝕘𝕤𝕎𝕏𝔽𝔾𝕊𝕣•_*\u2028',
  ...NAMES.map((name) => ` ${name} `),
  ...'_𝕣 _𝕣_ 0 1 2 ¯1 ∞ π 1e9 0.5 1e308 \'a\' "" "ab" "</script>" "\ud800" •Out •BQN •Import •_while_ •math.Sin •path •args'
    .split(' ')
    .map((token) => ` ${token} `),
];

const SAMPLES = [
  'F←{𝕊0:1;a‿b𝕊c:a;𝕊⁼𝕩:𝕩;𝕨𝕊˜⁼𝕩:𝕨;𝕩<2?𝕩;𝕨-𝕊𝕩-1}⋄F⁼3',
  '_m←{F _𝕣 ⟨a,b⇐c⟩:F a;𝕨𝔽𝕩}⋄_c_←{𝕗⋄𝔾_m}⋄+_c_-2',
  'n←{a⇐1⋄F⇐{a+↩𝕩}⋄b‿c⇐⋄b←c←2}⋄⟨a,g⇐F⟩←n⋄n.F G a',
  '[a,b]←2‿2⥊↕4⋄a‿b⌽↩⋄{𝕨(𝕨+⊢)𝕩}´a∾(·-⊢)b',
  '{G𝕩}⎊0 1⋄G←{𝕩◶⟨-,{𝕩⍟𝕩 2}⟩𝕩}⋄Mean⇐+´÷≠',
  'a←↕9⋄{a 0⌾(𝕩⊸⊑)↩⋄a∾↩𝕩}¨a⋄{𝕩+1}•_while_{𝕩<⊑a}⌊´a×2',
  '1+2×3',
  '{𝕩}',
  '{𝕨𝔽𝕩}',
  '⟨+,1⟩',
  '(+-×)',
  'a←1⋄a+↩2',
  '{a:1}',
  '{𝕩?1;2}0',
];

function mutated(random: Random): string {
  const chars = [...(random.below(40) ? random.pick(SAMPLES) : randomProgram(random))];
  for (let edits = 1 + random.below(3); edits--;) {
    const at = random.below(chars.length);
    const piece = () => chars.slice(at, at + random.below(9));
    random.oneOf(
      () => chars.splice(at, 1),
      () => chars.splice(at, random.below(2), random.pick(TOKENS)),
      () => chars.splice(random.below(chars.length), 0, ...piece()),
    );
  }
  return chars.join('');
}

function randomTokens(random: Random): string {
  const text = Array.from({ length: 1 + random.below(7) }, () => random.pick(TOKENS)).join('');
  return random.pick([text, `{${text}}`, `{𝕩${text}}2`, `a←b←1⋄F←G←+⋄${text}`]);
}

export const randomSource = (random: Random): string => (random.below(2) ? mutated(random) : randomTokens(random));
