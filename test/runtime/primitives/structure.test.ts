import { describe } from 'vitest';
import { examples } from './support.ts';

describe('properties and Match', () =>
  examples(`
    ⟨≠5, ≠<"ab", ≠3‿2⥊0, ≠""⟩ → 1‿1‿3‿0
    ⟨='a', =<1, =2‿0‿2⥊0⟩ → 0‿0‿3
    ≢¨⟨1, "abc", 2‿3⥊0⟩ → ⟨⟨⟩, ⟨3⟩, 2‿3⟩
    ≡¨⟨+, "a", 0⥊<"ab", ⟨1,⟨2,⟨3⟩⟩,"a"⟩⟩ → 0‿1‿1‿3
    ≡⋈⍟1e5 0 → 1e5
    (⋈⍟1e5 0)≡⋈⍟1e5 0 → 1
    ⟨""≡⟨⟩, "a"≡⟨97⟩, 1≡<1, (2‿1⥊0)≡1‿2⥊0, ⟨+⟩≡⟨+⟩, ≡˜⋈0÷0⟩ → 1‿0‿0‿0‿1‿0
    ⟨(↕1e3)≡↕1e3, (↕1e3)≢(↕999)∾0, ≡˜1e3⥊0÷0⟩ → 1‿1‿0
    ⟨1⊣2, 1⊢2, ⊣3⟩ → 1‿2‿3`));

describe('Assert', () =>
  examples(`
    ⟨!1, "unused"!1⟩ → 1‿1
    !2 ✗ Assertion error
    "too big"!0 ✗ too big
    1‿2!⟨1⟩ ✗ ⟨ 1 2 ⟩
    {1‿2!𝕩}⎊•CurrentError 0 → 1‿2`));

describe('Enclose, Pair, Merge and Couple', () =>
  examples(`
    ⟨⋈1, 'a'⋈"b"⟩ → ⟨⟨1⟩, ⟨'a',"b"⟩⟩
    3↑"ab"⋈"cd" → "ab"‿"cd"‿"  "
    3↑"ab"⋈"c" → "ab"‿"c"‿0
    >⟨"ab",1‿2⟩ → 2‿2⥊'a'‿'b'‿1‿2
    >⟨1,<2⟩ → 1‿2
    1↑>0⥊<"ab" → 1‿2⥊' '
    ≢≍2‿3⥊0 → 1‿2‿3
    [a,b]←[1‿2,3‿4] ⋄ b≍a → 2‿2⥊3‿4‿1‿2
    >⟨"ab","c"⟩ ✗ >: the elements must have the same shape, but ⟨2⟩ and ⟨1⟩ differ
    1≍⟨1⟩ ✗ ≍: the arguments must have the same shape
    [1‿2,3] ✗ […]: the cells must have the same shape`));

describe('Reshape', () =>
  examples(`
    2‿3⥊"ab" → ["aba","bab"]
    ⟨⟩⥊"ab" → <'a'
    ∘‿2⥊"abcd" → ["ab","cd"]
    ⌊‿2⥊"abc" → ["ab"]
    ⌽‿2⥊"abc" → ["ab","ca"]
    2‿↑⥊"abc" → ["ab","c "]
    ≢0‿1e15⥊1 → 0‿1e15
    ∘‿2⥊"abc" ✗ ⥊: ∘ needs an exact length, but 2 does not divide 3
    ∘‿0⥊"" ✗ when another length is 0
    ∘‿⌊⥊"ab" ✗ only one of
    2⥊"" ✗ from an empty one
    ¯1⥊0 ✗ natural numbers, but has the number ¯1`));

describe('Join', () =>
  examples(`
    ⟨1∾2, 1∾2‿3, 1‿2∾3, "a"∾1, 'a'∾"b"⟩ → ⟨1‿2, 1‿2‿3, 1‿2‿3, 'a'‿1, "ab"⟩
    ["ab"]∾"cd" → ["ab","cd"]
    ∾⟨"ab",'c',""⟩ → "abc"
    ∾[⟨'x',"ab"⟩, ⟨"cd",2‿2⥊"1234"⟩] → ["xab","c12","d34"]
    ∾2‿2⥊⟨1‿1‿2⥊0, 1‿2‿2⥊1, 0‿1‿2⥊2, 0‿2‿2⥊3⟩ → 1‿3‿2⥊0‿0‿1‿1‿1‿1
    ≢∾0‿2⥊<2‿3⥊0 → 0‿6
    ≢∾3‿0⥊⟨⟩ → 3‿0
    1↑∾⟨"",⟨⟩⟩ → " "
    3↑(⋈"ab")∾<"cd" → "ab"‿"cd"‿"  "
    ["ab"]∾"c" ✗ ∾: the shapes 1‿2 and ⟨1⟩ have no major cell shape in common
    ∾"ab" ✗ some element must have at least the argument's rank
    ∾2‿1⥊⟨1‿2⥊0, 1‿3⥊0⟩ ✗ the element at 1‿0 must have shape 1‿2
    ∾1 ✗ must be an array`));

describe('Take, Drop and the shifts', () =>
  examples(`
    ⟨2↑"abc", ¯4↑"abc", 1↓"abc", ¯5↓"abc", 2↑7⟩ → ⟨"ab", " abc", "bc", "", 7‿0⟩
    ¯3‿1↑["ab","cd"] → 3‿1⥊" ac"
    0‿1↓"abc" → ["bc"]
    2↑⋈⟨1,"a"⟩ → ⟨⟨1,"a"⟩, ⟨0," "⟩⟩
    ⟨↑"ab", ↓"ab"⟩ → ⟨""‿"a"‿"ab", "ab"‿"b"‿""⟩
    ⟨»"abc", «1‿2‿3, "xy"»"abc", "wxyz"«"abc", 1»"ab"⟩ → ⟨" ab", 2‿3‿0, "xya", "xyz", 1‿'a'⟩
    0.5↑"a" ✗ ↑: the left argument must consist of integers
    ↓1 ✗ ↓: the argument must have rank 1 or more
    "abc"»["ab"] ✗ does not fit the major cells of 1‿2`));

describe('Range, Windows, Rotate and Transpose', () =>
  examples(`
    ⟨↕3, ↕⟨⟩, ↕1‿2⟩ → ⟨0‿1‿2, <⟨⟩, [⟨0‿0,0‿1⟩]⟩
    1↑↕⟨0⟩ → ⟨⟨0⟩⟩
    2↕"abc" → ["ab","bc"]
    ≢4↕"abc" → 0‿4
    ≢1‿2↕3‿4‿5⥊0 → 3‿3‿1‿2‿5
    ⟨⌽"abc", ¯1⌽"abc", 1e15⌽"abc", 3⌽""⟩ → "cba"‿"cab"‿"bca"‿""
    1‿1⌽["ab","cd"] → ["dc","ba"]
    ≢⌽1e15‿0⥊0 → 1e15‿0
    ⍉["abc","def"] → ["ad","be","cf"]
    0‿0⍉["abc","def"] → "ae"
    ≢1‿2⍉2‿3‿4⥊0 → 4‿2‿3
    ↕<3 ✗ must be a number or a list
    5↕"abc" ✗ more than one longer than its axis
    'a'⌽"ab" ✗ ⌽: the left argument must consist of integers, but has a character
    1‿1⌽"ab" ✗ is for 2 axes, but the right has rank 1
    1‿1⍉2‿2⥊0 ✗ a result of rank 1 has no axis 1`));

describe('Select and Pick', () =>
  examples(`
    ⟨1⊏"abc", 2‿¯3⊏"abc", ⊏["ab","cd"]⟩ → ⟨<'b', "ca", "ab"⟩
    ⟨<1,1‿0‿1⟩⊏["ab","cd"] → "dcd"
    ⟨⊑5, ⊑["ab"], ¯1⊑"abc", 1‿0⊑["ab","cd"], ⟨⟩⊑7⟩ → 5‿'a'‿'c'‿'c'‿7
    ⟨⟨0⟩,⟨⟨1⟩⟩⟩⊑"ab" → ⟨'a',"b"⟩
    3⊏"abc" ✗ ⊏: the index 3 is out of range for the length 3
    ⟨0.5⟩⊏"abc" ✗ must consist of integers
    ((1e3⥊0)∾¯1001)⊏↕1e3 ✗ the index ¯1001 is out of range
    ⟨⟨⟩,⟨2⟩⟩⊏2‿2⥊0 ✗ the index 2 is out of range
    ⟨0,⟨0⟩⟩⊏2‿2⥊0 ✗ only numbers or only arrays
    ⊏"" ✗ no first cell
    ⊑"" ✗ no first element
    0⊑2‿2⥊0 ✗ an index into the shape 2‿2 must have length 2
    ⟨⟨0⟩,1⟩⊑"ab" ✗ must hold only arrays`));

describe('Replicate and Group', () =>
  examples(`
    ⟨/0‿2‿1, /⁼2‿0‿2, 1‿0‿1/"abc", 2/"ab", ⟨⟩/"ab"⟩ → ⟨1‿1‿2, 1‿0‿2, "ac", "aabb", "ab"⟩
    ⟨2,0‿1⟩/["ab","cd"] → 4‿1⥊"bbdd"
    1‿¯1‿1⊔"abc" → ""‿"ac"
    0‿0‿3⊔"ab" → "ab"‿""‿""
    [0‿1,1‿0]⊔["ab","cd"] → "ad"‿"bc"
    ⟨0‿0,1‿0⟩⊔["ab","cd"] → [⟨2‿1⥊"bd", 2‿1⥊"ac"⟩]
    ⟨⊔1‿0‿1, ⊔⟨0‿0⟩⟩ → ⟨⟨⟨1⟩,0‿2⟩, ⟨⟨⟨0⟩,⟨1⟩⟩⟩⟩
    1↑⊑1↑⟨¯1⟩⊔"a" → " "
    /1‿¯1 ✗ /: the argument must consist of natural numbers
    1‿1/"abc" ✗ the counts for an axis of length 3
    0‿¯2⊔"ab" ✗ must be ¯1 or more
    ⟨0⟩⊔"abc" ✗ do not fit the shape ⟨3⟩`));

describe('absurd sizes', () =>
  examples(`
    ⌽↕1e12 ✗ ut of memory
    ⌽1e6‿1e6⥊0‿1 ✗ ut of memory
    ⌽↕1e5‿1e4 ✗ ut of memory
    ⌽↕4e4‿4e4 ✗ ut of memory
    ⌽1e15/"a" ✗ ut of memory
    ⌽(40⥊2e9)/↕40 ✗ ut of memory
    ⌽⟨1e15⟩/⟨<1⟩ ✗ ut of memory
    ⌽1e12↑"a" ✗ ut of memory
    ⌽1e6‿1e6↑1 ✗ ut of memory
    ⌽5e5↕↕1e6 ✗ ut of memory
    ⌽⟨1e12⟩⊔"" ✗ ut of memory
    ⌽⊔⟨⟨1e5⟩,⟨1e5⟩⟩ ✗ ut of memory
    ⌽/⁼⟨1e12⟩ ✗ ut of memory
    ⌽∾1e5⥊<1e5⥊0 ✗ ut of memory
    ⌽>1e5⥊<1e5⥊<"a" ✗ ut of memory
    ⌽↑1e5⥊<"a" ✗ ut of memory
    ⌽(2⥊<1e5⥊0)⊏≍≍1 ✗ ut of memory
    ⌽⍋1e15‿0⥊0 ✗ ut of memory
    ⌽⊐1e15‿0⥊0 ✗ ut of memory`));
