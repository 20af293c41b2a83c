// The translator of kernels gives what JavaScript gives, or stops the build.
import ts from 'typescript';
import { expect, test } from 'vitest';
import { Lane, moduleOf } from '../../runtime/wasm/builder.ts';
import { translate } from '../../scripts/kernels/translate.ts';

const ARRAYS = { [Lane.I8]: Int8Array, [Lane.I16]: Int16Array, [Lane.I32]: Int32Array, [Lane.F64]: Float64Array };
const EDGES = [0, 1, -1, 2, -7, 31, 32, 33, 127, -128, 32767, -32768, 65537, 2 ** 31 - 1, -(2 ** 31)];

/** The statements run for each `i`, with inputs `a` and `b` of one lane, integers `r` and doubles `d`. */
const loopOf = (body: string) => `for (let i = 0; i < n; i++) {\n${body}\n}`;

function translated(body: string, lane: Lane, helper = '') {
  const text = `function f(a: T, b: T, r: Int32Array, d: Float64Array, n: number): void { ${loopOf(body)} }${helper}`;
  const [kernel, g] = ts.createSourceFile('sample.ts', text, ts.ScriptTarget.Latest, true).statements;
  const choices = [{ lane }, { lane }, { lane: Lane.I32 }, { lane: Lane.F64 }, undefined];
  return moduleOf([
    translate(kernel as ts.FunctionDeclaration, choices, new Map([['g', g as ts.FunctionDeclaration]])),
  ]);
}

function expectAsJavaScript(body: string, lane: Lane, helper = ''): void {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(translated(body, lane, helper)), {
    e: { m: memory },
  });
  const values = lane === Lane.F64 ? [...EDGES, 0.5, -2.5] : EDGES;
  const n = values.length ** 2;
  const arrays = [ARRAYS[lane], ARRAYS[lane], Int32Array, Float64Array].map(
    (Type, i) => new Type(memory.buffer, 8192 * (i + 1), n),
  );
  arrays[0].set(values.flatMap((a) => values.map(() => a)));
  arrays[1].set(values.flatMap(() => values));
  const copies = arrays.map((array) => array.slice());
  new Function('a', 'b', 'r', 'd', 'n', ts.transpile(loopOf(body) + helper))(...copies, n);
  (exports[0] as (...args: number[]) => void)(...arrays.map((array) => array.byteOffset), n);
  // The runtime treats -0 as 0.
  const read = (all: typeof arrays) => all.map((array) => Array.from(array, (x) => x + 0));
  expect(read(arrays), `lane ${lane}`).toEqual(read(copies));
}

test.each([
  'r[i] = b[a[i] * 0.5];',
  'r[i] = (a[i] * 0.5) & 7;',
  'r[i] = (a[i] / 2) << 1;',
  'let k = 0; k = a[i] * 0.5;',
  'if (a[i] * 0.5) r[i] = 1;',
  'r[i] = +(a[i] >>> 0 < b[i]);',
  'r[i] = +(a[i] >>> 0 === -1);',
  'r[i] = +(a[i] >>> b[i] > -1);',
  'd[i] = a[i] >>> 0;',
  'r[i] = Math.max(a[i] >>> 0, b[i]);',
  'r[i] = a[i] * b[i];',
  'r[i] = a[i] * 123456789;',
  'd[i] = a[i] + b[i];',
  'd[i] = -a[i];',
  'r[i] = +(a[i] + b[i] > 0);',
  'if (a[i] - b[i]) r[i] = 1;',
  'let k = 0; k += a[i];',
  'r[i] = (a[i] * 0.5) % 2;',
  'r[i] = a[i] * 1000 * 100000 * 100000;',
  'r[i] = Math.max(a[i], b[i], 5);',
  'r[i] = a[i] ** 2;',
  'r[i] = +(a[i] == b[i]);',
  'r[i] = Math.round(a[i]);',
  'r[i] = unknown;',
  'r[i] = a.length;',
  'switch (a[i]) {}',
  'let k;',
  'a[i] + 1;',
  'd[i] = (a[i] | 0) + (b[i] | 0);',
  'd[i] = (a[i] ^ b[i]) * 3;',
  'd[i] = (a[i] << 3) + i;',
  'd[i] = (1 << i) + (1 << n);',
  'd[i] = i + 2147483647;',
  'd[i] = i * 60000;',
  'd[i] = (i << 30) + n;',
  'let k = 0; k = a[i]; d[i] = k + k;',
  'let k = 0; while (i < n) { d[i] = k + k; k = a[i]; }',
  'let k = a[i]; k++;',
  'r[i] = a[i] * 2.5;',
  'r[i] = (a[i] / b[i]) | 0;',
  'r[i] = a[i] % b[i];',
  'let k = 0; r[i] = a[i] ? k++ : 0;',
  'const k = 1; k <<= 1;',
  'r[i] = a[i] as string;',
])('refuses %s on 32-bit integers, and says where', (body) => {
  expect(() => translated(body, Lane.I32)).toThrow(/^sample\.ts:2: /);
});

test.each(['d[i] = a[i] * b[i] * a[i];', 'let k = 0; k += a[i];', 'd[i] = a[i] * n;', 'd[i] = a[i] * 100000;'])(
  'refuses %s on 16-bit integers too',
  (body) => expect(() => translated(body, Lane.I16)).toThrow(/^sample\.ts:2: /),
);

test('translates what the ranges of narrow elements prove', () => {
  expectAsJavaScript('d[i] = a[i] * b[i] * a[i] - 70000;', Lane.I8);
  expectAsJavaScript('d[i] = a[i] * b[i] + a[i];', Lane.I16);
});

test.each(['++k', '--k', 'k++', 'k <<= 2', 'k >>= 1', 'k %= 2', 'k+=1', '(k) = 9', 'd[k] = ++k + k--'])(
  'sees that %s changes a parameter that is given a constant',
  (change) => expectAsJavaScript('r[i] = g(d, 5);', Lane.I32, `function g(d, k) { ${change}; return k; }`),
);

test.each([
  'r[i] = a[i] + b[i];',
  'r[i] = a[i] - b[i] + 3;',
  'r[i] = a[i] * 1000;',
  'r[i] = Math.imul(a[i], b[i]);',
  'd[i] = a[i] * 0.5;',
  'r[i] = (a[i] * 0.5) as Fitting;',
  'd[i] = (a[i] >> 1) + (b[i] & 0xffff);',
  'let k = 0; k ^= a[i]; d[i] = k;',
  'd[i] = a[i] / b[i];',
  'r[i] = (a[i] / 7) | 0;',
  'r[i] = (a[i] & b[i]) ^ (~a[i] | 5);',
  'r[i] = (a[i] << b[i]) ^ (a[i] >> b[i]);',
  'r[i] = a[i] >>> b[i];',
  'd[i] = a[i] >>> 1;',
  ...['<', '<=', '>', '>=', '===', '!=='].flatMap((is) => [
    `r[i] = +(a[i] ${is} b[i]);`,
    `r[i] = +(a[i] >>> 0 ${is} b[i] >>> 0);`,
    `r[i] = +(a[i] ${is} 0.5);`,
  ]),
  'r[i] = Math.min(a[i], b[i]); d[i] = Math.max(a[i], b[i] * 0.5);',
  'd[i] = a[i] < 0 ? 0.5 : b[i];',
  'if (a[i] > 0 && !(b[i] < 0 || a[i] === 2)) r[i] = 1; else r[i]--;',
  'r[i] = a[i] || b[i]; d[i] = a[i] && b[i];',
  'r[a[i] & 7]++; r[8 + (b[i] & 7)] += a[i];',
  'a[i] = b[i] + 200;',
  'for (let k = 0; k < 9; k++) { if (k === (a[i] & 7)) continue; if (k > (b[i] & 15)) break; r[i] += k; }',
  'let k = a[i] & 15; do { r[i] ^= k; } while (k-- > 3); if (i > 100) return;',
])('translates %s on integers of each width', (body) => {
  for (const lane of [Lane.I8, Lane.I16, Lane.I32]) expectAsJavaScript(body, lane);
});

test.each([
  'd[i] = a[i] * b[i] - a[i] / b[i];',
  'r[i] = a[i] as Fitting;',
  'r[i] = +(a[i] / b[i] <= b[i]) + 2 * +(a[i] / b[i] !== a[i] / b[i]);',
  'd[i] = Math.min(a[i] / b[i], 1);',
])('translates %s on doubles', (body) => expectAsJavaScript(body, Lane.F64));
