// A build step: assembles the SIMD kernels of Insert, Scan and matrix products.
// A kernel's name ends in the storages that it reads and writes: 1 for bytes, 2 for 32-bit integers, 3 for doubles.
import { writeFileSync } from 'node:fs';
import { compile } from 'watr';

type Storage = 1 | 2 | 3;
type Operation = 'add' | 'mul' | 'min' | 'max' | 'xor';

const BYTES = { 1: 1, 2: 4, 3: 8 };
const LANES = { 1: 'i8x16', 2: 'i32x4', 3: 'f64x2' };
const SIGNS = { 1: '_u', 2: '_s', 3: '' };

const get = (name: string): string => `(local.get $${name})`;
const set = (name: string, value: string): string => `(local.set $${name} ${value})`;
const int = (value: number): string => `(i32.const ${value})`;
const bump = (name: string, step: string): string => set(name, `(i32.add ${get(name)} ${step})`);
const declare = (what: 'param' | 'local', type: string, names: string): string =>
  names.replace(/\S+/g, (name) => `(${what} $${name} ${type})`);

/** Runs `body` for `name` from `count` down by `step`, while it is positive, and at least once. */
const countDown = (name: string, count: string, step: number, body: string): string =>
  `${set(name, count)} (loop $${name} ${body} ${bump(name, int(-step))} (br_if $${name} (i32.gt_s ${get(name)} ${int(0)})))`;

function apply(operation: Operation, storage: Storage, a: string, b: string): string {
  if (operation === 'xor') return `(v128.xor ${a} ${b})`;
  return `(${LANES[storage]}.${operation}${operation.startsWith('m') && operation !== 'mul' ? SIGNS[storage] : ''} ${a} ${b})`;
}

/** Loads as many elements as fill a vector of the storage `to`. */
const load = (from: Storage, to: Storage, address: string): string =>
  from === to
    ? `(v128.load ${address})`
    : `(i32x4.extend_low_i16x8_u (i16x8.extend_low_i8x16_u (v128.load32_zero ${address})))`;

/** Notes in `$flags` where the 32-bit sum `$v` of `$x` and something else has overflowed. */
const noteOverflow = (operation: Operation, to: Storage): string =>
  operation === 'add' && to === 2
    ? set(
        'flags',
        `(v128.or ${get('flags')} (v128.and (v128.xor ${get('v')} ${get('x')})
          (v128.xor ${get('v')} (i32x4.sub ${get('v')} ${get('x')}))))`,
      )
    : '';

const OVERFLOWED = `(i32x4.bitmask ${get('flags')})`;

/**
 * For each of `rows` rows of `width` elements: combines it with the row at `last`, and writes the result `step` bytes
 * further on, where it is the next `last`. A step of 0 folds. Up to a vector past each row's end is overwritten.
 */
function rowsKernel(operation: Operation, from: Storage, to: Storage): string {
  const lanes = 16 / BYTES[to];
  const vector = `
    ${set('x', load(from, to, get('read')))}
    ${set('v', apply(operation, to, get('x'), `(v128.load ${get('at')})`))}
    ${noteOverflow(operation, to)}
    (v128.store (i32.add ${get('at')} ${get('step')}) ${get('v')})
    ${bump('read', int(lanes * BYTES[from]))} ${bump('at', int(16))}`;
  const row = `
    ${set('read', get('source'))} ${set('at', get('last'))}
    ${countDown('left', get('width'), lanes, vector)}
    ${bump('source', get('stride'))} ${bump('last', get('step'))}`;
  return `(func (export "rows.${operation}.${from}${to}")
    ${declare('param', 'i32', 'source stride last step rows width')} (result i32)
    ${declare('local', 'i32', 'read at left')} ${declare('local', 'v128', 'x v flags')}
    ${countDown('rows', get('rows'), 1, row)} ${OVERFLOWED})`;
}

const shuffle = (a: string, b: string, byte: (index: number) => number): string =>
  `(i8x16.shuffle ${Array.from({ length: 16 }, (_, index) => byte(index)).join(' ')} ${a} ${b})`;

/** Scans `count` elements from address 0, carrying on from the element at `at`, after which the results go. */
function listKernel(operation: Operation, from: Storage, to: Storage): string {
  const size = BYTES[to];
  const idempotent = operation === 'min' || operation === 'max';
  let body = `${set('x', load(from, to, get('read')))} ${set('v', get('x'))}`;
  for (let shift = size; shift < 16; shift *= 2) {
    const shifted = idempotent
      ? shuffle(get('v'), get('v'), (byte) => (byte < shift ? byte : byte - shift))
      : shuffle('(v128.const i64x2 0 0)', get('v'), (byte) => 16 + byte - shift);
    body += set('v', apply(operation, to, get('v'), shifted));
  }
  // The carry does not wait for the vector that it is added to, so the chain between vectors is one operation long.
  body += `
    ${set(
      'total',
      shuffle(get('v'), get('v'), (byte) => 16 - size + (byte % size)),
    )}
    ${set('v', apply(operation, to, get('v'), get('carry')))}
    ${set('carry', apply(operation, to, get('carry'), get('total')))}
    ${noteOverflow(operation, to)}
    (v128.store offset=${size} ${get('at')} ${get('v')})
    ${bump('read', int((16 / size) * BYTES[from]))} ${bump('at', int(16))}`;
  return `(func (export "list.${operation}.${from}${to}") ${declare('param', 'i32', 'at count')} (result i32)
    (local $read i32) ${declare('local', 'v128', 'x v carry total flags')}
    ${set('carry', `(v128.load${size * 8}_splat ${get('at')})`)}
    ${countDown('count', get('count'), 16 / size, body)} ${OVERFLOWED})`;
}

/**
 * Folds `depth` terms, the last first, into each element of the matrix at `c`, four rows by four columns at a time.
 * A term pairs elements of the matrices at `a` and `b`. Strides are in bytes, and `b` and `c` have the same one.
 */
function productKernel(fold: Operation, pair: Operation): string {
  const tile = [0, 1, 2, 3].flatMap((row) => [0, 1].map((half) => ({ row, half, name: `c${row}${half}` })));
  const rowAt = (base: string, stride: string, row: number): string =>
    `(i32.add ${get(base)} (i32.mul ${get(stride)} ${int(row)}))`;
  const term = `
    ${bump('left', int(-8))} ${set('right', `(i32.sub ${get('right')} ${get('stride')})`)}
    ${set('b0', `(v128.load ${get('right')})`)} ${set('b1', `(v128.load offset=16 ${get('right')})`)}
    ${tile
      .map(({ row, half, name }) => {
        const splat = half ? '' : set('w', `(v128.load64_splat ${rowAt('left', 'aStride', row)})`);
        return splat + set(name, apply(fold, 3, apply(pair, 3, get('w'), get(`b${half}`)), get(name)));
      })
      .join('')}`;
  const oneTile = `
    ${tile.map(({ row, half, name }) => set(name, `(v128.load offset=${half * 16} ${rowAt('at', 'stride', row)})`)).join('')}
    ${set('left', `(i32.add ${get('top')} (i32.shl ${get('depth')} ${int(3)}))`)}
    ${set('right', `(i32.add ${get('b')} (i32.mul ${get('depth')} ${get('stride')}))`)}
    ${countDown('k', get('depth'), 1, term)}
    ${tile.map(({ row, half, name }) => `(v128.store offset=${half * 16} ${rowAt('at', 'stride', row)} ${get(name)})`).join('')}
    ${set('top', rowAt('top', 'aStride', 4))} ${set('at', rowAt('at', 'stride', 4))}`;
  const panel = `
    ${set('top', get('a'))} ${set('at', get('c'))}
    ${countDown('i', get('rows'), 4, oneTile)}
    ${bump('b', int(32))} ${bump('c', int(32))}`;
  return `(func (export "${fold}.${pair}") ${declare('param', 'i32', 'a aStride b c stride rows depth columns')}
    ${declare('local', 'i32', 'top at left right i k')}
    ${declare('local', 'v128', `w b0 b1 ${tile.map(({ name }) => name).join(' ')}`)}
    ${countDown('columns', get('columns'), 4, panel)})`;
}

function write(name: string, kernels: readonly string[]): void {
  const binary = compile(`(module (import "e" "m" (memory 1)) ${kernels.join('\n')})`);
  writeFileSync(
    new URL(`../../runtime/modifiers/numeric/${name}.generated.ts`, import.meta.url),
    `// Generated by compiler/generate/modifiers.ts.
export const ${name}Module: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}

const integers: readonly (readonly [Operation, Storage, Storage])[] = [
  ['add', 1, 1],
  ['add', 1, 2],
  ['add', 2, 2],
  ['xor', 1, 1],
  ['min', 1, 1],
  ['max', 1, 1],
  ['min', 2, 2],
  ['max', 2, 2],
];

// A scan within a vector regroups its terms, which is exact for doubles only with `min` and `max`.
write('along', [
  ...integers.flatMap((kernel) => [rowsKernel(...kernel), listKernel(...kernel)]),
  ...(['add', 'mul', 'min', 'max'] as const).map((operation) => rowsKernel(operation, 3, 3)),
  ...(['min', 'max'] as const).map((operation) => listKernel(operation, 3, 3)),
]);

write('product', [
  productKernel('add', 'mul'),
  productKernel('min', 'add'),
  productKernel('max', 'add'),
  productKernel('max', 'min'),
  productKernel('min', 'max'),
]);
