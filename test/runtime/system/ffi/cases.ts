// Calls of library.c, after the prelude in library.ts: each with its value, or with a part of its error's message.

export type Case = readonly [source: string, outcome: string];

const RANGES: Record<string, [least: string, most: string]> = {
  i8: ['¯128', '127'],
  i16: ['¯32768', '32767'],
  i32: ['¯2147483648', '2147483647'],
  i64: ['¯9007199254740991', '9007199254740991'],
  u8: ['0', '255'],
  u16: ['0', '65535'],
  u32: ['0', '4294967295'],
  u64: ['0', '9007199254740991'],
};
const NUMBERS = [...Object.keys(RANGES), 'f32', 'f64'];

const PADDED = '{i8,f64,i16}';
const BOX = '{[2]{f32,f32},[3]u8,i64}';
/** The bits of signalling and quiet NaNs, and of ¯0. */
const DOUBLES = '⟨1‿2146435072, 5‿¯1, 7‿2147483647, 0‿¯2147483648⟩';
const FLOATS = '2139095041‿¯1‿2147483647‿¯2147483648';
const MANY = 'i8 f64 i16 f32 i32 f64 i64 f64 u8 f64 u16 f64 u32 f64 u64 f64 i8 f32';
/** Pairs of bytes and a 16-bit integer, over the bytes 0 to 99. */
const RECORDS = 'v←Alloc"" ⋄ (v.Cast"[100]u8").Write ↕100 ⋄ p←v.Cast"{[2]i8,i16}"';

/** CBQN has no lists of these. */
const WIDE = ['i64', 'u64'];

const listsOf = (type: string): Case[] => {
  const [least, most] = RANGES[type] ?? ['¯0.5', '1.5'];
  return [
    [`{"f64 sum_${type} *${type} i32"_c 𝕩‿(≠𝕩)}¨ ⟨⟨⟩, 1‿2‿3, 1000⥊0‿1, 1000⥊↕100⟩`, '0‿6‿500‿49500'],
    [`"& count_${type} &${type} i32"_c ⟨100⥊1‿0, 100⟩`, '(↕100)+100⥊1‿0'],
    [`"& count_${type} &${type} i32"_c ⟨${least}‿(${most}-1), 2⟩`, `${least}‿${most}`],
  ];
};

export const values: Case[] = [
  ...Object.entries(RANGES).map(([type, ends]): Case => [
    `"${type} same_${type} >${type}"_c¨ ${ends.join('‿')}`,
    ends.join('‿'),
  ]),
  ...NUMBERS.filter((type) => !WIDE.includes(type)).flatMap(listsOf),
  ...NUMBERS.map((type): Case => [`p←Alloc"${type}" ⋄ 2 p.Write 7 ⋄ p.Write 5 ⋄ p.Read¨↕3`, '5‿0‿7']),
  ['"f32 same_f32 >f32"_c¨ 0.1‿1e300‿¯2.5', '0.10000000149011612‿∞‿¯2.5'],
  ['"f64 same_f64 >f64"_c¨ 0.1‿¯∞‿1e300‿(0÷0)', '0.1‿¯∞‿1e300‿(0÷0)'],
  [`"f64 many ${MANY}"_c 1+↕18`, '+´×˜1+↕18'],
  ['"i32 größe"_c ⟨⟩', '42'],
  ['"i32 abs >i32"_libc ¯7', '7'],
  [`"i32 snprintf &u8:c8 u64 *u8:c8 f64 i32"_libc ⟨7⥊'.', 7, "%g %d"∾@, 2.5, 17⟩`, '⟨6, "2.5 17"∾@⟩'],

  // Where arguments come from, and what the result is.
  ['"void reset"_c ⟨⟩', '@'],
  ['"void reset"_c ⟨⟩ ⋄ T←"i32 tick"_c ⋄ T⟨⟩ ⋄ T⟨⟩ ⋄ {𝕊:T⟨⟩}¨↕2', '3‿4'],
  ['"i32 digits i8 u16 i32"_c 1‿2‿3', '123'],
  ['⟨⟩ "i32 digits i8 𝕩u16 i32"_c 1‿2‿3', '123'],
  ['⟨2⟩ "i32 digits i8 𝕨u16 i32"_c 1‿3', '123'],
  ['1‿3 "i32 digits 𝕨i8 >u16 𝕨i32"_c 2', '123'],
  ['3 "i32 digits i8 u16 >𝕨i32"_c 1‿2', '123'],
  ['1 "i32 digits 𝕨>i8 u16 i32"_c 2‿3', '123'],
  ['1‿2‿3 "i32 digits 𝕨i8 𝕨u16 𝕨i32"_c ⟨⟩', '123'],
  ['"i32 divide i32 i32 &i32 &f64"_c ⟨7, 2, ⟨0⟩, ⟨0⟩⟩', '⟨1, ⟨3⟩, ⟨3.5⟩⟩'],
  ['"void divide i32 i32 &i32 &f64"_c ⟨7, 2, ⟨0⟩, ⟨0⟩⟩', '⟨⟨3⟩, ⟨3.5⟩⟩'],
  ['⟨⟨0⟩⟩ "i32 divide i32 i32 &i32 𝕨&f64"_c ⟨7, 2, ⟨0⟩⟩', '⟨1, ⟨3⟩, ⟨3.5⟩⟩'],
  ['"void count_i8 &i8 i32"_c ⟨5‿5, 2⟩', '⟨5‿6⟩'],
  ['"& count_i8 &i8 i32"_c ⟨2‿2⥊5, 4⟩', '2‿2⥊5‿6‿7‿8'],
  ['a←1e5+↕500 ⋄ b←"& count_i32 &i32 i32"_c a‿500 ⋄ a‿b-1e5', '⟨↕500, 2×↕500⟩'],
  ['"u8 is_null >*i32"_c ⟨⟩', '0'],

  // Arrays and structs.
  ['"f64 sum_i16 [3]i16 i32"_c ⟨1‿2‿300, 3⟩', '303'],
  ['"f64 sum_i16 *[2]i16 i32"_c ⟨⟨1‿2, 3‿4⟩, 4⟩', '10'],
  ['"{f32,f32} flip >{f32,f32}"_c 1.5‿2', '2‿1.5'],
  ['"{[2]f32} flip >{[2]f32}"_c ⟨1.5‿2⟩', '⟨2‿1.5⟩'],
  ['"{i32,f32} rescale >{i32,f32}"_c 3‿0.5', '4‿1.5'],
  [`"${PADDED} bump >${PADDED}"_c ¯5‿0.25‿300`, '¯4‿0.5‿299'],
  [`"${BOX} turn >${BOX}"_c ⟨⟨1‿2, 3‿4⟩, 0‿9‿255, 2⋆40⟩`, '⟨⟨3‿4, 1‿2⟩, 255‿9‿0, -2⋆40⟩'],
  [`"& bump_all &${PADDED} i32"_c ⟨⟨1‿2‿3, 4‿5‿6⟩, 2⟩`, '⟨2‿4‿2, 5‿10‿5⟩'],
  ['"f64 sum_slice >{*i32,i32}"_c ⟨1‿2‿3, 3⟩', '6'],
  ['p‿n←"{*i32,i32} rest >{*i32,i32}"_c ⟨"*i32 get_primes"_c ⟨⟩, 5⟩ ⋄ p.Read¨↕n', '3‿5‿7‿11'],

  // Conversions.
  ['"u64:i32 same_u64 >u64:i8"_c 8⥊¯1', '¯1‿¯1'],
  ['"u64:c8 same_u64 >u64:c16"_c "abcd"', '⥊"abcd"≍˘@'],
  ['"u32:c32 same_u32 >u32"_c 120169', '"𝕩"'],
  ['"u16:c8 same_u16 >u16:c8"_c "éÿ"', '"éÿ"'],
  ['"u8:u1 same_u8 >u8"_c 6', '8↑0‿1‿1'],
  ['"i16 same_i16 >i16:u1"_c 16↑1‿0‿1', '5'],
  ['"f64:i32 same_f64 >f64"_c 1', '0‿1072693248'],
  ['"u64:f64 same_u64 >u64:i32"_c 0‿1072693248', '⟨1⟩'],
  ['"u64 strlen >*u8:c8"_libc "hello"∾@', '5'],
  ['"f64 sum_i64 *i64:i32 i32"_c ⟨1‿0‿0‿1, 2⟩', '1+2⋆32'],
  ['"& count_u8 &u8:c8 i32"_c ⟨"aaa", 3⟩', '"abc"'],
  ['"& count_u8 &u8:i16 i32"_c ⟨⟨0⟩, 2⟩', '⟨256⟩'],
  ['"& count_u8 &u8:u1 i32"_c ⟨800⥊0, 100⟩', '⥊2|⌊(↕100)÷⌜2⋆↕8'],
  ['"{u32:c8,u64:i32} relabel >{u32:c8,u64:i32}"_c ⟨"abcd", 0‿1⟩', '⟨"dcba", ¯1‿¯2⟩'],
  ['"*:i32 null"_c ⟨⟩', '0‿0'],
  ['"u64 strlen >*:i8"_libc "*:i8 greeting"_c ⟨⟩', '5'],
  ['"u64 strlen >*:i8"_libc "* greeting"_c ⟨⟩', '5'],
  ['"u64 total_length **:i32 i32"_c ⟨∾˜"*:i32 greeting"_c ⟨⟩, 2⟩', '10'],
  ['"f64 sum_i32 *:i32 i32"_c ⟨"& find_primes >&*:i32"_c 0‿0, 5⟩', '28'],

  // Pointer objects.
  ['p←"*u8 greeting"_c ⟨⟩ ⋄ @+p.Read¨↕5', '"hello"'],
  ['p←"*i32 get_primes"_c ⟨⟩ ⋄ q←p.Add 3 ⋄ ⟨q.Read ¯1, (q.Sub 2).Read 0, q.Sub p, p.Sub q⟩', '5‿3‿3‿¯3'],
  ['p←Alloc"i32" ⋄ ⟨p⟩≡"void count_i32 &i32 i32"_c p‿3', '1'],
  ['p←Alloc"" ⋄ "void count_i32 &i32 i32"_c p‿3 ⋄ (p.Cast"[3]i32").Read 0', '0‿1‿2'],
  ['"f64 sum_i32 [5]i32 i32"_c ⟨"*i32 get_primes"_c ⟨⟩, 5⟩', '28'],
  ['"u8 is_null >*{*,*u8}"_c Alloc"{*f64,*}"', '0'],
  ['"u64 strlen >*u8:c8"_libc Alloc"u8"', '0'],
  ['"u8 is_null >*"_c "*i8 null"_c ⟨⟩', '1'],
  [`${RECORDS} ⋄ ⟨p.Read 0, (p.Field 0).Read 3, (p.Cast"[2]i8").Read 3⟩`, '⟨⟨0‿1, 770⟩, 12‿13, 6‿7⟩'],
  [`${RECORDS} ⋄ ((p.Field 0).Field 1).Read¨↕5`, '1‿5‿9‿13‿17'],
  [`${RECORDS} ⋄ ((p.Add 4).Field 1).Sub p.Field 1`, '4'],
  [`p←Alloc"${PADDED}" ⋄ 1 p.Write 1‿2‿3 ⋄ "void bump_all * i32"_c p‿2 ⋄ p.Read¨↕2`, '⟨1‿0‿¯1, 2‿4‿2⟩'],
  ['p←Alloc"{u8,[2]{i8,i16}}" ⋄ p.Write ⟨1, ⟨2‿3, 4‿5⟩⟩ ⋄ ⟨p.Read 0, (p.Cast"i16").Read 4⟩', '⟨⟨1, ⟨2‿3, 4‿5⟩⟩, 5⟩'],
  ['p←Alloc"*i32" ⋄ 1 p.Write "*i32 get_primes"_c ⟨⟩ ⋄ (p.Read 1).Read 4', '11'],
  ['p←Alloc"u16:c8" ⋄ p.Write "ab" ⋄ ⟨p.Read 0, (p.Cast"u8").Read 1⟩', '⟨"ab", 98⟩'],
  ['p←Alloc"i8" ⋄ ⟨p.Write 1, •Fmt p, •Fmt ⊑⟨p.Add⟩⟩', '⟨1, "{read‿write‿cast‿add‿sub‿field⇐}", "(pointer).Add"⟩'],
];

/** Forms that not every release of CBQN has, and what it leaves open. */
export const furtherValues: Case[] = [
  ...WIDE.flatMap(listsOf),
  ['"i32 divide i32 i32 ⥊i32 ⥊f64"_c 7‿2‿1‿2', '⟨1, ⟨3⟩, 3.5‿0⟩'],
  ['"& divide i32 i32 ⥊·i32 &f64"_c ⟨7, 2, 1, ⟨0⟩⟩', '⟨3.5⟩'],
  ['"i32 divide i32 i32 &·i32 ⥊·f64"_c ⟨7, 2, ⟨0⟩, 1⟩', '1'],
  ['"& count_u16 ⥊u16:i8 i32"_c 3‿3', '0‿0‿1‿0‿2‿0'],
  ['"& count_i8 ⥊i8 i32"_c 0‿0', '⟨⟩'],
  [`"& bump_all ⥊${PADDED} i32"_c 2‿1`, '⟨1‿0‿¯1, 0‿0‿0⟩'],
  ['(⊑"& find_primes >⥊*i32"_c 1).Read 2', '5'],
  ['(⊑"& find_primes >&*i32"_c ⟨Alloc"i32"⟩).Read 2', '5'],
  ['p←Alloc"i8" ⋄ p≡"& count_i8 & i32"_c p‿2', '1'],
  ['"f64 sum_slices *{*i32,i32} i32"_c ⟨⟨⟨1‿2, 2⟩, ⟨↕100, 100⟩⟩, 2⟩', '4953'],
  ['"u64 total_length **u8:c8 i32"_c ⟨"one"‿"three"∾¨@, 2⟩', '8'],
  ['("*u8:c8 greeting"_c ⟨⟩).Read 1', '"e"'],
  ['"u64 strlen >[3]u8:c8"_libc "ab"∾@', '2'],
  ['"{[4]u8:c8,u64:u32} relabel >{[4]u8:c8,u64:u16}"_c ⟨"abcd", 4⥊0⟩', '⟨"dcba", 2⥊4294967295⟩'],
  ['p←Alloc"{u8,[4]u8:i32}" ⋄ p.Write ⟨1, ⟨¯2⟩⟩ ⋄ ⟨p.Read 0, (p.Cast"u8").Read 1⟩', '⟨⟨1, ⟨¯2⟩⟩, 254⟩'],
  [`"f64:i32 same_f64 >f64:i32"_c¨ ${DOUBLES}`, DOUBLES],
  [`"f32:i32 same_f32 >f32:i32"_c¨ ⋈¨${FLOATS}`, `⋈¨${FLOATS}`],
  [`{64‿32•bit._cast "u64:f64 same_u64 >u64:i32"_c 𝕩}¨ ${DOUBLES}`, DOUBLES],
  [`{"u64:i32 same_u64 >u64:f64"_c 32‿64•bit._cast 𝕩}¨ ${DOUBLES}`, DOUBLES],
  [`{"{f32:i32,f32:i32} flip >{f32:i32,f32:i32}"_c ⟨⋈𝕩,⟨1⟩⟩}¨ ${FLOATS}`, `{⟨⟨1⟩,⋈𝕩⟩}¨ ${FLOATS}`],
  [`⊑"{[2]f32:i32} flip >{[2]f32:i32}"_c ⋈2↑${FLOATS}`, `⌽2↑${FLOATS}`],
  [
    `"f64 many ${MANY.replace(/f64 i8 f32$/, 'f64:i32 i8 f32:i32')}"_c (1+↕15)∾⟨0‿1076887552, 17, ⟨1099956224⟩⟩`,
    '+´×˜1+↕18',
  ],
  // The last two arguments are on the stack.
  [`"f64:i32 last_of_ten${' f64:i32'.repeat(10)}"_c ¯10↑(10⥊<0‿0)∾1↑${DOUBLES}`, `⊑${DOUBLES}`],
  ['"u32:f32 same_u32 >u32:u8"_c 0‿0‿192‿63', '⟨1.5⟩'],
  ['"u1 invert >u1"_c¨ 0‿1', '1‿0'],
  ['"usize strlen >*u1"_libc 1‿1‿0', '2'],
  ['"isize labs >isize"_libc ¯3', '3'],
  ['⟨"f64 reciprocal >f64"_c 0×¯1, "f64 first_reciprocal >*f64"_c ¯0.5×100⥊0⟩', '∞‿∞'],
  // C writes through a pointer that is declared constant.
  ['l←⟨1e5+↕500, 1e5+↕3⟩ ⋄ {"void count_i32 *i32 i32"_c 𝕩‿3}¨l ⋄ l-1e5', '⟨↕500, ↕3⟩'],
  ['l←0.5+↕500 ⋄ "void count_f64 *f64 i32"_c l‿500 ⋄ l', '0.5+↕500'],
];

export const errors: Case[] = [
  ...Object.entries(RANGES).flatMap(([type, [least, most]]): Case[] => {
    const message = `argument 1: expected an integer from ${least} to ${most} for ${type}, but got the number`;
    return [`${least}-1`, `${most}+1`].flatMap((number): Case[] => [
      [`"${type} same_${type} >${type}"_c ${number}`, message],
      [`"f64 sum_${type} *${type} i32"_c ⟨(${number})∾↕100, 0⟩`, message],
    ]);
  }),
  ['"i32 same_i32 >i32"_c 1.5', '•FFI: same_i32: argument 1: expected an integer'],
  ['"i32 same_i32 >i32"_c 0÷0', 'but got the number NaN'],
  [`"f64 same_f64 >f64"_c 'a'`, 'expected a number for f64, but got the character @+97'],
  ['"f64 sum_i32 *i32 i32"_c ⟨1‿2‿2.5, 3⟩', 'but got the number 2.5 at index 2'],
  ['"f64 sum_f64 *f64 i32"_c ⟨⟨1, ⟨2⟩⟩, 2⟩', 'but got an array of shape ⟨1⟩ at index 1'],
  ['"u64 strlen >*u8"_libc "a"∾@', 'for u8, but got the character @+97 at index 0'],
  ['"u64 strlen >*u8:c8"_libc "aж"∾@', 'expected a character up to @+255 for c8, but got the character @+1078'],
  ['"u64 strlen >*u8:c8"_libc 1‿0', 'for c8, but got the number 1'],
  ['"u8 same_u8 >u8:u1"_c 8⥊2', 'from 0 to 1 for u1'],
  ['"u64 same_u64 >u64:i32"_c 0‿2097152', 'the result: the integer 9007199254740992 is 2⋆53 or more'],
  ['"i64 same_i64 >i64:i32"_c 0‿¯2097152', 'the integer ¯9007199254740992 is 2⋆53 or more'],
  ['"& count_u64 &u64 i32"_c ⟨2⥊¯1+2⋆53, 2⟩', 'argument 1: the integer 9007199254740992'],

  ['"i32 digits i8 u16 i32"_c 1‿2', '•FFI: digits: expected a list of length 3 as 𝕩, but got an array of shape ⟨2⟩'],
  ['"i32 same_i32 i32"_c 1', 'expected a list of length 1 as 𝕩, but got the number 1'],
  ['"i32 tick"_c @', 'expected a list of length 0 as 𝕩'],
  ['⟨1⟩ "i32 same_i32 >i32"_c 1', 'expected a list of length 0 as 𝕨'],
  ['"i32 digits 𝕨i8 u16 i32"_c 2‿3', 'needs a left argument'],
  ['"f64 sum_i16 [3]i16 i32"_c ⟨1‿2, 2⟩', 'expected a list of length 3 for [3]i16'],
  ['"{f32,f32} flip >{f32,f32}"_c 1‿2‿3', 'expected a list of length 2 for {f32,f32}'],
  ['"u64 same_u64 >u64:i32"_c ⟨1⟩', 'expected a list of length 2 for u64:i32'],
  ['"f64 sum_i64 *i64:i32 i32"_c ⟨1‿2‿3, 1⟩', 'a multiple of 2 for i64:i32'],
  ['"u8 is_null >*"_c ⟨1⟩', 'expected a pointer object for *'],
  ['"u8 is_null >*i8"_c 0', 'expected a list or a pointer object for *i8'],
  ['"u8 is_null >*i8"_c {read⇐1}', 'but got a namespace'],
  ['"u8 is_null >*i32"_c Alloc"u32"', 'expected a pointer to i32, but got one to u32'],
  ['"u8 is_null >*{i8,[2]i8}"_c Alloc"{i8,[3]i8}"', 'but got one to {i8,[3]i8}'],

  ['@ •FFI ⟨"i32"⟩', 'expected a list of strings'],
  ['@ •FFI ⟨"i32", 3⟩', 'expected a string'],
  ['1 •FFI "i32"‿"rand"', "expected a library's path or @ on the left"],
  ['"/no/such.so" •FFI "i32"‿"f"', 'cannot load "/no/such.so": '],
  ['"no-such.so" •FFI "i32"‿"f"', 'cannot load "no-such.so" (there is no "'],
  ['"i32 absent"_c ⟨⟩', 'there is no function "absent" in "'],
  ['"i32 no_such_function"_libc ⟨⟩', 'there is no function "no_such_function" in the process'],
  ['"i33 tick"_c ⟨⟩', '•FFI: tick: the result: there is no type i33, at character 1 of the type "i33"'],
  ['"i32 tick >𝕨{i8,int}"_c ⟨⟩', 'argument 1: expected a number, at character 8 of the type ">𝕨{i8,int}"'],
  ['"i32 tick c8"_c ⟨⟩', 'expected a type, at character 1'],
  ['"i32 tick {i8"_c ⟨⟩', 'expected a comma or }, at the end'],
  ['"i32 tick [2i8"_c ⟨⟩', 'expected ]'],
  ['"i32 tick i8}"_c ⟨⟩', 'expected nothing more'],
  ['"i32 tick i8:"_c ⟨⟩', 'expected an element type'],
  ['"i32 tick >>i8"_c 1', 'expected a type'],
  ['"i32 tick i8:i32"_c ⟨⟨1⟩⟩', '8 bits cannot be cut into elements of 32'],
  ['"i32 tick {}"_c ⟨⟨⟩⟩', 'no empty struct'],
  ['"i32 tick [0]i8"_c ⟨⟨⟩⟩', 'no empty array'],
  ['"i32 tick {&i8}"_c ⟨⟨⟨1⟩⟩⟩', 'only a whole argument can be a mutable pointer'],
  ['"&i32 tick"_c ⟨⟩', 'only a whole argument can be a mutable pointer'],
  ['"[2]i32 tick"_c ⟨⟩', 'cannot return the array'],
  ['"& tick"_c ⟨⟩', 'needs one returned pointer, but there are 0'],
  ['"i32 digits >i8 u16 i32"_c 1‿2‿3', 'the only one from 𝕩, but there are 3'],

  ...['Read 0', 'Write 0', 'Add 1', 'Sub 1', 'Field 0'].map((call): Case => [`(Alloc"").${call}`, 'is untyped']),
  ['(Alloc"i8").Read 0.5', '(pointer).Read: expected an integer offset'],
  ['(Alloc"i8").Write 128', '(pointer).Write: expected an integer from ¯128 to 127'],
  ['(Alloc"*i8").Write 1‿2', 'expected a pointer object for *i8'],
  ['(Alloc"i8").Field 0', 'i8 is no struct or array'],
  ['(Alloc"{i8,i8}").Field 2', 'an index below 2'],
  ['(Alloc"[3]i8").Field ¯1', 'a natural number'],
  ['Alloc"i7"', '(pointer).Cast: there is no type i7'],
  ['p←Alloc"i32" ⋄ p.Sub p.Cast"u32"', 'not compatible'],
  ['p←Alloc"i32" ⋄ p.Sub p.Cast""', 'is untyped'],
  ['p←Alloc"[2]i32" ⋄ (p.Field 0).Sub p.Cast"i32"', 'the strides 8 and 4 differ'],
  ['p←Alloc"i32" ⋄ p.Sub ((p.Cast"i8").Add 1).Cast"i32"', 'no multiple of the stride 4'],
];

/** CBQN accepts these, lacks their forms, or crashes. */
export const furtherErrors: Case[] = [
  ['"a tick"_c ⟨⟩', "a is CBQN's own way to pass a BQN value"],
  ['"i32 tick *a"_c ⟨⟨1⟩⟩', "a is CBQN's own"],
  ['"& count_i8 ⥊i8 i32"_c ¯1‿0', 'argument 1: expected a natural number'],
  ['"& count_i8 ⥊i8 i32"_c 1e12‿0', 'Out of memory'],
  ['"& count_i8 ⥊i8:i16 i32"_c 3‿0', 'a count that fills whole elements'],
  ['"i32 tick ⥊"_c ⟨1⟩', 'expected a type, at the end'],
  ['"& count_i8 &·i8 i32"_c ⟨⟨1⟩, 1⟩', 'needs one returned pointer'],
  ['"u1 invert >u1"_c 2', 'from 0 to 1'],
  ['"u32:c32 same_u32 >u32"_c 2⋆31', 'expected a code point'],
  ['("*i32 null"_c ⟨⟩).Read 5000', '(pointer).Read: the pointer is null'],
  ['(("*{i8,i8} null"_c ⟨⟩).Field 1).Write 0', '(pointer).Write: the pointer is null'],
  ['Alloc"[99999999999]i8"', 'a type can have at most'],
  ['"i32 tick {[1000000]i8}"_c ⟨⟩', 'must be passed by pointer'],
  ['@ •FFI "i32"‿"rand"∾65⥊<"i8"', 'at most 64 arguments'],
  ['@ •FFI ⟨"i32", "rand"∾@∾"om"⟩', 'cannot hold the character @'],
  ['("a"∾@) •FFI "i32"‿"rand"', 'cannot hold the character @'],
];
