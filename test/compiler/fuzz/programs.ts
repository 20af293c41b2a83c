// Random whole programs that mostly run: blocks, closures, namespaces, mutation, aliasing, effects and caught errors.
import { listOf } from '../../support/elements.ts';
import type { Random } from '../../support/random.ts';
import { longLength } from '../../support/shapes.ts';

interface Scope {
  numbers: string[];
  lists: string[];
  /** From numbers to a number. */
  functions: string[];
  /** Called for their effect on a list, which they return. */
  mutators: string[];
  namespaces: string[];
}

const inside = (scope: Scope, more: Partial<Scope> = {}): Scope => {
  const keep = (key: keyof Scope) => [...scope[key].filter((name) => /^[a-z]/i.test(name)), ...(more[key] ?? [])];
  return {
    numbers: keep('numbers'),
    lists: keep('lists'),
    functions: keep('functions'),
    mutators: keep('mutators'),
    namespaces: keep('namespaces'),
  };
};

export function randomProgram(random: Random): string {
  // Long lists have storage that is recycled, and loops that run as SIMD.
  const starts = random.below(3)
    ? ['(↕20)', '(↕70)', '(40⥊0‿1)', '(0.5×↕50)', '3‿1‿4‿1‿5‿9‿2‿6']
    : ['(↕1100)', '(⌽0.5×↕1100)', '(4200⥊0‿1‿1)', '(1100⥊3‿1e6‿4)', '(⌽↕8200)'];
  const length = longLength(random);
  for (const kind of ['bits', 'i8', 'i16', 'i32', 'doubles'] as const)
    if (random.below(2)) starts.push(listOf(random, kind, length));
  let names = 0;
  const fresh = (prefix: string) => `${prefix}${++names}`;
  const small = () => String(random.below(5));
  const index = (s: Scope, d: number) =>
    random.oneOf(
      small,
      () => '¯1',
      () => `(5|⌊${number(s, d - 1)})`,
    );

  const condition = (s: Scope, d: number) => `(${number(s, d)}${random.pick([...'<>=≠≤≥'])}${number(s, d - 1)})`;

  function block(s: Scope, d: number, given: Partial<Scope>, result: typeof number): string {
    const body = (guarded: boolean) => {
      const inner = inside(s, given);
      const before = statements(inner, d - 1, random.below(3));
      return `𝕩⋄${before}${guarded ? `${condition(inner, d - 1)}?${statements(inner, d - 1, random.below(2))}` : ''}${result(inner, d - 1)}`;
    };
    return random.below(3) ? `{${body(false)}}` : `{${body(true)};${body(false)}}`;
  }

  function func(s: Scope, d: number): string {
    if (d <= 0) return random.pick([...s.functions, ...s.functions, '-', '⌊', '⊢', '(2⊸×)', '(+˜)']);
    const f = () => func(s, d - 1);
    return random.oneOf(
      () => block(s, d, { numbers: ['𝕩'] }, number),
      () => block(s, d, { numbers: ['𝕩', '(𝕨⊣1)', '(𝕨-𝕩)'] }, number),
      () => `{0:${number(inside(s), d - 1)};𝕊v:${number(inside(s, { numbers: ['v'] }), d - 1)};𝕨}`,
      () => `(${f()}${random.pick([...'∘○⊸⟜⊘⎊'])}${f()})`,
      () => `(${f()}${random.pick([...'+-⌈'])}${f()})`,
      () => `(${number(s, d - 1)}⊸+)`,
      () =>
        `(${f()}⍟${random.oneOf(
          () => String(random.below(3)),
          () => condition(s, d - 1),
          () => '(2⊸<∘⊢)',
        )})`,
      () => `((0<⊢)◶⟨${f()},${f()}⟩)`,
      () => `(${f()}{𝔽𝔽𝕩})`,
      () => `(${f()}{𝕗∘𝕘}${f()})`,
      () => `({c←${small()}⋄{c+↩𝕩}}{𝔽})`,
      () => '(•Show∘⊢)',
      () => func(s, 0),
    );
  }

  function number(s: Scope, d: number): string {
    if (d <= 0)
      return s.numbers.length && random.below(3)
        ? random.pick(s.numbers)
        : random.pick(['0', '1', '2', '7', '¯3', '300', '0.5']);
    const n = () => number(s, d - 1);
    return random.oneOf(
      () => `(${n()}${random.pick([...'+-×⌊⌈|<='])}${n()})`,
      () => `(${index(s, d)}⊑${list(s, d - 1)})`,
      () => `(${random.pick(['≠', '+´', '⊑', '⌈´', '-´'])}${list(s, d - 1)})`,
      () => `(${func(s, d - 1)} ${n()})`,
      () => `(${n()} ${func(s, d - 1)} ${n()})`,
      () => `(${block(s, d, { numbers: ['𝕩', '𝕨'] }, number)}´3↑${list(s, d - 1)})`,
      () => `(${random.pick(['(1⊸+)', '{•Show 𝕩+2}'])}•_while_(4⊸>)3|⌊${n()})`,
      () => `({𝕊:${statements(inside(s), d - 1, 2)}!${condition(inside(s), 0)}⋄1}⎊0 @)`,
      () => (s.mutators.length ? `(⊑${random.pick(s.mutators)} ${n()})` : n()),
      () => number(s, 0),
    );
  }

  function update(s: Scope, d: number): string {
    const value = () => (random.below(12) ? number(s, d - 1) : random.pick(["'a'", '⟨1,2⟩', '1e10']));
    return random.oneOf(
      () => `${value()}⌾(${index(s, d)}⊸⊑)`,
      () => `${func(s, d - 1)}⌾(${index(s, d)}⊸⊑)`,
      () => `${random.pick(['⌽', '(1⊸+)', '0.5‿2˙'])}⌾(${index(s, d)}‿${index(s, d)}⊸⊏)`,
      () => `(∾⟜${random.oneOf(value, () => `⟨${value()},3⟩`)})`,
      () => `(${random.pick(['¯1', '1'])}⊸↓)`,
    );
  }

  function list(s: Scope, d: number): string {
    if (d <= 0 && s.lists.length && random.below(8)) return random.pick(s.lists);
    if (d <= 0) return random.pick(starts);
    const l = () => list(s, d - 1);
    const name = () => list(s, 0);
    return random.oneOf(
      () => `(${update(s, d)} ${l()})`,
      () => `(${number(s, d - 1)}${random.pick([...'+×⌈∾'])}${l()})`,
      () => `(${random.pick(['⌽', '⥊', '0+', '⊢', '6↑', '8⥊≢', '1↓', '⊑⋈', '⊏≍', '0⌽', '⟨⟩∾'])}${l()})`,
      () => `(${l()}${random.pick([...'⊣⊢'])}${l()})`,
      () => `(${func(s, d - 1)}¨6↑${l()})`,
      () => `(${l()}{𝕨⋄${update(inside(s, { numbers: ['𝕨'], lists: ['𝕩'] }), d - 1)} 𝕩}´↕3)`,
      () => `(${l()}${block(s, d, { numbers: ['𝕨'], lists: ['𝕩', '𝕩'] }, list)}´↕3)`,
      () => `(${block(s, d, { lists: ['𝕩', '𝕩'] }, list)}⍟3 ${l()})`,
      () => (s.namespaces.length ? `${random.pick(s.namespaces)}.l` : name()),
      () => (s.mutators.length ? `(${random.pick(s.mutators)} ${number(s, d - 1)})` : name()),
      () => `(${index(s, d)}⊑${block(s, d, { numbers: ['𝕩'] }, list)}${random.pick([...'¨⌜'])}↕5)`,
      () => `(⌽⌽${number(s, d - 1)}+⌽${l()})`,
      name,
      name,
    );
  }

  function mutate(s: Scope, d: number): string {
    const target = random.pick(s.lists.filter((name) => name !== '𝕩' || random.below(2)).concat('a'));
    return random.oneOf(
      () => `${target} ${update(s, d)}↩`,
      () => `${target}↩${update(s, d)} ${target}`,
      () => `${target}∾↩${number(s, d - 1)}`,
      () => `${target} ${update(s, d)}↩`,
      () => `${target}↩${list(s, d - 1)}`,
    );
  }

  function statement(s: Scope, d: number): string {
    const define = (key: keyof Scope, prefix: string, value: string) =>
      `${s[key][s[key].push(fresh(prefix)) - 1]}←${value}`;
    const each = () => `{𝕩⋄${statements(inside(s, { numbers: ['𝕩'] }), d - 1, 2)}${mutate(inside(s), 1)}}`;
    const changeable = s.numbers.filter((name) => !name.startsWith('('));
    return random.oneOf(
      () => define('numbers', 'n', number(s, d)),
      () => define('lists', 'l', list(s, d)),
      () => define('functions', 'F', func(s, d)),
      () => define('mutators', 'M', `{𝕩⋄${mutate(inside(s, { numbers: ['𝕩'] }), d)}}`),
      () => define('namespaces', 's', `{l⇐${list(inside(s), d - 1)}⋄Put⇐{l∾↩𝕩}⋄Set⇐{l 𝕩⌾(1⊸⊑)↩}}`),
      () =>
        s.namespaces.length ? `${random.pick(s.namespaces)}.${random.pick(['Put', 'Set'])} ${number(s, d - 1)}` : '@',
      () => (s.mutators.length ? `${random.pick(s.mutators)}${random.pick([' 2', '¨↕3', '⍟(2>1) 0'])}` : '@'),
      () => (changeable.length ? `${random.pick(changeable)}+↩${number(s, d - 1)}` : '@'),
      () => `a‿b↩${list(s, d - 1)}‿${list(s, d - 1)}`,
      () => `${each()}${random.pick(['¨↕2', '⌜↕2', '¨2↑a'])}`,
      () => `•Show ${random.below(2) ? number(s, d) : `(9⊸↑⋈•Hash)${list(s, d)}`}`,
      () => mutate(s, d),
      () => mutate(s, d),
      () => mutate(s, d),
    );
  }

  function statements(s: Scope, d: number, count: number): string {
    return d < 0 ? '' : Array.from({ length: count }, () => `${statement(s, d)}⋄`).join('');
  }

  const scope: Scope = { numbers: [], lists: ['a', 'a', 'b'], functions: [], mutators: [], namespaces: [] };
  const start = `a←${list(inside({ ...scope, lists: [] }), 0)}⋄b←a⋄`;
  const body = statements(scope, 1 + random.below(3), 4 + random.below(10));
  const program = `${start}${body}⟨${[...scope.numbers, ...scope.lists, ...scope.namespaces.map((name) => `${name}.l`)].join()}⟩`;
  return random.below(2) ? program : `{𝕊:${program}}@`;
}
