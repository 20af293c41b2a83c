// A build step: assembles the primitives' WebAssembly SIMD kernels, which runtime/primitives/vector.ts drives.
// Each kernel takes a count of elements, works in whole vectors past it, and finds its data where layout.ts says.
import { writeFileSync } from 'node:fs';
import { compile } from 'watr';
import { INPUT, MASK, OUTPUT, TABLE, TILE } from '../../runtime/primitives/layout.ts';

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

const int = (value: number): string => `(i32.const ${value})`;
const get = (name: string): string => `(local.get $${name})`;
const set = (name: string, value: string): string => `(local.set $${name} ${value})`;
const add = (name: string, amount: string): string => set(name, `(i32.add ${get(name)} ${amount})`);
const times = (value: string, factor: number): string => `(i32.shl ${value} ${int(Math.log2(factor))})`;
const load = (offset: number, address: string): string => `(v128.load offset=${offset} ${address})`;
const store = (offset: number, address: string, value: string): string => `(v128.store offset=${offset} ${address} ${value})`;
const shuffle = (lanes: number[], a: string, b: string): string => `(i8x16.shuffle ${lanes.join(' ')} ${a} ${b})`;

/** Runs `body` for `counter` from 0 in steps of `step` while it is below `limit`, and at least once. */
const loop = (counter: string, step: number, limit: string, body: string): string =>
  `${set(counter, int(0))} (loop $${counter}
    ${body} ${add(counter, int(step))} (br_if $${counter} (i32.lt_u ${get(counter)} ${get(limit)})))`;

/** A kernel of `$n` and `$k`, which returns `$result`. */
const kernel = (name: string, body: string): string =>
  `(func (export "${name}") (param $n i32) (param $k i32) (result i32)
    (local $i i32) (local $j i32) (local $at i32) (local $bits i32) (local $part i32) (local $result i32)
    (local $a v128) (local $b v128) ${upTo(32).map((v) => `(local $v${v} v128)`).join(' ')}
    ${body} ${get('result')})`;

/** Leaves four partial sums of the mask in OUTPUT. */
const count = kernel(
  'count',
  loop('i', 64, 'n', set('a', `(i32x4.add ${get('a')} (i32x4.extadd_pairwise_i16x8_u (i16x8.extadd_pairwise_i8x16_u
    ${upTo(4).map((v) => load(INPUT + 16 * v, get('i'))).reduce((a, b) => `(i8x16.add ${a} ${b})`)})))`)) + store(OUTPUT, int(0), get('a')),
);

/** Lowers the four integers at OUTPUT to the input's least, and raises the next four to its greatest. */
const extent = kernel(
  'extent',
  `${set('a', load(OUTPUT, int(0)))} ${set('b', load(OUTPUT + 16, int(0)))}
  ${loop('i', 16, 'n', upTo(4).map((v) => `${set('v0', load(INPUT + 16 * v, times(get('i'), 4)))}
    ${set('a', `(i32x4.min_s ${get('a')} ${get('v0')})`)} ${set('b', `(i32x4.max_s ${get('b')} ${get('v0')})`)}`).join(''))}
  ${store(OUTPUT, int(0), get('a'))} ${store(OUTPUT + 16, int(0), get('b'))}`,
);

/**
 * Packs the elements that the mask keeps, `step` at a time, and returns their bytes. `keep` makes the vector to store
 * from the TABLE's row for that part of the mask, and the first element's index within the 16 at hand.
 */
function compress(name: string, width: number, keep: (row: string, first: number) => string): string {
  const step = Math.min(8, 16 / width);
  const parts = upTo(16 / step).map(
    (part) => `${set('part', `(i32.and (i32.shr_u ${get('bits')} ${int(part * step)}) ${int(2 ** step - 1)})`)}
      ${store(OUTPUT, get('result'), keep(load(TABLE, times(get('part'), 16)), part * step))}
      ${add('result', times(`(i32.popcnt ${get('part')})`, width))}`,
  );
  const bits = set('bits', `(i8x16.bitmask (i16x8.shl ${load(MASK, get('i'))} ${int(7)}))`);
  return kernel(name, loop('i', 16, 'n', `${bits} ${set('at', times(get('i'), width))} ${parts.join('')}`));
}

const filter = (width: number): string =>
  compress(`filter${width}`, width, (row, first) => `(i8x16.swizzle ${load(INPUT + first * width, get('at'))} ${row})`);

/** The indices, counted from `$k`, of the ones in the mask. A row for 4-byte elements has 4j in the low byte of lane j. */
const where = compress(
  'where',
  4,
  (row, first) => `(i32x4.add (i32x4.shr_u (i32x4.shl ${row} ${int(24)}) ${int(26)})
    (i32x4.splat (i32.add (i32.add ${get('k')} ${get('i')}) ${int(first)})))`,
);

/** Reverses `$n` bytes' worth of elements. The last vector may begin before INPUT. */
const reverse = (width: number): string =>
  kernel(
    `reverse${width}`,
    loop('i', 16, 'n', `${set('a', load(INPUT - 16, `(i32.sub ${get('n')} ${get('i')})`))}
      ${store(OUTPUT, get('i'), shuffle(upTo(16).map((byte) => byte ^ (16 - width)), get('a'), get('a')))}`),
  );

/** For the input bytes from `$k` up to `$k + 16`, flips the output's bits by their entries in the TABLE. */
const translate = kernel(
  'translate',
  `${set('a', load(TABLE, get('k')))} ${set('b', `(i8x16.splat ${get('k')})`)}
  ${loop('i', 32, 'n', [0, 16].map((at) => store(OUTPUT + at, get('i'), `(v128.xor ${load(OUTPUT + at, get('i'))}
    (i8x16.swizzle ${get('a')} (i8x16.sub ${load(INPUT + at, get('i'))} ${get('b')})))`)).join(''))}`,
);

/** Four rounds of interleaving each row with the one eight below transpose 16 rows of 16 bytes. */
const rounds = upTo(4).flatMap((round) =>
  upTo(16).map((row) => {
    const from = (round % 2) * 16;
    const lanes = upTo(16).map((lane) => (row % 2) * 8 + (lane >> 1) + (lane % 2) * 16);
    return set(`v${16 - from + row}`, shuffle(lanes, get(`v${from + (row >> 1)}`), get(`v${from + (row >> 1) + 8}`)));
  }),
);

const corner = (row: string, column: string): string => set('at', `(i32.add (i32.mul ${get(row)} ${int(TILE)}) ${get(column)})`);

/** Transposes `$n` rows of `$k` bytes. Rows are TILE bytes apart in both the input and the output. */
const transpose = kernel(
  'transpose',
  loop('i', 16, 'n', loop('j', 16, 'k', `${corner('i', 'j')}
    ${upTo(16).map((row) => set(`v${row}`, load(INPUT + row * TILE, get('at')))).join('')}
    ${rounds.join('')} ${corner('j', 'i')}
    ${upTo(16).map((row) => store(OUTPUT + row * TILE, get('at'), get(`v${row}`))).join('')}`)),
);

const widths = [1, 4, 8];

/** A module for each family, so that a program carries only those that it uses. */
const modules = {
  counting: [count],
  measuring: [extent],
  filtering: [where, ...widths.map(filter)],
  reversing: widths.map(reverse),
  translating: [translate],
  transposing: [transpose],
};

const declarations = Object.entries(modules).map(([name, kernels]) => {
  const binary = compile(`(module (import "e" "m" (memory 1)) ${kernels.join('\n')})`);
  return `export const ${name}: Module = { base64: '${Buffer.from(binary).toString('base64')}' };\n`;
});

writeFileSync(
  new URL('../../runtime/primitives/kernels.generated.ts', import.meta.url),
  `// Generated by compiler/generate/kernels.ts.\nimport type { Module } from './layout.ts';\n\n${declarations.join('')}`,
);
