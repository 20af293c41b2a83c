// Times one task beside its JavaScript loop. It runs in Node and in a browser.

/** The same type and length, and the same numbers but for the order in which floats were added. */
function isSame(got, wanted) {
  if (typeof wanted === 'number') return Math.abs(got - wanted) <= 1e-6 * Math.max(1, Math.abs(wanted));
  if (typeof wanted !== 'object') return got === wanted;
  if (got.constructor !== wanted.constructor || got.length !== wanted.length) return false;
  return 'length' in wanted
    ? wanted.every((item, i) => isSame(got[i], item))
    : Object.keys(wanted).every((key) => isSame(got[key], wanted[key]));
}

let loops = 0;

/** Milliseconds for a warm call, at best. Each function gets a loop of its own, so that neither is inlined at the other's cost. */
function timeOf(f, args) {
  const names = args.map((_, i) => `a${i}`);
  const loop = new Function(
    'f',
    'calls',
    ...names,
    `let r${++loops}; while (calls--) r${loops} = f(${names}); return r${loops}`,
  );
  const time = (calls) => {
    const start = performance.now();
    globalThis.result = loop(f, calls, ...args);
    return performance.now() - start;
  };
  let calls = 1;
  for (const warm = performance.now() + 200; performance.now() < warm;) if (time(calls) < 10) calls *= 2;
  return Math.min(...[1, 2, 3, 4, 5].map(() => time(calls))) / calls;
}

function firstCall(f, args) {
  const start = performance.now();
  f(...args);
  return performance.now() - start;
}

/** Our speed as a multiple of the loop's at each size, and then the milliseconds of the first call of each. */
export async function measure({ list, name, module, sizes, firstSize }) {
  const [{ default: tasks }, { F }] = await Promise.all([import(list), import(module)]);
  const { js, args } = tasks[name];
  const first = args(firstSize);
  const firsts = [firstCall(F, first), firstCall(js, first)];
  const inputs = sizes.map(args);
  for (const input of inputs) if (!isSame(F(...input), js(...input))) throw new Error(`${name} gave a wrong result`);
  return [...inputs.map((input) => timeOf(js, input) / timeOf(F, input)), ...firsts];
}
