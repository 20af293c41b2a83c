// Arrays that are changed in place, and the older versions that are still read.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import * as runtime from '../../../runtime/internal.ts';
import { expectSame, plain, run } from '../../support/bqn.ts';

/** After its first update, the next is in place. */
const CHANGED = 'a←↕40⋄Set←{a 𝕩⌾(0⊸⊑)↩⋄@}⋄Push←{a∾↩𝕩}⋄Set 1⋄Push 40⋄';

describe('no alias sees an update', () => {
  test.each([
    ['a variable', 'b←a⋄Set 2⋄⊑b', '1'],
    ['a list', 'b←⟨a,0⟩⋄Set 2⋄⊑⊑b', '1'],
    ['a closure', 'F←{b←a⋄{𝕩⊑b}}{𝔽}⋄Set 2⋄F 0', '1'],
    ['a derived function', 'F←a⊸⊣⋄Set 2⋄⊑F 0', '1'],
    ['the result of calling it', 'b←⊑{𝕩⋄A 0}¨↕1⋄Set 2⋄⊑b', '1'],
    ['a bound argument', 'b←(⊢⟜a)0⋄Set 2⋄⊑b', '1'],
    ['two variables that are replaced', 'b←a⋄{𝕩⋄a‿b↩b‿b⋄b∾↩7‿3}¨↕2⋄≠¨a‿b', '43‿45'],
    ['a namespace', 'n←{b⇐a}⋄Set 2⋄⊑n.b', '1'],
    ['a field that was read', 'n←{b⇐↕40⋄S⇐{b 𝕩⌾(0⊸⊑)↩}}⋄n.S 1⋄c←n.b⋄n.S 2⋄(⊑c)‿(⊑n.b)', '1‿2'],
    ['an argument already evaluated', '({Set 2⋄𝕩}0)⊑a', '1'],
    ['the list of an Each', '3↑{a 7⌾(2⊸⊑)↩⋄𝕩}¨a', '1‿1‿2'],
    ['the result of an update', 'b←Push 5⋄Push 6⋄≠b', '42'],
    ['the result of an unknown function', 'b←(⊑⟨Push⟩){𝕎𝕩}5⋄Push 6⋄≠b', '42'],
    ['the results of Each', '≠¨Push¨↕3', '42‿43‿44'],
    ['a shape', 'b←≢a⋄Push 1⋄c←{𝕩}¨a⋄Push 1⋄Push 1⋄d←(↕≠a)⊏a⋄Push 1⋄∾⟨b,≢c,≢d⟩', '41‿42‿44'],
    ['a view', 'b←35↑a⋄c←¯1↓a⋄d←⥊a⋄e←a+0⋄Set 2⋄⊑¨b‿c‿d‿e', '4⥊1'],
    ['a view of less than half', 'a↩↕100⋄Set 1⋄b←45↑a⋄Set 2⋄⊑b', '1'],
    ['a row', 'm←9‿40⥊a⋄{m (40⥊𝕩)⌾(0⊸⊏)↩⋄r←⊏m⋄m (40⥊9)⌾(0⊸⊏)↩⋄⊑r}¨↕2', '↕2'],
    ['the array itself', 'a a˙⌾(1⊸⊑)↩⋄Set 2⋄⊑1⊑a', '1'],
    [
      'a handler, when the update fails',
      '{a (!0˙)⌾(0⊸⊑)↩𝕩}⎊@ 0⋄{𝕊:a↩(!0)⊢5⌾(0⊸⊑)a}⎊@ 0⋄{𝕊:a 1‿2⌾(0‿0⊸⊏)↩}⎊@ 0⋄⊑a',
      '1',
    ],
    [
      'new arrays, when the update of a copy fails',
      'a↩⌽↕4e3⋄b←a⋄{𝕊:a 1‿2⌾(0‿0⊸⊏)↩}⎊@ 0⋄c←{⌽𝕩+1}⍟9 b⋄{𝕊:a↩⌽a}⎊@ 0⋄d←{⌽𝕩-1}⍟9 b⋄+´¨c‿d-<b',
      '36e3‿¯36e3',
    ],
    ['a reader, after a caught failure', 'F←{({Set 𝕩⋄!0}𝕩)⊑a}⋄F⎊@ 2⋄b←a⋄Set 3⋄⊑b', '2'],
    ['the start of a fold', 'b←a{𝕨⌾(0⊸⊑)𝕩}´5‿6⋄(⊑a)‿(⊑b)', '1‿5'],
    ['an earlier state of a loop', '⊑{b←(1⊸+)⌾(0⊸⊑)𝕩⋄(⊑𝕩)⊸+⌾(0⊸⊑)b}⍟3 a', '15'],
    ["a copy of a loop's state", 'b←0⋄{c←0⌾(0⊸⊑)𝕩⋄b↩"x"⌾(0⊸⊑)c⋄c∾1}⍟2 a⋄≢b', '⟨42⟩'],
    ['a hash map', 'h←⟨⟩•HashMap⟨⟩⋄0 h.Set a⋄Set 2⋄⊑h.Get 0', '1'],
  ])('in %s', (_, source, expected) => expectSame(CHANGED + source, expected));

  test('in JavaScript, as the giver or the taker of an array', () => {
    const store = evaluate('a←⟨⟩⋄Load⇐{a↩𝕩}⋄Set⇐{a 𝕩⌾(0⊸⊑)↩}⋄Lend⇐{𝕏a}');
    const given = new Int32Array(100);
    store.Load(given);
    const taken = store.Set(1);
    store.Set(2);
    let lent;
    store.Lend((x) => ((lent = x), 0));
    store.Set(3);
    expect([given[0], taken.data[0], lent.data[0]]).toEqual([0, 1, 2]);
  });
});

describe('no alias sees an update of a part', () => {
  const PARTS = "z←⟨↕40,⟨'x',↕40⟩⟩⋄Set←{z 𝕩⌾(0⊑⊑)↩⋄z 𝕩⌾(0⊑1⊑1⊑⊢)↩⋄@}⋄Set 1⋄Set 1⋄";

  test.each([
    ['a part', 'b←⊑z⋄Set 2⋄⊑b', '1'],
    ['a part of a part', 'b←1⊑1⊑z⋄Set 2⋄⊑b', '1'],
    ['the list that holds one', 'b←1⊑z⋄Set 2⋄⊑1⊑b', '1'],
    ['a view of one', 'b←1⊑1⊑z⋄c←35↑⊑z⋄Set 2⋄(⊑b)‿(⊑c)', '1‿1'],
    ['a pattern', 'b‿c←z⋄Set 2⋄(⊑b)‿(⊑1⊑c)', '1‿1'],
    ['a rearrangement', 'b←⌽z⋄Set 2⋄⊑1⊑b', '1'],
    ['an Each', 'b←{𝕩}¨z⋄Set 2⋄⊑⊑b', '1'],
    ['a part that is read afterwards', '({Set 2⋄𝕩}0)⊑⊑z', '1'],
    ['an array that another update made', 'o←z⋄z∾↩<⊑z⋄n←z⋄z↩o⋄Set 2⋄⊑¨0‿2⊏n', '1‿1'],
    ['a twin', 'z (⊑z)⌾(1⊑1⊑⊢)↩⋄z 2⌾(0⊑⊑)↩⋄⊑1⊑1⊑z', '1'],
  ])('%s', (_, source, expected) => expectSame(PARTS + source, expected));
});

test.each([
  ['a←(↕40)∾1⋄b←a∾2⋄c←a∾3⋄¯1⊑¨a‿b‿c', '1‿2‿3'],
  ['a←(40⥊0)∾0⋄b←a∾1‿1⋄c←a∾0‿1⋄d←b∾300⋄¯3↑¨a‿b‿c‿d', '⟨0‿0‿0,0‿1‿1,0‿0‿1,1‿1‿300⟩'],
  ['a←(↕40)∾1⋄Set←{a 𝕩⌾(0⊸⊑)↩⋄@}⋄a∾↩1⋄Set 1⋄b←a∾2⋄Set 2⋄⊑b', '1'],
  ['a←(20‿2⥊"ab")∾"cd"⋄b←a∾"ef"⋄c←a∾"gh"⋄¯1⊏¨a‿b‿c', '"cd"‿"ef"‿"gh"'],
])('an array that grows into its store leaves the others as they were: %s', (source, expected) =>
  expectSame(source, expected),
);

describe('an update is in place', () => {
  // A copy for each update would move a hundred thousand million elements.
  test.each([
    'a←⟨⟩⋄{a∾↩<⋈𝕩}¨↕n⋄≠a',
    'a←""⋄{{a∾↩𝕩}⍟(0≤𝕩)"b"⋄@}¨↕n⋄≠a',
    's←{a←↕0⋄Push⇐{a∾↩𝕩}⋄Size⇐{𝕊:≠a}}⋄{s.Push 𝕩⋄s.Size@}¨↕n⋄s.Size@',
    'a←⟨0,n⥊0.5⟩⋄{a 1⌾(𝕩⊑1⊑⊢)↩⋄𝕩⊑1⊑a}¨↕n⋄+´1⊑a',
    'a←⟨⟩‿⟨⟩⋄{a∾¨↩𝕩‿0.5}¨↕n⋄≠1⊑a',
    'a←⟨⟩‿⟨⟩⋄{a ∾⟜𝕩⌾(1⊸⊑)↩}¨↕n⋄≠1⊑a',
    'a←n⥊0.5⋄F←{𝕩<0?𝕊0;a 1⌾(𝕩⊸⊑)↩}⋄{F 𝕩⋄(𝕩-1)⊑a}¨↕n⋄+´a',
    'a←↕n⋄+´{a 1⌾(𝕩⊸⊑)↩⋄⊑𝕩↓a}¨↕n',
    'o←{a⇐n⥊0.5⋄Put⇐{a 1⌾(𝕩⊸⊑)↩}}⋄+´{o.Put 𝕩⋄𝕩⊑o.a}¨↕n',
    'a←n⥊0.5⋄F←{𝕨=0?⊑𝕩;(𝕨-1)𝕊𝕩}⋄+´{a 1⌾⊑↩⋄2 F a}¨↕n',
    'a←⟨⟩‿⟨⟩⋄{a ∾⟜(<⋈𝕩)⌾(1⊸⊑)↩⋄0}¨↕n⋄≠1⊑a',
    ...['↕n', 'n⥊0‿1', 'n⥊"é"', '<˘n‿2⥊↕7', 'n⥊⟨1,"a"⟩'].flatMap((list) => [
      `a←${list}⋄+´{𝕊:a↓˜↩1⋄1}¨↕n`,
      `a←${list}⋄{𝕊:a∾↩1↑a⋄a↓˜↩¯1⋄0}¨↕n⋄≠a`,
      `a←${list}⋄{𝕊:a↩1↓a∾1↑a⋄0}¨↕n⋄≠a`,
    ]),
  ])('so %s is linear', (source) => expect(run(`n←500000⋄${source}`)).toBe(500000));
});

test('every version stays what a change to a copy would give, fills included', () => {
  const value = (...sources) => fc.constantFrom(...sources).map((source) => run(source));
  const lists = value(
    '↕20',
    '↕300',
    '300⥊0‿1',
    '300⥊200',
    '0.5×↕40',
    '40⥊"ab"',
    '20⥊"𝕩"',
    '40⥊<"ab"',
    '⋈¨↕40',
    '40⥊⟨1,"a"⟩',
    '40‿2⥊7',
    '<˘100‿2⥊↕9',
    '100⥊⟨1,"a"⟩',
    '90‿2⥊<"a"',
  );
  const news = value(
    '1',
    '255',
    '256',
    '¯1',
    '0.5',
    '2⋆31',
    "'a'",
    "'𝕩'",
    '<"cd"',
    '<3',
    '⟨⟩',
    '""',
    '1‿300',
    '"ab"',
    '⟨"ab","c"⟩',
    '2‿2⥊3',
    '40⥊1',
    '40⥊1e3',
  );
  const indices = value(
    '0',
    '¯1',
    '1',
    '3',
    '0‿1',
    '1‿1',
    '¯1‿0',
    '↕40',
    '⌽↕40',
    '<1',
    '⟨⟩',
    '1e3',
    '0.5',
    '⟨⟨0⟩,⟨2⟩⟩',
    '⟨⟨1⟩,⟨1⟩⟩',
    '⟨0‿1,3‿0⟩',
  );
  const outcome = (make) => {
    try {
      return make();
    } catch (error) {
      if (error instanceof runtime.BQNError) return undefined;
      throw error;
    }
  };
  const names = fc.constantFrom(
    'putPick',
    'putPick',
    'putSelect',
    'joinTo',
    'joinTo',
    'drop',
    'drop',
    'take',
    'deshape',
  );
  // Most steps start from the newest version, and the rest from any.
  const step = fc.tuple(names, indices, news, fc.nat(30));
  const fresh = (x) => runtime.reverse(runtime.reverse(x));
  const agrees = (start, steps) => {
    const versions = [{ found: start, expected: fresh(start) }];
    for (const [name, index, item, back] of steps) {
      const { found, expected } = versions.at(back < versions.length ? back : -1)!;
      const args = (x) =>
        ({ joinTo: [x, item], drop: [index, x], take: [index, x], deshape: [x] })[name] ?? [index, item, x];
      const reads = { putPick: 'pickUnder', putSelect: 'select' }[name];
      if (reads && outcome(() => runtime[reads](index, expected)) === undefined) continue;
      const [wanted, result] = [fresh(expected), found].map((x) => outcome(() => runtime[name](...args(x))));
      expect(result === undefined).toBe(wanted === undefined);
      if (wanted?.shape.length && wanted.size < 2000) versions.push({ found: result, expected: fresh(wanted) });
    }
    for (const { found, expected } of versions) expect(plain(found, true)).toEqual(plain(expected, true));
  };
  fc.assert(fc.property(lists, fc.array(step, { minLength: 8, maxLength: 24 }), agrees), {
    seed: 1,
    numRuns: Number(process.env.FUZZ_COUNT ?? 300),
  });
});
