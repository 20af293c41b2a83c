// The system values that touch nothing outside the program.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, fromString } from '../../../runtime/arrays/text.ts';
import { repr } from '../../../runtime/display/index.ts';
import * as system from '../../../runtime/system/index.ts';
import { systemValues } from '../../../runtime/system/names.ts';
import { expectError, expectSame, run } from '../../support/bqn.ts';

const same = (rows) => test.each(rows)('%s is %s', (source, expected) => expectSame(source, expected));
const fails = (rows) => test.each(rows)('%s fails', (source, pattern) => expectError(source, pattern));

test('every name has its export, and a namespace has just the fields that are listed', () => {
  const script = { path: '/', name: 'a.bqn', args: undefined, imports: new Map() };
  for (const entry of Object.values(systemValues)) {
    const valueOf = (name) => (entry.script ? system[name](script) : system[name]);
    const value = valueOf(entry.export);
    expect(typeof value, entry.spelling).toBe(entry.operation ? 'function' : 'object');
    if (!entry.fields) continue;
    expect(Object.keys(value.fields)).toEqual(Object.keys(entry.fields));
    for (const [key, name] of Object.entries(entry.fields)) expect(valueOf(name).system).toBe(value.fields[key].system);
  }
});

test('the manual mentions every name', () => {
  const manual = readFileSync('docs/system-values.md', 'utf8');
  for (const { spelling } of Object.values(systemValues)) expect(manual).toContain(`\`${spelling}`);
});

test("•platform has the package's version", () =>
  expectSame('•platform.bqn.implVersion', `"${JSON.parse(readFileSync('package.json', 'utf8')).version}"`));

describe('text', () => {
  test('the short ways to read and write numbers agree with the general ones', () => {
    const decimal = fc.stringMatching(/^-?(\d{1,16}\.?\d{0,9}|\.\d{1,15})$/);
    const parses = (text) => system.systemParseFloat(fromString(text)) === Number(text);
    fc.assert(fc.property(decimal, parses), { seed: 1, numRuns: 2000 });
    const nearPower = fc.tuple(fc.nat(16), fc.integer({ min: -1, max: 1 })).map(([n, step]) => 10 ** n + step);
    const shows = (x) => decode(system.systemRepr(x)) === repr(x);
    fc.assert(fc.property(fc.oneof(nearPower, fc.integer({ min: 0, max: 2e15 })), shows), { seed: 1, numRuns: 2000 });
  });
  same([
    ['•ParseFloat¨"12"‿"-7"‿"1."‿".5"‿"1E+2"‿"12345678901234567"‿"1e999"', '12‿¯7‿1‿0.5‿100‿12345678901234567‿∞'],
    ['÷•ParseFloat "-0"', '∞'],
    ['@-˜•ToUTF8 "aé𝕩"', '97‿195‿169‿240‿157‿149‿169'],
    ['•FromUTF8¨⟨195‿169,¯61‿¯87,@+195‿169⟩', '3⥊<"é"'],
    ['•FromUTF8 239‿187‿191‿239‿191‿189', '@+65279‿65533'],
  ]);
  fails([
    ...['', '-', '+1', ' 1', '¯1', '.', '-.', '1.2.3', '1e', '0x1', 'Infinity'].map((text) => [
      `•ParseFloat "${text}"`,
      /not a number/,
    ]),
    ['•ParseFloat 1‿2', /expected a string/],
    ['•FromUTF8 97‿195', /•FromUTF8: the argument is not valid UTF-8$/],
    ['•FromUTF8 ⟨256⟩', /expected bytes/],
    ['•ToUTF8 @+⟨55296⟩', /surrogate/],
    ['1 •Fmt 2', /takes no left argument/],
  ]);
});

describe('reflection', () => {
  same([
    ["•Type¨⟨⟨⟩,1,'a',+,¨,∘,{⇐}⟩", '↕7'],
    ['•Glyph¨⟨+,∘⟩', '"+∘"'],
    ['•Source ⊑⟨{𝕩 + 1}⟩', '"{𝕩 + 1}"'],
    ['⊑∘•Decompose¨⟨1,+,{𝕩},•Out,(+-),(+-×),+´,+∘-⟩', '¯1‿0‿1‿1‿2‿3‿4‿5'],
    ['•Decompose ⊑⟨1⊸+⟩', '⟨5,1,⊸,+⟩'],
    ['•ns.Keys {a_B⇐1⋄c⇐2}', '"ab"‿"c"'],
    ['{a⇐1}⊸•ns.Has¨"A_"‿"b"‿"constructor"', '1‿0‿0'],
    ['{a⇐1} •ns.Get "A"', '1'],
  ]);
  fails([
    ['•Glyph 1', /expected a primitive/],
    ['•Source ⊑⟨+⟩', /expected a block/],
    ['{a⇐1} •ns.Get "b"', /no field "b"/],
    ['1 •ns.Has "a"', /expected a namespace/],
  ]);
});

describe('•HashMap, •Hash and •Cmp', () => {
  same([
    [
      'h←"a"‿1 •HashMap 2‿3 ⋄ 1‿2 h.Set 4 ⋄ h.Delete "a" ⋄ "a" h.Set 5 ⋄ 1 h.Set 6 ⋄ ⟨h.Keys@,h.Values@,h.Count@⟩',
      '⟨⟨1,1‿2,"a"⟩,6‿4‿5,3⟩',
    ],
    ['h←⟨↕40,0⟩ •HashMap 1‿2 ⋄ ⟨h.Get 0.5-˜0.5+↕40, h.Get -0, 9 h.Get 7, h.Has <0⟩', '1‿2‿9‿0'],
    ['h←•HashMap˜⟨⟩ ⋄ h≡1 h.Set 2', '1'],
    ['⟨(•Hash ↕40)≡•Hash 0.5-˜0.5+↕40, (•Hash 1)≡•Hash 2, (1 •Hash 1)≡2 •Hash 1⟩', '1‿0‿0'],
    [`⟨1 •Cmp 2, "b" •Cmp "ab", 'a' •Cmp 'a'⟩`, '¯1‿1‿0'],
  ]);
  fails([
    ['1‿1 •HashMap 2‿3', /key 1 at index 1 is a repeat/],
    ['⟨1⟩ •HashMap 2‿3', /1 keys, but 2 values/],
    ['(•HashMap˜⟨⟩).Get "ab"', /key "ab" is not in the map/],
    ['(•HashMap˜⟨⟩).Delete 1', /not in the map/],
    ['(•HashMap˜⟨⟩).Set 1', /needs a left argument/],
  ]);
});

describe('control and time', () => {
  same([
    ['⟨_w_⟩←⟨•_while_⟩ ⋄ 2 × _w_ {𝕩<100} 1', '128'],
    ['{1‿2!𝕩}⎊•CurrentError 0', '1‿2'],
    ['{"a"!𝕩}⎊{{"b"!𝕩}⎊⊢𝕩 ⋄ •CurrentError@} 0', '"a"'],
    ['n←0 ⋄ t←3 {n+↩𝕩}•_timed 2 ⋄ n‿(t≥0)', '6‿1'],
    ['t←•MonoTime@ ⋄ 0.002≤((•MonoTime@)-t)⌊•Delay 0.003', '1'],
    ['1 (+•_maxTime_ 100) 2', '3'],
  ]);
  fails([
    ['•CurrentError@', /no error is being handled/],
    ['0 +•_timed 1', /count of 1 or more/],
    ['•Delay ¯1', /not negative/],
    ['(•Delay •_maxTime_ 0.001) 0.003', /took over 0.001 seconds/],
  ]);
  test('•UnixTime is in seconds', () => expect(Math.abs(run('•UnixTime@') - Date.now() / 1000)).toBeLessThan(100));
});

describe('•math', () => {
  same([
    ['•math.Log2 ⟨8,⟨2‿4⟩⟩', '⟨3,⟨1‿2⟩⟩'],
    ['3‿5 •math.Hypot 2‿1⥊4‿12', '2‿1⥊5‿13'],
    ['6 •math.GCD ↕60', '60⥊6‿1‿2‿3‿2‿1'],
    ['12‿0 •math.LCM 18‿0', '36‿0'],
    ['•math.Fact 0‿5‿20‿171‿¯1', '1‿120‿2432902008176640000‿∞‿∞'],
    ['5‿5‿56‿¯1‿¯2 •math.Comb 2‿6‿28‿2‿¯3', '10‿0‿7648690600760440‿1‿¯2'],
    ['¯1 •math.ATan2 0×¯1', 'π'],
    ['•math.Sum 10⥊0.1', '1'],
    ['•math.Erf ∞‿¯∞‿0', '1‿¯1‿0'],
  ]);
  // The values are the C library's.
  test.each([
    ['•math.Sin⁼ 0.5', 0.5235987755982989],
    ['1 •math.ATan2 2', 1.1071487177940904],
    ['1 •math.ATan2⁼ 0.5', 0.5463024898437905],
    ['1 •math.ATan2˜⁼ 0.5', 1.830487721712452],
    ['•math.Fact 3.7', 15.431411600047435],
    ['•math.Fact ¯1.5', -3.5449077018110318],
    ['•math.LogFact 1000', 5912.128178488163],
    ['•math.LogFact ¯1.5', 1.2655121234846454],
    ['5 •math.Comb 2.5', 10.864977448406718],
    ['1000 •math.Comb 500', 2.702882409454366e299],
    ['•math.Erf 0.5', 0.5204998778130465],
    ['•math.Erf ¯3', -0.9999779095030014],
    ['•math.ErfC 2', 0.004677734981047265],
    ['•math.ErfC 26', 5.663192408856143e-296],
    ['3e200 •math.Hypot 4e200', 5e200],
  ])('%s is near %d', (source, value) => expect(Math.abs(run(source) / value - 1)).toBeLessThan(1e-14));
  fails([
    ['•math.Sin "a"', /•math.Sin: cannot be applied to a character/],
    ['1.5 •math.GCD 3', /natural number/],
    ['1‿2 •math.Comb 1‿2‿3', /do not agree/],
  ]);
});
