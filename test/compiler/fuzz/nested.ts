// Random programs on a list of lists, with the forms that are resolved when compiling: short lists of known items, Under,
// Undo, paths, appends and first elements. Each step may fail, and what it gives is kept, so that later ones could spoil it.
import { listOf, type Kind } from '../../support/elements.ts';
import type { Random } from '../../support/random.ts';

const KINDS: Kind[] = ['bits', 'percents', 'i8', 'i16', 'eighths'];

export function nestedProgram(random: Random): string {
  const length = random.pick([3, 5, 20, 40]);
  const rows = random.pick([3, 4, 9, 20]);
  const fresh = (): string => listOf(random, random.pick(KINDS), length);
  const index = (): string => random.word('0 1 2 ¯1 i j ⟨1⟩');
  const atom = (): string => random.word(random.chance(0.9) ? '0 1 1 2 i j 300 0.5' : "'a' (0÷0) ⟨⟩ (<2)");
  const dyad = (): string => random.pick('++-×⌊=<∨');
  const nested = (): string => random.word('z z z y');

  const row = (depth: number): string =>
    depth <= 0
      ? random.oneOf(
          () => random.word('r r s'),
          () => `(${index()}⊑${nested()})`,
        )
      : random.oneOf(
          () => row(0),
          () => `(${row(depth - 1)}∾${random.oneOf(atom, () => `⟨${atom()},1⟩`)})`,
          () => `(${edit(depth - 1)} ${row(depth - 1)})`,
          () => `(${dyad()}´⟨${row(depth - 1)},${atom()}⟩)`,
        );

  const few = (): string => {
    const item = (): string => random.oneOf(atom, atom, () => row(0));
    return random.oneOf(
      () => `⟨${item()},${item()}⟩`,
      () => `(${item()}⋈${item()})`,
      () => `(⌽⟨${item()},${item()}⟩)`,
      () => random.word('1‿0 "ab" ⟨i,j⟩ ⟨i⟩'),
    );
  };

  const step = (): string =>
    random.oneOf(
      () => random.word('⊑ ⊏ ⥊ ⌽ ⍉ ⊢ - ¬ √ (×˜) (+˜) (2⊸×) (-⟜1) (i⊸-) (÷⟜j)'),
      () => `(${index()}⊸${random.pick('⊑⊏↑↓')})`,
      () => `(${index()}${random.pick('⊑⊏↑↓')}⊢)`,
      () => `(${random.word('2‿0 1‿1 ⟨⟨0⟩,⟨2⟩⟩ ⟨⟨0⟩,⟨⟨1⟩⟩⟩ ⟨⟩ 99 f')}⊸${random.pick('⊑⊏↑↓')})`,
      () => `(${random.word('m m 1 2')}⊸${random.word('/ / (/○⥊)')})`,
      () => `(${index()}${random.pick('⊑⊏')}⥊)`,
    );

  function edit(depth: number): string {
    const change = (): string =>
      depth > 0 && random.chance(0.3) ? edit(depth - 1) : random.word(`⌽ - (1⊸+) (${atom()}¨) (0.5×⊢) ⊢ (∾⟜1) 7`);
    const steps = random.list(random.int(1, 2), step);
    return random.chance(0.85) ? `(${change()}⌾(${steps.join('∘')}))` : `((${steps.join('∘')})⁼)`;
  }

  const cellwise = (depth: number): string =>
    depth <= 0
      ? random.word('𝕩 𝕩 𝕩 𝕨 i r 2')
      : random.oneOf(
          () => cellwise(0),
          () => `(${random.word('+´ ⌈˝ ⌽ ⊑ ⊏ ≠ - » +` 1⊑ 2↑ -˜´ ⥊ ≍ < ∧ 0⊸<⊸+´')}${cellwise(depth - 1)})`,
          () => `(${cellwise(depth - 1)}${random.pick('+×⌊=∾≍≡⊣⊢')}${cellwise(depth - 1)})`,
        );

  const path = (): string => `(${index()}⊑${random.pick([`${index()}⊑⊢`, `${index()}⊸⊑`, '⊑'])})`;

  const look = (): string =>
    random.oneOf(
      () => row(2),
      nested,
      () => `${index()}⊑${index()}⊑${nested()}`,
      () =>
        `${random.word('≠ ⊑ ⌽ +´ ∨´ (1⊸↓) (2⊸↑) (¯1⊸⊑) - {1+𝕩×i} (r⊸+) {𝕩-1‿2}')}¨${random.pick([nested(), row(0), few()])}`,
      () =>
        `${random.pick([atom(), nested(), few(), row(0)])}${random.pick('∾⋈≡↓⊑+')}¨${random.pick([nested(), few()])}`,
      () =>
        `${random.pick(['', '', 'r', '(>y)'])}{𝕩${random.pick('⊢+=')}${cellwise(3)}}${random.word('˘ ˘ ⎉1 ⎉0 ⎉¯1‿1')} >${nested()}`,
      () => `${few()}${dyad()}${random.oneOf(few, atom)}`,
      () =>
        `{a‿b←𝕩⋄${random.pick(['', 'b≡1?⟨a,2⟩;a‿b←𝕩⋄'])}${random.word('⟨b,a⟩ b⋈a ⟨1⌾⊑a,a⟩ ⟨a∾1,b+1⟩ a⋈-b')}}⍟${random.word('3 j')} ${few()}`,
      () => `${random.word('⊑ ≠ 1⊑ ¯1⊑ 2⊑ -´ ∾´ 3↑ - 1-´')}${few()}`,
      () => `⟨${index()},${index()}⟩⊑${random.pick(['>z', 'r', '2‿3⥊r'])}`,
      () => `⊑${random.word('/ ⍋ ⍒ /0< /2|')}${row(1)}`,
      () => `⊑${random.pick([`${row(0)}⊐${atom()}`, `${atom()}∊${row(0)}`, `z⊐<${row(0)}`])}`,
      () => `${row(0)}${random.pick('+-⌊')}⌾${step()}${row(0)}`,
      () => `${atom()}${random.pick('+-×÷⋆√∧¬')}${random.pick(['', '˜'])}⁼${row(0)}`,
    );

  const statement = (): string =>
    random.oneOf(
      () => `z ${random.word(`${atom()} (1⊸+) {z⊣↩y⋄2} {y↩z⋄3}`)}⌾${path()}↩`,
      () => `z ${atom()}⌾${path()}↩`,
      () => `z ${atom()}⌾${path()}↩⋄${index()}⊑${index()}⊑z`,
      () => `z↩z{𝕨⌾${path()}𝕩}´↕3`,
      () =>
        `z ${random.oneOf(
          () => edit(0),
          () => `(∾⟜${atom()})`,
          () => `${row(0)}`,
        )}⌾(${index()}⊸⊑)↩`,
      () => random.pick([`z∾¨↩${atom()}`, `z∾↩<${row(0)}`, 'z ⌽↩', 'y↩z', 'z↩y', 'y‿z↩z‿y', 'r‿s∾¨↩i‿j']),
      () => `${random.pick('rs')}↩${row(2)}`,
      () =>
        `r ${random.oneOf(
          () => edit(1),
          () => `${atom()}⌾${random.pick(['⊑', `(${index()}⊑⥊)`])}`,
        )}↩`,
      () => `log∾↩<${look()}`,
      () => `log∾↩<${look()}`,
      () => `log∾↩<${look()}`,
    );

  const start = random.pick([`${rows}⥊<r`, `⟨${random.list(rows, fresh)}⟩`, `<˘${rows}‿${length}⥊${fresh()}`]);
  const steps = random.list(random.int(5, 14), () => `{𝕊:${statement()}⋄0}⎊{𝕊:failed+↩1}@⋄`).join('');
  return `i‿j←{𝕩}⎊0 1‿2⋄f←⊑⟨${random.word('(¯1+≠) ⊑')}⟩⋄log←⟨⟩⋄failed←0⋄r←s←${fresh()}⋄m←${listOf(random, 'bits', length)}
y←z←${start}⋄${steps}⟨z,y,r,s,log,failed⟩`;
}
