// Definitions, references, renaming and symbols.
import { describe, expect, test } from 'vitest';
import { definitionsAt, locationOf, referencesTo } from '../../../compiler/language/references.ts';
import { rename } from '../../../compiler/language/rename.ts';
import { definitionsIn } from '../../../compiler/language/symbols.ts';
import { format } from '../../../runtime/display/index.ts';
import { run } from '../../support/bqn.ts';
import { open } from './support.ts';

const lib = 'Mean ⇐ +´÷≠\nMake ⇐ {size ⇐ 𝕩}\nMean 1‿2';

describe('definitions', () => {
  test.each([
    ['my_f ← 1 ⋄ §MyF 2', ['main.bqn:1:1']],
    ['a ← 1 ⋄ {a ← 𝕩 ⋄ a§}', ['main.bqn:1:10']],
    ['{𝕊 a‿b: 𝕩+§b}', ['main.bqn:1:6']],
    ['F ← {§later} ⋄ later ← 1', ['main.bqn:1:15']],
    ['a ← 1 2\nF ← {\n  §a +', ['main.bqn:1:1']],
    ['⟨Mean⟩ ← •Import "lib.bqn" ⋄ §Mean 1', ['lib.bqn:1:1']],
    ['⟨Avg⇐§Mean⟩ ← •Import "lib.bqn"', ['lib.bqn:1:1']],
    ['⟨Avg⇐Mean⟩ ← •Import "lib.bqn" ⋄ §avg', ['main.bqn:1:2']],
    ['l ← •Import "lib.bqn" ⋄ other ← {size⇐0} ⋄ (l.Make 3).§size', ['lib.bqn:2:9']],
    ['_m ← {a ⇐ {b ⇐ 𝕩}𝕗} ⋄ c ← {b⇐1} ⋄ n ← 1 _m ⋄ n.a.§b', ['main.bqn:1:12']],
    ['a ← {x⇐1} ⋄ b ← {x⇐2} ⋄ {𝕩.§x}', ['main.bqn:1:6', 'main.bqn:1:18']],
    ['•Import "li§b.bqn"', ['lib.bqn:1:1']],
    ['•math.§Sin', []],
  ])('%s', (main, wanted) => {
    const { project, document, offset, show } = open({ 'main.bqn': main, 'lib.bqn': lib });
    expect(definitionsAt(project, document, offset).map(show)).toEqual(wanted);
  });
});

test('references reach the files that import a name, and no other name of that spelling', () => {
  const { project, start, roots, show } = open({
    'lib.bqn': `§${lib}`,
    'a.bqn': '⟨Mean⟩ ← •Import "lib.bqn"\n{mean←𝕩 ⋄ mean} mean',
    'sub/b.bqn': 'l ← •Import "../lib.bqn" ⋄ l.Mean {mean⇐1}.mean',
    'c.bqn': 'Mean ⇐ 0˙ ⋄ {𝕩.mean}',
  });
  const { references } = referencesTo(project, start, roots);
  expect(references.map(locationOf).map(show).sort()).toEqual([
    'a.bqn:1:2',
    'a.bqn:2:17',
    'lib.bqn:1:1',
    'lib.bqn:3:1',
    'sub/b.bqn:1:30',
  ]);
});

function renamed(files, name) {
  const { project, start, roots, nameOf } = open(files);
  const texts = {};
  for (const { document, from, to, text } of rename(project, start, roots, name).sort((a, b) => b.from - a.from)) {
    const old = texts[nameOf(document)] ?? document.text;
    texts[nameOf(document)] = old.slice(0, from) + text + old.slice(to);
  }
  return typeof files === 'string' ? texts['main.bqn'] : texts;
}

describe('renaming', () => {
  test.each([
    ['§f ← ⊑⟨¨⟩ ⋄ ⟨f, -_F 1‿2⟩', 'my_map', 'my_map ← ⊑⟨¨⟩ ⋄ ⟨my_map, -_my_map 1‿2⟩'],
    ['_§c_ ← ∘ ⋄ F ← - ⋄ ⟨c, F _c_ F 1⟩', 'Atop', '_atop_ ← ∘ ⋄ F ← - ⋄ ⟨atop, F _atop_ F 1⟩'],
    ['§F ← {𝕩} ⋄ F f', 'é', 'É ← {𝕩} ⋄ É é'],
    ['a ← {§x⇐1} ⋄ b ← {x⇐2} ⋄ a.x + b.x', 'y', 'a ← {y⇐1} ⋄ b ← {x⇐2} ⋄ a.y + b.x'],
    ['a ← {§x⇐1} ⋄ b ← {x⇐2} ⋄ {𝕩.x}¨ a‿b', 'y', 'a ← {y⇐1} ⋄ b ← {y⇐2} ⋄ {𝕩.y}¨ a‿b'],
    ['F ← {𝕊⟨§x⟩: x} ⋄ F {x⇐2}', 'y', 'F ← {𝕊⟨y⟩: y} ⋄ F {y⇐2}'],
    ['n ← {x⇐2} ⋄ §x‿z ← ⌽1‿2 ⋄ x+n.x', 'y', 'n ← {x⇐2} ⋄ y‿z ← ⌽1‿2 ⋄ y+n.x'],
    ['⟨b⇐x⟩ ← {x←2 ⋄ §x⇐} ⋄ b', 'y', '⟨b⇐y⟩ ← {y←2 ⋄ y⇐} ⋄ b'],
  ])('%s', (source, name, wanted) => {
    expect(renamed(source, name)).toBe(wanted);
    expect(format(run(wanted))).toBe(format(run(source.replace('§', ''))));
  });

  test('across files', () => {
    const files = { 'main.bqn': '⟨Mean⟩ ← •Import "lib.bqn" ⋄ §mean', 'lib.bqn': 'Mean ⇐ +´÷≠' };
    expect(renamed(files, 'avg')).toEqual({ 'main.bqn': '⟨Avg⟩ ← •Import "lib.bqn" ⋄ avg', 'lib.bqn': 'Avg ⇐ +´÷≠' });
  });

  test.each([
    ['§a ← 1', '2b', 'is not a BQN name'],
    ['§a ← 1 ⋄ b ← 2', 'B', 'would clash'],
    ['b ← 2 ⋄ {§a ← 1 ⋄ a+b}', 'b', 'would clash'],
    ['§a ← 2 ⋄ {b ← 1 ⋄ a+b}', 'b', 'would clash'],
    ['{§𝕩}', 'b', 'part of the language'],
    ['•math.§Sin', 'b', 'no definition'],
    [{ 'a.bqn': '⟨§x⟩ ← •Import "p/i.bqn"', 'node_modules/p/i.bqn': 'x⇐1' }, 'y', 'installed package'],
    ['n ← {§x⇐1} ⋄ {𝕩.x} •Import "some.js"', 'y', 'JavaScript'],
  ])('%j to %s is refused', (files, name, reason) => expect(() => renamed(files, name)).toThrow(reason));

  test('a field that may be a system object’s is refused', () => {
    const keys = format(run('∾{" "∾𝕩}¨ ∾•ns.Keys¨ ⟨•rand, ⟨⟩•HashMap⟨⟩⟩')).slice(2, -1).split(' ');
    expect(keys.length).toBeGreaterThan(8);
    for (const key of keys) expect(() => renamed(`n ← {§${key}⇐1} ⋄ {𝕩.${key}}`, 'y')).toThrow('system value');
  });
});

test('symbols nest as their blocks do', () => {
  const names = (definitions) =>
    definitions.map(
      ({ spelling, exported, inner }) => `${spelling}${exported ? '⇐' : ''}${inner.length ? `(${names(inner)})` : ''}`,
    );
  const { document } = open('a‿b ← 1‿2\nF ⇐ {𝕊x:\n  n ← {y⇐x}\n  z ← 1 2\n}\n_m ← ¨');
  expect(names(definitionsIn(document)).join()).toBe('a,b,F⇐(x,n(y⇐),z),_m');
});
