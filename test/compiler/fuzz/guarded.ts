// Random programs with no signature, whose mappings get guarded nests. Some inputs hide their types, and some belie them.
import { listOf, type Kind } from '../../support/elements.ts';
import type { Random } from '../../support/random.ts';
import { write } from './typed.ts';

const NUMBERS: Kind[] = ['bits', 'naturals', 'naturals', 'integers', 'percents', 'eighths'];

const VARIABLES = [...'kxabisrm'].map((name, at) => ({ name, sort: 'KNLLISXM'[at] }));

export function guardedProgram(random: Random): string {
  const length = random.pick([1, 2, 3, 4, 6, 12, 12, 36]);
  const list = (kind = random.pick(NUMBERS), count = length): string =>
    random.chance(0.03) ? `${count}⥊${random.word('0÷0 ∞‿1 ⟨1,@⟩')}` : listOf(random, kind, count);
  const lists = (kinds: Kind[]): string => list(random.pick(kinds));
  const values = {
    k: () => random.word('0 1 1 2 2 3 ¯1'),
    x: () => random.word('0 2 0.5 ¯2.25 7'),
    a: list,
    b: list,
    i: () => `${length}|${list('naturals')}`,
    s: () => list('letters'),
    r: () => lists(['pairs', 'lists']),
    t: () => lists(['strings']),
    m: () => `${length}‿${random.int(1, 4)}⥊${list(undefined, 4 * length)}`,
  };
  const makers = Object.values(values);
  const definitions = Object.entries(values).map(([name, make]) => {
    if (random.chance(0.1)) return `${name}←{𝕩}⎊0 ${make()}`;
    return random.chance(0.03) ? `${name}←${random.pick(makers)()}⋄{𝕊:${name}↩${make()}}@` : `${name}←${make()}`;
  });
  const steps = random.list(4, () => `{𝕊:log∾↩<${write(random, 'E', random.int(2, 3), VARIABLES)}⋄0}⎊{𝕊:log∾↩@}@`);
  return ['Halve←÷⟜2⋄_twice←{𝔽𝔽𝕩}⋄log←⟨⟩', ...definitions, ...steps, 'log'].join('\n');
}
