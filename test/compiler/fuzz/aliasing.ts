// Random programs in which a few lists reach many places, and are changed while others still hold them.
// All their lists have one length, so any two can meet in a primitive. The result shows every place.
import { between, listOf, mask, number, type Kind } from '../../support/elements.ts';
import type { Random } from '../../support/random.ts';
import { longLength } from '../../support/shapes.ts';

const VARIABLES = [...'abcd'];

/** Places that hold a list: how to define one, put a list in it, read it, and change its list from inside. */
interface Holder {
  readonly define: (list: string) => string;
  readonly put: (list: string) => string;
  readonly get: string;
  readonly change?: (f: string) => string;
}

const HOLDERS: readonly Holder[] = [
  { define: (l) => `pair←⟨${l},0⟩`, put: (l) => `pair↩⟨${l},1⟩`, get: '(⊑pair)', change: (f) => `pair ${f}⌾⊑↩` },
  { define: (l) => `twins←2⥊<${l}`, put: (l) => `twins↩⋈˜${l}`, get: '(1⊑twins)', change: (f) => `twins ${f}⌾(0⊸⊑)↩` },
  {
    define: (l) => `deep←⋈⟨@,${l}⟩`,
    put: (l) => `deep (${l}˙)⌾(1⊑⊑)↩`,
    get: '(1⊑⊑deep)',
    change: (f) => `deep ${f}⌾(1⊑⊑)↩`,
  },
  {
    define: (l) => `history←⋈${l}`,
    put: (l) => `history∾↩<${l}`,
    get: '(¯1⊑history)',
    change: (f) => `history ${f}¨↩`,
  },
  { define: (l) => `table←≍˜${l}`, put: (l) => `table↩${l}≍⊏table`, get: '(⊏table)', change: (f) => `table ${f}⌾⊏↩` },
  { define: (l) => `row←≍${l}`, put: (l) => `row↩1‿∘⥊${l}`, get: '(⥊row)', change: (f) => `row ${f}˘↩` },
  { define: (l) => `unit←<${l}`, put: (l) => `unit↩<${l}`, get: '(>unit)', change: (f) => `unit ${f}¨↩` },
  {
    define: (l) => `ns←{l⇐${l}⋄Put⇐{l↩𝕩}⋄Do⇐{l 𝕏↩}}`,
    put: (l) => `ns.Put ${l}`,
    get: 'ns.l',
    change: (f) => `ns.Do⊑⟨${f}⟩`,
  },
  { define: (l) => `closure←{k←𝕩⋄{𝕊:k}}${l}`, put: (l) => `closure↩{k←𝕩⋄{𝕊:k}}${l}`, get: '(Closure@)' },
  { define: (l) => `Bound←${l}⊸⊣`, put: (l) => `Bound↩(${l}⊣⊢)`, get: '(Bound@)' },
  {
    define: (l) => `map←⟨0⟩•HashMap⟨${l}⟩`,
    put: (l) => `0 map.Set ${l}`,
    get: '(map.Get 0)',
    change: (f) => `0 map.Set ${f} map.Get 0`,
  },
  { define: (l) => `keys←⟨${l}⟩•HashMap⟨0⟩`, put: (l) => `${l} keys.Set 1`, get: '(⊑keys.Keys@)' },
  { define: (l) => `thrown←${l}`, put: (l) => `thrown↩{𝕩!0}⎊•CurrentError ${l}`, get: 'thrown' },
];

/** With `spelledOut`, a variable is not changed by `F↩`, which in CBQN takes its value away until `F` has succeeded. */
export function aliasingProgram(random: Random, { spelledOut = false } = {}): string {
  const modify = (target: string, f: string, x = ''): string =>
    spelledOut ? `${target}↩${target}${x ? `(${f})${x}` : `((${f})⊣)@`}` : `${target} ${f}↩${x}`;
  const length = random.chance(0.2) ? random.int(3, 32) : longLength(random);
  const kinds: Kind[] = random.chance(0.25) ? ['bits'] : ['bits', 'percents', 'i8', 'i16', 'i32', 'eighths'];
  const onBits = kinds.length === 1;
  const holders = HOLDERS.filter(() => random.chance(0.3));
  const held = holders.map(({ get }) => get);
  const index = (): string => number(random.pick([0, 1, -1, random.below(length)]));
  const atom = (): string => random.word(onBits && random.chance(0.9) ? '0 1' : '0 1 1 2 ¯3 200 4e4 0.5');
  const dyad = (): string => random.pick(onBits ? '∧∨≠=<≥⌊⌈+' : '++--⌊⌈<=');
  const fresh = (): string => listOf(random, random.pick(kinds), length);

  /** A function that keeps a list's length. Some give back their argument, or its storage. */
  const func = (names: readonly string[], depth: number): string =>
    random.oneOf(
      () => random.word(`⌽ » « ∧ ∨ ⌈\` | ${onBits ? '¬ ¬ ≠` ∨`' : '- ¬ ⌊ ⍋ ⊒'}`),
      () => random.word(`⊢ + ⥊ ⍉ (0⌽⊢) (0↓⊢) (≠↑⊢) (⊏≍) (⊑⋈) (0+⊢) (1×⊢) (1/⊢) (⟨⟩∾⊢) (∾⋈) (⊢⍟2) (⊢´⋈) (⊢¨)`),
      () => random.word('(⊢-⌽) (⌽⌈⊢) (»≠⊢) (+˜) (1⌽⊢) (1↓∾⟜0) (¯1↓1∾⊢) (⍋⊸⊏)'),
      () => `(${atom()}${dyad()}⊢)`,
      () => `(${list(names, depth - 1)}${dyad()}⊢)`,
      () => `(${atom()}⌾(${index()}⊸⊑))`,
      () => `(${random.word('¬ (1⊸+) -')}⌾(${index()}⊸⊑))`,
      () => `(${random.word('¬ ⌽ (1¨) (300⊸+)')}⌾(${random.pick([`${mask(random, length)}⊸/`, '1⊸↓', '2⊸↑'])}))`,
      () => `(${random.word('¬ (0¨) (0.5⊸+)')}⌾(${between(random, 9, 0, length - 1)}⊸⊏))`,
      () =>
        depth > 0
          ? `{${statements([...VARIABLES, '𝕩'], depth - 1, 1)}${list([...VARIABLES, '𝕩', '𝕩'], depth - 1)}⊣𝕩}`
          : '⌽',
    );

  function list(names: readonly string[], depth: number): string {
    if (depth <= 0) return held.length && random.chance(0.3) ? random.pick(held) : random.pick(names);
    const next = (): string => list(names, depth - 1);
    const inner = (): string => list([...VARIABLES, '𝕩', '𝕩', '𝕩'], depth - 1);
    return random.oneOf(
      () => list(names, 0),
      () => `(${func(names, depth)} ${next()})`,
      () => `(${func(names, depth)} ${next()})`,
      () => `(${next()}${dyad()}${next()})`,
      () => `(${next()}${random.pick('⊣⊢')}${next()})`,
      // The right argument is read first, and must outlast what the left one does.
      () => `((${change(names, depth - 1)})${dyad()}${next()})`,
      () => `(${func(names, depth)}⍟${random.int(0, 3)} ${next()})`,
      () => `(${next()}{t←${inner()}⋄𝕨⌾(𝕨⊸⊑)t⊣𝕩}´↕3)`,
      () => `(${dyad()}´⟨${next()},${next()},${next()}⟩)`,
      () => `(${random.int(0, 2)}⊑{𝕨⋄${inner()}}\`3⥊<${next()})`,
      () => `(1⊑{i←⊑𝕩⋄𝕩↩1⊑𝕩⋄⟨i+1,${inner()}⟩}•_while_{3>⊑𝕩}⟨0,${next()}⟩)`,
      () => `({𝕩⋄${failure([...VARIABLES, '𝕩'], depth - 1)}}⎊${func(names, 0)} ${next()})`,
    );
  }

  function change(names: readonly string[], depth: number): string {
    const target = random.pick(names);
    return random.oneOf(
      () => modify(target, func(names, depth)),
      () => modify(target, func(names, depth)),
      () => modify(target, dyad(), random.chance(0.5) ? atom() : list(names, depth)),
      () => `${target}↩${list(names, depth)}`,
      () => `${target}↩${func(names, 0)} ${target}`,
    );
  }

  /** Fails, often once part of its work is done. */
  function failure(names: readonly string[], depth: number): string {
    const target = random.pick(names);
    return random.oneOf(
      () => `!0⊣${change(names, depth)}`,
      () => modify(target, '+', `0∾${list(names, depth)}`),
      () => modify(target, '×', `1⌽'a'»${list(names, depth)}`),
      () => modify(target, `{!0⊣𝕩}⌾(${index()}⊸⊑)`),
      () => modify(target, `7¨⌾(0‿1‿${length}⊸⊏)`),
      () => modify(target, '8‿9⌾(1‿1⊸⊏)'),
      () => modify(target, '({!𝕨<2⋄9⌾(𝕨⊸⊑)𝕩}´⟜2‿1‿0)'),
    );
  }

  function statement(names: readonly string[], depth: number): string {
    const holder = holders.length ? random.pick(holders) : undefined;
    const [p, q] = random.pick(['ab', 'ac', 'bd', 'cd']);
    const body = (): string => statements(VARIABLES, depth - 1, random.int(1, 2));
    return random.oneOf(
      () => change(names, depth),
      () => change(names, depth),
      () => `${p}↩${random.pick(names)}`,
      () => `${p}‿${q}↩${list(names, depth)}‿${p}`,
      () => holder?.put(list(names, depth)) ?? change(names, depth),
      () => holder?.put(random.pick(names)) ?? change(names, depth),
      () => holder?.change?.(func(VARIABLES, 0)) ?? change(names, depth),
      () => `sums∾↩+´⌊${list(names, depth)}`,
      () => `{𝕊:${failure(VARIABLES, depth - 1)}}⎊0@`,
      () => (depth > 0 ? `{${body()}${p} 𝕩⌾(𝕩⊸⊑)↩${random.pick(['', '⋄0'])}}¨↕3` : change(names, 0)),
      () => (depth > 0 ? `{${body()}𝕩+1}•_while_{𝕩<3}0` : change(names, 0)),
      () => (depth > 0 ? `{𝕊:${body()}0}⍟(${atom()}<⊑${list(names, 0)})@` : change(names, 0)),
    );
  }

  function statements(names: readonly string[], depth: number, count: number): string {
    return random.list(count, () => `${statement(names, depth)}⋄`).join('');
  }

  const start = `sums←⟨⟩⋄a←${fresh()}⋄b←a⋄c←${fresh()}⋄d←${random.pick(['c', '⌽a'])}⋄`;
  const definitions = holders.map(({ define }) => `${define(random.pick(VARIABLES))}⋄`).join('');
  const whole = ['twins', 'history', 'table'].filter((name) => held.some((get) => get.includes(name)));
  // A list that the result leaves out dies early, so that its storage is used again.
  const shown = [...VARIABLES.filter(() => random.chance(0.8)), ...held, ...whole, 'sums'];
  const program = `${start}${definitions}${statements(VARIABLES, random.int(1, 2), random.int(3, 10))}⟨${shown}⟩`;
  return random.chance(0.5) ? program : `{𝕊:${program}}@`;
}
