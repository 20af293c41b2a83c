// •internal and •listSys.
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { expectError, expectSame, plain, run } from '../../support/bqn.ts';

const FIELDS = '⟨Type, ElType, Squeeze, Variation, Keep, GC⟩ ← •internal ⋄ ';
const NUMBERS = '"Ab"‿"Ai8"‿"Si16"‿"Ai32Inc"‿"Af64"';
const TEXTS = '"Ac8"‿"Ac16"‿"Sc32"';

test.each([
  [
    'Type¨ ⟨1, @, +, ˜, ∘, {a⇐1}, ⟨"a"⟩, ⟨1⟩⟩',
    '"number"‿"character"‿"function"‿"1-modifier"‿"2-modifier"‿"namespace"‿"boxed"‿"plain"',
  ],
  [`Type∘Variation⟜(200⥊0‿1)¨ ${NUMBERS}∾"Ah"‿"Af"`, '"bit"‿"i8"‿"i16"‿"i32"‿"f64"‿"boxed"‿"boxed"'],
  [`Type∘Variation⟜"abc"¨ ${TEXTS}`, '"i8 text"‿"i16 text"‿"i32 text"'],
  [`ElType∘Variation⟜0‿1¨ ${NUMBERS}∾<"Ah"`, '0‿1‿2‿3‿4‿8'],
  [`ElType∘Variation⟜"abc"¨ ${TEXTS}`, '5‿6‿7'],
  ['ElType¨ ⟨1, ¯1, 300, 1e6, 0.5, @, +, ⟨⟩, ""⟩', '0‿1‿2‿3‿4‿5‿8‿0‿5'],
  [`{ElType Squeeze "Af64" Variation 𝕩}¨ 2‿200 ⥊⌜ 1‿¯1‿300‿1e6‿0.5`, '≍˜↕5'],
  ['{ElType Squeeze "Ah" Variation 𝕩}¨ 2‿200 ⥊⌜ @+97‿255‿256‿65535‿65536', '≍˜5‿5‿6‿6‿7'],
  ['Type Squeeze "Ai32" Variation 200⥊↕100', '"i8"'],
  ['⟨Squeeze 3, Keep @, GC@⟩', '⟨3, @, 1⟩'],
  ['a←"Ai32" Variation ↕200 ⋄ b←Keep a ⋄ c←Squeeze a ⋄ a 7⌾⊑↩ ⋄ a+↩1 ⋄ ⊑¨a‿b‿c', '8‿0‿0'],
])('%s is %s', (source, value) => expectSame(FIELDS + source, value));

test.each([
  ['3‿2⥊0‿1', NUMBERS],
  ['500⥊1‿0‿0', NUMBERS],
  ['500⥊"aé"', TEXTS],
  ['<@', TEXTS],
  ['0‿3⥊@', TEXTS],
  ['0↑<"ab"', '⟨⟩'],
  ['<˘100‿2⥊↕7', '⟨⟩'],
  ["⟨1, 'a'⟩", '⟨⟩'],
])('no variation of %s changes it, nor does Squeeze', (array, names) => {
  const same = plain(run(array), true);
  const all = run(`${FIELDS} x←${array} ⋄ v←(${names}∾<"Ah") Variation¨ <x ⋄ v∾Squeeze¨v`);
  for (const variation of (plain(all, true) as { items: unknown[] }).items) expect(variation).toEqual(same);
});

test.each([
  ['"Ai8" Variation ⟨128⟩', 'do not fit in "Ai8"'],
  ['"Ai32" Variation 200⥊0.5', 'do not fit'],
  ['"Ac8" Variation "ж"', 'do not fit'],
  ['"Ac32" Variation 1‿2', 'do not fit'],
  ['"Af64" Variation "a"', 'do not fit'],
  ['"Af64" Variation ⟨⟨1⟩⟩', 'do not fit'],
  ['"i8" Variation ⟨1⟩', '"i8" is not A or S followed by'],
  ['"Ai8" Variation 1', 'expected an array'],
])('%s fails', (source, message) => expectError(FIELDS + source, message));

test.each([
  ['"ffi"‿"internal"‿"listsys"‿"bqn"‿"while"‿"foreign" ∊ •listSys', '1‿1‿1‿1‿1‿0'],
  [`⟨⟨⟩⟩ ≡ ⍷ {•BQN "{𝕊:•"∾𝕩∾"}" ⋄ ⟨⟩}¨ •listSys`, '1'],
  ['r←•ReBQN{system⇐⟨"listSys", "answer"‿42, "Out"⟩} ⋄ R"•listSys"', '"listsys"‿"answer"‿"out"'],
  ['r←•ReBQN{system⇐"safe"} ⋄ "math"‿"ffi"‿"internal"‿"sh" ∊ R"•listSys"', '1‿0‿0‿0'],
])('%s is %s', expectSame);

test('•internal.GC collects what nothing refers to', async () => {
  const weak = new WeakRef({});
  // A weak reference holds its target until the end of the turn.
  await setImmediate();
  run('•internal.GC@');
  expect(weak.deref()).toBeUndefined();
});

test('•listSys does not bring in the compiler', () => {
  expect(compile('•listSys').code).toContain('"ffi"');
  expect(compile('•listSys').code).not.toContain('bqn2js/internal/dynamic');
});

test.each(['"safe"', '"none"', '⟨"bqn", "rebqn"⟩'])('system⇐%s hides •FFI and •internal', (system) => {
  for (const name of ['•FFI', '•internal'])
    expectError(`r←•ReBQN{system⇐${system}} ⋄ R"${name}"`, `Unknown system value ${name}`);
});

test.each([
  ['•BQN""•FFI""', 'Unknown system value •FFI'],
  ['r←•ReBQN{system⇐""all""} ⋄ R""•FFI""', 'Unknown system value •FFI'],
  ['•ReBQN{system⇐⟨""ffi""⟩}', 'no system value •ffi to pass on'],
])('safe code cannot get •FFI back by %s', (code, message) => {
  expectError(`r←•ReBQN{system⇐"safe"} ⋄ R"${code}"`, message);
});
