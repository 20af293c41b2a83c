// Display against CBQN, on random values that are built both here and as BQN source.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromValues } from '../../../runtime/arrays/elements.ts';
import { boxed } from '../../../runtime/arrays/make.ts';
import { sizeOf } from '../../../runtime/arrays/shapes.ts';
import { modifier1, modifier2, modify, primitive, train2, train3 } from '../../../runtime/values/functions.ts';
import { format, repr } from '../../../runtime/display/index.ts';

const unused = () => 0;
const number = fc
  .oneof(
    fc.integer({ min: -200, max: 2000 }),
    fc.integer({ min: -2000, max: 2000 }).map((n) => n / 8),
    fc.tuple(fc.constantFrom(1, 1.5, -2.25), fc.constantFrom(-5, -4, 14, 15, 30)).map(([m, e]) => Number(`${m}e${e}`)),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  )
  // CBQN's literals are not always the nearest double, and its •ParseFloat is.
  .map((value) => ({ value, source: `(•ParseFloat "${value}")` }));
const special = fc.constantFrom(
  { value: NaN, source: '(0÷0)' },
  { value: Infinity, source: '∞' },
  { value: -Infinity, source: '¯∞' },
);
const char = fc
  .constantFrom(...'abc "\'\0\n\t\x7f\x80é⟨⟩𝕩.e')
  .map((value) => ({ value, source: `(@+${value.codePointAt(0)})` }));
const shape = fc.oneof(
  fc.tuple(fc.nat(4)),
  fc.array(fc.constantFrom(0, 1, 1, 2, 2, 2, 3, 3), { maxLength: 3 }),
  fc.array(fc.constantFrom(1, 1, 2), { minLength: 3, maxLength: 7 }),
);
const arrayOf = (element) =>
  fc.tuple(shape, fc.boolean()).chain(([shape, keepBoxed]) =>
    fc.array(element, { minLength: sizeOf(shape), maxLength: sizeOf(shape) }).map((parts) => ({
      value: (keepBoxed ? boxed : fromValues)(
        shape,
        parts.map((part) => part.value),
      ),
      source: `(⟨${shape}⟩⥊⟨${parts.map((part) => part.source)}⟩)`,
    })),
  );
const glyph = fc.constantFrom(...'+-×').map((source) => ({ value: primitive(source, unused, unused), source }));
const compound = (part) =>
  fc.tuple(part, part, part, fc.nat(3)).map(([f, g, h, form]) => {
    const [F, G, H] = [f, g, h].map(({ source }) => source);
    const build = (body) => `(⊑⟨{f‿g‿h←⟨${F},${G},${H}⟩⋄${body}}⟩)`;
    return [
      { value: train2(f.value, g.value), source: build('F G') },
      { value: train3(f.value, g.value, h.value), source: build('F G H') },
      { value: modify(modifier1(unused, '¨'), f.value), source: build('F¨') },
      { value: modify(modifier2(unused, '∘'), f.value, g.value), source: build('F∘G') },
    ][form];
  });
const simple = fc.oneof(number, special, char, glyph, arrayOf(fc.oneof(number, number, special)), arrayOf(char));
const operation = compound(fc.oneof(simple, compound(fc.oneof(glyph, compound(glyph)))));
const value = fc.oneof(simple, operation, arrayOf(simple), arrayOf(fc.oneof(simple, operation, arrayOf(simple))));

test.skipIf(!process.env.CBQN)('•Fmt and •Repr agree with CBQN (needs CBQN)', () => {
  const samples = fc.sample(value, { seed: 1, numRuns: Number(process.env.RUNS ?? 1000) });
  const folder = mkdtempSync(join(tmpdir(), 'bqn2js-'));
  const file = join(folder, 'display.bqn');
  const lines = samples.map(({ source }) => `Print ⊑⟨${source}⟩`);
  writeFileSync(file, ['Print←{•Out (•Fmt𝕩)∾"§"∾(•Repr𝕩)∾"¶"}', ...lines].join('\n'));
  const printed = execFileSync(process.env.CBQN, [file], { encoding: 'utf8', maxBuffer: 1 << 28 }).split('¶\n');
  rmSync(folder, { recursive: true });
  samples.forEach(({ value, source }, i) => expect(`${format(value)}§${repr(value)}`, source).toBe(printed[i]));
});
