// A build step: assembles the primitives' WebAssembly SIMD kernels, which runtime/primitives/vector/ drives.
// Each kernel takes a count of elements, works in whole vectors past it, and finds its data where layout.ts says.
import { writeFileSync } from 'node:fs';
import { compile } from 'watr';
import { INPUT, MASK, OUTPUT, TABLE } from '../../runtime/primitives/vector/layout.ts';

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

const int = (value: number): string => `(i32.const ${value})`;
const get = (name: string): string => `(local.get $${name})`;
const set = (name: string, value: string): string => `(local.set $${name} ${value})`;
const add = (name: string, amount: string): string => set(name, `(i32.add ${get(name)} ${amount})`);
const times = (value: string, factor: number): string => `(i32.shl ${value} ${int(Math.log2(factor))})`;
const load = (offset: number, address: string): string => `(v128.load offset=${offset} ${address})`;
const store = (offset: number, address: string, value: string): string =>
  `(v128.store offset=${offset} ${address} ${value})`;
const shuffle = (lanes: number[], a: string, b: string): string => `(i8x16.shuffle ${lanes.join(' ')} ${a} ${b})`;

/** Runs `body` for `counter` from 0 in steps of `step` while it is below `limit`, and at least once. */
const loop = (counter: string, step: number, limit: string, body: string): string =>
  `${set(counter, int(0))} (loop $${counter}
    ${body} ${add(counter, int(step))} (br_if $${counter} (i32.lt_u ${get(counter)} ${get(limit)})))`;

/** A kernel of `$n`, `$k` and two steps, which returns `$result`. */
const kernel = (name: string, body: string): string =>
  `(func (export "${name}") (param $n i32) (param $k i32) (param $inputStep i32) (param $outputStep i32) (result i32)
    (local $i i32) (local $j i32) (local $at i32) (local $bits i32) (local $part i32) (local $result i32)
    (local $a v128) (local $b v128) ${upTo(32)
      .map((v) => `(local $v${v} v128)`)
      .join(' ')}
    ${body} ${get('result')})`;

/** Leaves four partial sums of the mask in OUTPUT. */
const count = kernel(
  'count',
  loop(
    'i',
    64,
    'n',
    set(
      'a',
      `(i32x4.add ${get('a')} (i32x4.extadd_pairwise_i16x8_u (i16x8.extadd_pairwise_i8x16_u
    ${upTo(4)
      .map((v) => load(INPUT + 16 * v, get('i')))
      .reduce((a, b) => `(i8x16.add ${a} ${b})`)})))`,
    ),
  ) + store(OUTPUT, int(0), get('a')),
);

/** Lowers the vector at OUTPUT to the least in `$n` bytes of input, lane by lane, and raises the next to the greatest. */
function extent(width: number): string {
  const [lanes, sign] = width === 1 ? ['i8x16', 'u'] : ['i32x4', 's'];
  const step = (v: number): string => `${set('v0', load(INPUT + 16 * v, get('i')))}
    ${set('a', `(${lanes}.min_${sign} ${get('a')} ${get('v0')})`)} ${set('b', `(${lanes}.max_${sign} ${get('b')} ${get('v0')})`)}`;
  return kernel(
    `extent${width}`,
    `${set('a', load(OUTPUT, int(0)))} ${set('b', load(OUTPUT + 16, int(0)))}
    ${loop('i', 64, 'n', upTo(4).map(step).join(''))}
    ${store(OUTPUT, int(0), get('a'))} ${store(OUTPUT + 16, int(0), get('b'))}`,
  );
}

/** `$n` bytes' worth of the integers from `$k` up. */
const range = kernel(
  'range',
  `${set('a', `(i32x4.add (i32x4.splat ${get('k')}) (v128.const i32x4 0 1 2 3))`)} ${set('b', `(i32x4.splat ${int(4)})`)}
  ${loop(
    'i',
    64,
    'n',
    upTo(4)
      .map((v) => store(OUTPUT + 16 * v, get('i'), get('a')) + set('a', `(i32x4.add ${get('a')} ${get('b')})`))
      .join(''),
  )}`,
);

/** Where in `$n` bytes of input the element at the TABLE first is. If it is not there, the answer is `$n` or more. */
function seek(width: number): string {
  const equal = (v: number): string =>
    `(${{ 1: 'i8x16', 4: 'i32x4', 8: 'f64x2' }[width]}.eq ${get('a')} ${load(INPUT + 16 * v, get('i'))})`;
  const test = `(if (v128.any_true (v128.or ${equal(0)} ${equal(1)})) (then (return (i32.add ${get('i')}
    (i32.ctz (i32.or (i8x16.bitmask ${equal(0)}) (i32.shl (i8x16.bitmask ${equal(1)}) ${int(16)})))))))`;
  return kernel(
    `seek${width}`,
    `${set('a', `(v128.load${8 * width}_splat ${int(TABLE)})`)} ${loop('i', 32, 'n', test)} ${set('result', get('n'))}`,
  );
}

/** Marks where the `$k` bytes in the TABLE begin. */
const find = kernel(
  'find',
  loop(
    'i',
    64,
    'n',
    `${upTo(4)
      .map((v) => set(`v${v}`, `(i8x16.splat ${int(1)})`))
      .join('')}
    ${loop(
      'j',
      1,
      'k',
      `${set('a', `(v128.load8_splat offset=${TABLE} ${get('j')})`)} ${set('at', `(i32.add ${get('i')} ${get('j')})`)}
      ${upTo(4)
        .map((v) =>
          set(`v${v}`, `(v128.and ${get(`v${v}`)} (i8x16.eq ${get('a')} ${load(INPUT + 16 * v, get('at'))}))`),
        )
        .join('')}`,
    )}
    ${upTo(4)
      .map((v) => store(OUTPUT + 16 * v, get('i'), get(`v${v}`)))
      .join('')}`,
  ),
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

/** Reverses the elements in each of `$k` rows of `$n` bytes. Each row overwrites what the last one made past its end. */
function reverse(width: number): string {
  const lanes = upTo(16).map((byte) => byte ^ (16 - width));
  const vector = `${set('a', load(INPUT - 16, `(i32.sub (i32.add ${get('at')} ${get('n')}) ${get('i')})`))}
    ${store(OUTPUT, `(i32.add ${get('at')} ${get('i')})`, shuffle(lanes, get('a'), get('a')))}`;
  return kernel(`reverse${width}`, loop('j', 1, 'k', `${loop('i', 16, 'n', vector)} ${add('at', get('n'))}`));
}

/** For the input bytes from `$k` up to `$k + 16`, flips the output's bits by their entries in the TABLE. */
const translate = kernel(
  'translate',
  `${set('a', load(TABLE, get('k')))} ${set('b', `(i8x16.splat ${get('k')})`)}
  ${loop(
    'i',
    32,
    'n',
    [0, 16]
      .map((at) =>
        store(
          OUTPUT + at,
          get('i'),
          `(v128.xor ${load(OUTPUT + at, get('i'))}
    (i8x16.swizzle ${get('a')} (i8x16.sub ${load(INPUT + at, get('i'))} ${get('b')})))`,
        ),
      )
      .join(''),
  )}`,
);

/** Transposes `$n` rows of `$k` elements, both at least a vector's worth. The steps are the bytes between rows. */
function transpose(width: number): string {
  const side = 16 / width;
  // The last square along each axis overlaps the one before it.
  const clamped = (index: string, limit: string): string => {
    const last = `(i32.sub ${get(limit)} ${int(side)})`;
    return `(select ${get(index)} ${last} (i32.lt_u ${get(index)} ${last}))`;
  };
  const [row, column] = [clamped('i', 'n'), clamped('j', 'k')];
  const corner = (major: string, step: string, minor: string): string =>
    set('at', `(i32.add (i32.mul ${major} ${get(step)}) ${times(minor, width)})`);
  const vector = (round: number, row: number): string => `v${(round % 2) * 16 + row}`;
  // Each round interleaves every row with the one half a square below it.
  const rounds = Math.log2(side);
  const interleave = (round: number, row: number): string => {
    const lanes = upTo(16).map((byte) => {
      const lane = Math.floor(byte / width);
      return (row % 2) * 8 + (lane >> 1) * width + (byte % width) + (lane % 2) * 16;
    });
    return set(
      vector(round + 1, row),
      shuffle(lanes, get(vector(round, row >> 1)), get(vector(round, (row >> 1) + side / 2))),
    );
  };
  const square = [
    corner(row, 'inputStep', column),
    ...upTo(side).map((v) => set(vector(0, v), load(INPUT, get('at'))) + add('at', get('inputStep'))),
    ...upTo(rounds).flatMap((round) => upTo(side).map((v) => interleave(round, v))),
    corner(column, 'outputStep', row),
    ...upTo(side).map((v) => store(OUTPUT, get('at'), get(vector(rounds, v))) + add('at', get('outputStep'))),
  ];
  return kernel(`transpose${width}`, loop('i', side, 'n', loop('j', side, 'k', square.join(''))));
}

/** A field of the TABLE's entry at `$j`. */
const field = (offset: number): string => `(i32.load offset=${TABLE + offset} ${get('j')})`;

/**
 * `$n` times, makes a vector by each entry in `$k` bytes of the TABLE: a shuffle, then the offsets of its input and
 * its output. Each vector overwrites the unwanted end of the one before.
 */
const shuffleVectors = kernel(
  'shuffle',
  loop(
    'i',
    1,
    'n',
    `${loop(
      'j',
      32,
      'k',
      store(
        OUTPUT,
        `(i32.add ${get('result')} ${field(20)})`,
        `(i8x16.swizzle ${load(INPUT, `(i32.add ${get('at')} ${field(16)})`)} ${load(TABLE, get('j'))})`,
      ),
    )}
    ${add('at', get('inputStep'))} ${add('result', get('outputStep'))}`,
  ),
);

const widths = [1, 4, 8];

/** A module for each family, so that a program carries only those that it uses. */
const modules = {
  counting: [count],
  measuring: [1, 4].map(extent),
  ranging: [range],
  finding: [find, ...widths.map(seek)],
  filtering: [where, ...widths.map(filter)],
  reversing: widths.map(reverse),
  shuffling: [shuffleVectors],
  translating: [translate],
  transposing: widths.map(transpose),
};

const declarations = Object.entries(modules).map(([name, kernels]) => {
  const binary = compile(`(module (import "e" "m" (memory 1)) ${kernels.join('\n')})`);
  return `export const ${name}: Module = { base64: '${Buffer.from(binary).toString('base64')}' };\n`;
});

writeFileSync(
  new URL('../../runtime/primitives/kernels.generated.ts', import.meta.url),
  `// Generated by compiler/generate/kernels.ts.\nimport type { Module } from './vector/layout.ts';\n\n${declarations.join('')}`,
);
