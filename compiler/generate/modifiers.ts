// A build step: assembles the SIMD kernels of Insert, Scan and matrix products.
// A kernel's name ends in the storages that it reads and writes: 1 for bytes, 2 for 32-bit integers, 3 for doubles.
import { writeFileSync } from 'node:fs';
import { compile } from 'watr';

type Storage = 1 | 2 | 3;
type Operation = 'add' | 'mul' | 'min' | 'max' | 'xor';

const BYTES = { 1: 1, 2: 4, 3: 8 };
const LANES = { 1: 'i8x16', 2: 'i32x4', 3: 'f64x2' };

const isExtreme = (operation: Operation): boolean => operation === 'min' || operation === 'max';

const get = (name: string): string => `(local.get $${name})`;
const set = (name: string, value: string): string => `(local.set $${name} ${value})`;
const int = (value: number): string => `(i32.const ${value})`;
const bump = (name: string, step: string): string => set(name, `(i32.add ${get(name)} ${step})`);
const declare = (what: 'param' | 'local', type: string, names: string): string =>
  names.replace(/\S+/g, (name) => `(${what} $${name} ${type})`);

/** Runs `body` for `name` from `count` down by `step`, while it is positive, and at least once. */
const countDown = (name: string, count: string, step: number, body: string): string =>
  `${set(name, count)} (loop $${name} ${body} ${bump(name, int(-step))} (br_if $${name} (i32.gt_s ${get(name)} ${int(0)})))`;

/** The minimum and maximum of doubles are the quick ones, which are right only where there is no NaN. */
function apply(operation: Operation, storage: Storage, a: string, b: string): string {
  if (operation === 'xor') return `(v128.xor ${a} ${b})`;
  const name = isExtreme(operation)
    ? { 1: `${operation}_u`, 2: `${operation}_s`, 3: `p${operation}` }[storage]
    : operation;
  return `(${LANES[storage]}.${name} ${a} ${b})`;
}

/** Loads as many elements as fill a vector of the storage `to`. */
const load = (from: Storage, to: Storage, address: string): string =>
  from === to
    ? `(v128.load ${address})`
    : `(i32x4.extend_low_i16x8_u (i16x8.extend_low_i8x16_u (v128.load32_zero ${address})))`;

/**
 * Notes in `$flags` where `$v`, which is something combined with `$x`, cannot be trusted:
 * a sum has overflowed 32 bits, or a NaN was compared.
 */
function check(operation: Operation, to: Storage): string {
  const [x, v] = [get('x'), get('v')];
  const note = (flags: string): string => set('flags', `(v128.or ${get('flags')} ${flags})`);
  if (to === 3 && isExtreme(operation)) return note(`(f64x2.ne ${x} ${x})`);
  if (to !== 2 || operation !== 'add') return '';
  return note(`(v128.and (v128.xor ${v} ${x}) (v128.xor ${v} (i32x4.sub ${v} ${x})))`);
}

/** Sets `$v` to `other` combined with `$x`. A NaN in `other` stays. */
const combine = (operation: Operation, to: Storage, other: string): string =>
  set('v', apply(operation, to, other, get('x'))) + check(operation, to);

const FLAGGED = `(i32x4.bitmask ${get('flags')})`;

/**
 * For each of `rows` rows of `width` elements: combines it with the row at `last`, and writes the result `step` bytes
 * further on, where it is the next `last`. A step of 0 folds. Up to a vector past each row's end is overwritten.
 */
function rowsKernel(operation: Operation, from: Storage, to: Storage): string {
  const lanes = 16 / BYTES[to];
  const vector = `
    ${set('x', load(from, to, get('read')))}
    ${combine(operation, to, `(v128.load ${get('at')})`)}
    (v128.store (i32.add ${get('at')} ${get('step')}) ${get('v')})
    ${bump('read', int(lanes * BYTES[from]))} ${bump('at', int(16))}`;
  const row = `
    ${set('read', get('source'))} ${set('at', get('last'))}
    ${countDown('left', get('width'), lanes, vector)}
    ${bump('source', get('stride'))} ${bump('last', get('step'))}`;
  return `(func (export "rows.${operation}.${from}${to}")
    ${declare('param', 'i32', 'source stride last step rows width')} (result i32)
    ${declare('local', 'i32', 'read at left')} ${declare('local', 'v128', 'x v flags')}
    ${countDown('rows', get('rows'), 1, row)} ${FLAGGED})`;
}

const bytes = (byte: (index: number) => number): string => Array.from({ length: 16 }, (_, i) => byte(i)).join(' ');
const shuffle = (a: string, b: string, byte: (index: number) => number): string =>
  `(i8x16.shuffle ${bytes(byte)} ${a} ${b})`;
const ZEROS = '(v128.const i64x2 0 0)';

/** Scans `count` elements from `read`, carrying on from the element at `at`, after which the results go. */
function listKernel(operation: Operation, from: Storage, to: Storage): string {
  const size = BYTES[to];
  let body = `${set('x', load(from, to, get('read')))} ${set('v', get('x'))}`;
  for (let shift = size; shift < 16; shift *= 2) {
    const shifted = isExtreme(operation)
      ? shuffle(get('v'), get('v'), (byte) => (byte < shift ? byte : byte - shift))
      : shuffle(ZEROS, get('v'), (byte) => 16 + byte - shift);
    body += set('v', apply(operation, to, get('v'), shifted));
  }
  // The carry does not wait for the vector that it is added to, so the chain between vectors is one operation long.
  body += `
    ${set(
      'total',
      shuffle(get('v'), get('v'), (byte) => 16 - size + (byte % size)),
    )}
    ${set('v', apply(operation, to, get('carry'), get('v')))}
    ${set('carry', apply(operation, to, get('carry'), get('total')))}
    ${check(operation, to)}
    (v128.store offset=${size} ${get('at')} ${get('v')})
    ${bump('read', int((16 / size) * BYTES[from]))} ${bump('at', int(16))}`;
  return `(func (export "list.${operation}.${from}${to}") ${declare('param', 'i32', 'at count read')} (result i32)
    ${declare('local', 'v128', 'x v carry total flags')}
    ${set('carry', `(v128.load${size * 8}_splat ${get('at')})`)}
    ${countDown('count', get('count'), 16 / size, body)} ${FLAGGED})`;
}

/**
 * Folds each of `rows` rows of `width` elements from address 0, and writes the results from `at` on.
 * Lanes past a row's end are replaced with a value that changes nothing: its first element, or else 0.
 */
function acrossKernel(operation: Operation, from: Storage, to: Storage): string {
  const lanes = 16 / BYTES[from];
  const neutral = isExtreme(operation) ? `(v128.load${BYTES[from] * 8}_splat ${get('read')})` : ZEROS;
  const widen = (vector: string): string =>
    from === to ? vector : `(i32x4.extadd_pairwise_i16x8_u (i16x8.extadd_pairwise_i8x16_u ${vector}))`;
  const vector = `(v128.load ${get('read')})`;
  let fold = '';
  for (let half = 8; half >= BYTES[to]; half /= 2) {
    fold +=
      set(
        'x',
        shuffle(get('v'), get('v'), (byte) => byte ^ half),
      ) + combine(operation, to, get('v'));
  }
  const row = `
    ${set('x', widen(`(v128.bitselect ${vector} ${neutral} ${get('mask')})`))} ${set('v', get('x'))}
    ${isExtreme(operation) ? check(operation, to) : ''} ${bump('read', get('head'))}
    (if ${get('whole')} (then ${countDown(
      'left',
      get('whole'),
      1,
      set('x', widen(vector)) + combine(operation, to, get('v')) + bump('read', int(16)),
    )}))
    ${fold} (v128.store${BYTES[to] * 8}_lane 0 ${get('at')} ${get('v')}) ${bump('at', int(BYTES[to]))}`;
  return `(func (export "across.${operation}.${from}${to}") ${declare('param', 'i32', 'at rows width')} (result i32)
    ${declare('local', 'i32', 'read head whole left')} ${declare('local', 'v128', 'x v mask flags')}
    ${set('whole', `(i32.div_u (i32.sub ${get('width')} ${int(1)}) ${int(lanes)})`)}
    ${set('head', `(i32.sub (i32.mul ${get('width')} ${int(BYTES[from])}) (i32.shl ${get('whole')} ${int(4)}))`)}
    ${set('mask', `(i8x16.lt_u (v128.const i8x16 ${bytes((index) => index)}) (i8x16.splat ${get('head')}))`)}
    ${countDown('rows', get('rows'), 1, row)} ${FLAGGED})`;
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

/** The operations that are exact in any order, as work within a vector needs. */
const regroupable: readonly (readonly [Operation, Storage, Storage])[] = [
  ['add', 1, 1],
  ['add', 1, 2],
  ['add', 2, 2],
  ['xor', 1, 1],
  ['min', 1, 1],
  ['max', 1, 1],
  ['min', 2, 2],
  ['max', 2, 2],
  ['min', 3, 3],
  ['max', 3, 3],
];

write('along', [
  ...regroupable.flatMap((kernel) => [rowsKernel(...kernel), listKernel(...kernel), acrossKernel(...kernel)]),
  rowsKernel('add', 3, 3),
  rowsKernel('mul', 3, 3),
]);

write('product', [
  productKernel('add', 'mul'),
  productKernel('min', 'add'),
  productKernel('max', 'add'),
  productKernel('max', 'min'),
  productKernel('min', 'max'),
]);
