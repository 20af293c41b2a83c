// Random programs of Each, Fold, filters and selections on many lists, which the compiler joins, narrows or runs on all
// elements at once. Each expression may fail, and what it gives is kept.
import { listOf, type Kind } from '../../support/elements.ts';
import type { Random } from '../../support/random.ts';

const KINDS: Kind[] = ['bits', 'naturals', 'naturals', 'integers', 'percents', 'i16', 'eighths', 'letters'];

export function mappingProgram(random: Random): string {
  const count = random.pick([0, 3, 9, 33, 40, 70]);
  const width = random.pick([1, 2, 2, 3, 30]);
  const flat = (length: number, kind = random.pick(KINDS)): string => `(${listOf(random, kind, length)})`;
  const lists = (): string =>
    random.oneOf(
      () => `<˘${count}‿${width}⥊${flat(count * width)}`,
      () => `<˘${count}‿${width}⥊${flat(count * width, 'naturals')}`,
      () => `(${count}∾˜/n)⊔(+´n)⥊${flat(50)}`,
      () => `{𝕩}⎊0¨<˘${count}‿${width}⥊${flat(count * width)}`,
    );
  const whole = (): string => random.word(random.chance(0.9) ? 'y z z n x' : 'u (<t) (2‿∘⥊z∾z) ⟨+,1⟩ t');
  const steady = (): string => random.word(random.chance(0.8) ? '0 1 1 2 ¯1 i t p' : "y 0.5 'a' f m (i+1) (⌽p)");

  const element = (leaves: string, depth: number): string => {
    const inner = (): string => element(leaves, depth - 1);
    if (depth <= 0) return random.word(leaves);
    return random.oneOf(
      () => `(${random.word('≠ ⊑ ⌽ +´ ⌈´ ∨´ ∧´ ×´ - | •Repr ∧ ⋈ ↕∘≠')} ${inner()})`,
      () => `(${steady()}${random.word('⊑ ↓ + × < ∾ ⋈ ≡ ⊐ +´ ⌈´ ∨´')}${inner()})`,
      () => `(${random.word('0 1 2 ¯1 i p 0.5')}↑${inner()})`,
      () => `(${inner()}${random.word('⊑ ⊏ ⊏ ∊ - = ∾ ≍')}${random.word('t t y m p')})`,
      () => `(${inner()}${random.word('+ + ⌊ > ∾ ⋈ ≡ / ⊑')}${inner()})`,
      () => `(${inner()}‿${random.oneOf(inner, steady)}⊑m)`,
      () => `⟨${inner()},${inner()}${random.pick(['', ',1'])}⟩`,
      () => `(${steady()}⊸${random.pick('+⊑')}${inner()})`,
      () => `(${random.word('𝕩⊸+ 𝕩⊸⊢ ⊏⟜t')} ${inner()})`,
    );
  };
  const depth = (): number => random.int(1, 3);

  const mapping = (argument: string): string =>
    random.oneOf(
      () => `{${element('𝕩', depth())}}¨${argument}`,
      () => `{${element('𝕩', 1)}}¨${argument}`,
      () => `${random.oneOf(whole, steady)}{𝕩⋄${element('𝕨 𝕩', depth())}}¨${argument}`,
      () => `{𝕩⋄${element('i p t u', random.int(0, 1))}}¨${argument}`,
      () => `${random.word("i p f t 'a' i˙ ⊢")}¨${argument}`,
      () => `${random.word('1 ¯1 i (<i) (<p) u n')}${random.word('↑ ↓ ⊑ ∾ ⊣ ⊢ +´ ∊˜')}¨${argument}`,
      () => `{${random.pick(['a‿b:𝕩⋄', 'a‿b←𝕩⋄', '𝕊a‿·‿b:'])}${element('a b', depth())}}¨${argument}`,
    );

  const table = (): string => {
    const few = (): string => random.word('p (5↑t) (4↑y) (3↑z) (2‿2↑m) ⟨0‿1,1‿0,p⟩ i u ⟨⟩');
    const operand = random.oneOf(
      () => `{${random.pick(['𝕩⋄', '𝕨𝕊𝕩:', '𝕊𝕩:0;𝕩⋄', '𝕨𝕊a‿b:'])}${element('𝕨 𝕩', depth())}}`,
      () => `{${element('𝕨 𝕩', 1)}${random.pick('+⋈∾≡')}${element('𝕨 𝕩', 1)}}`,
      () => random.word('+ < ⊣ ⊢ ⋈ ≍ ∾ ≡ ⊑ ↓ (+´∘|-)'),
    );
    return random.chance(0.5) ? `${whole()}${operand}⌜${few()}` : `${few()}${operand}⌜${whole()}`;
  };

  const formula = (): string => random.word("(x+1) (x×n) (1+x-n) (n>2) (z+n) (y<z×2) ('a'+x) (m+i) (x+p) (1+z=y)");

  const expression = (): string =>
    random.oneOf(
      () => mapping(whole()),
      () => mapping(whole()),
      () => mapping(mapping(whole())),
      table,
      table,
      () => `${random.word('+´ ⌈´ ∨´ ×´')}${mapping(whole())}`,
      () => `${random.word('i⊑ 99⊑ p⊑ p⊏ i⊏ n⊏ ⟨⟩⊏ y⊑ (n=0)/ (n>9)/ n/ 1/ +´ ∧´')}${formula()}`,
      () => `${random.pick('≠⊑')}${random.word('(n=0) (n>9) n x i')}/${whole()}`,
      () => `${random.word('∨´ ∧´ ∨´⥊')}${steady()}${random.pick('=≠')}${random.word('x n t m z')}`,
      () => `≠/${random.word('(n=0) n x m i')}`,
      () => `${random.word('+´⥊ ⊢ ⊢')}(n>2)${random.pick('∧∨<=≠≥-')}⌜${random.word('(n=1) (t>1) (m>0)')}`,
      () => `${random.word('⍉ 2↕ ⌽˘ 1⊏˘ ∾ >')}${random.word('z (2‿∘⥊z∾z) (2‿2⥊<m)')}`,
      () => `${random.word('- 1¨ 300¨ (0.5×⊢) ⌽ 1⊸↓')}⌾((n>1)⊸/)${random.word('x n (n>2) z')}`,
      () => `${random.word('{𝕩+1} ⌽ - ⋈')}⍟${random.word('(↕40) n (n-2)')} ${random.word('i p')}`,
    );

  const steps = random.list(8, () => `{𝕊:log∾↩<${expression()}⋄0}⎊{𝕊:log∾↩@}@⋄`).join('');
  const tables = `t←${flat(random.pick([5, 40]))}⋄m←5‿6⥊${flat(30)}⋄u←<${flat(2)}`;
  return `i‿p‿f←{𝕩}⎊0⟨1,1‿0,-⟩⋄log←⟨⟩⋄n←${count}⥊${flat(70, 'naturals')}⋄x←${count}⥊${flat(70)}⋄${tables}
y←${lists()}⋄z←${lists()}⋄${steps}log`;
}
