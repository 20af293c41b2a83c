// More jobs on strings and objects, in the form of tasks.js.
import { floats, integers, letters } from './samples.js';

const names = (n, k) => Array.from(integers(Int32Array, n, k), (i) => 'user' + ((i * 7919) % 100003));
const rows = (n) => {
  const s = floats(Float64Array, n),
    c = names(n, 12);
  return names(n, n).map((name, id) => ({ id, name, city: c[id], score: s[id] }));
};
const ROW = '{ id: number; name: string; city: string; score: number }';

export default {
  topk: {
    type: '(k: number, x: Float64Array) => Int32Array',
    bqn: '{𝕨↑⍒𝕩}',
    args: (n) => [10, floats(Float64Array, n)],
    js: (k, x) =>
      Int32Array.from(x.keys())
        .sort((a, b) => x[b] - x[a])
        .slice(0, k),
  },
  best: {
    type: `(rows: ${ROW}[]) => string[]`,
    bqn: '{{𝕩.name}¨(10↑⍒{𝕩.score}¨𝕩)⊏𝕩}',
    args: (n) => [rows(n >> 2)],
    js: (r) =>
      r
        .toSorted((a, b) => b.score - a.score)
        .slice(0, 10)
        .map((r) => r.name),
  },
  filter: {
    type: `(city: string, rows: ${ROW}[]) => ${ROW}[]`,
    bqn: '{c𝕊r: {c≡𝕩.city}¨⊸/r}',
    args: (n) => ['user7919', rows(n >> 2)],
    js: (c, r) => r.filter((r) => r.city === c),
  },
  sum: {
    type: `(rows: {score: number}[]) => number`,
    bqn: '{+´{𝕩.score}¨𝕩}',
    args: (n) => [rows(n >> 2)],
    js: (r) => r.reduce((s, r) => s + r.score, 0),
  },
  unique: {
    type: '(x: string[]) => string[]',
    bqn: '⍷',
    args: (n) => [names(n >> 2, n >> 4)],
    js: (x) => [...new Set(x)],
  },
  member: {
    type: '(a: string[], b: string[]) => string[]',
    bqn: '∊/⊣',
    args: (n) => [names(n >> 2, n), names(n >> 4, n)],
    js: (a, b) => {
      const s = new Set(b);
      return a.filter((x) => s.has(x));
    },
  },
  count: {
    type: '(x: string[]) => {word: string; count: number}[]',
    bqn: '{(⍷𝕩){word⇐𝕨⋄count⇐𝕩}¨/⁼⊐𝕩}',
    args: (n) => [names(n >> 2, 500)],
    js: (x) => {
      const m = new Map();
      for (const w of x) m.set(w, (m.get(w) ?? 0) + 1);
      return Array.from(m, ([word, count]) => ({ word, count }));
    },
  },
  sort: { type: '(x: string[]) => string[]', bqn: '∧', args: (n) => [names(n >> 2, n)], js: (x) => x.toSorted() },
  join: {
    type: `(rows: {city: string}[], cities: {city: string; pop: number}[]) => number[]`,
    bqn: '{(({𝕩.city}¨𝕩)⊐{𝕩.city}¨𝕨)⊏({𝕩.pop}¨𝕩)∾0}',
    args: (n) => [rows(n >> 2), [...new Set(names(50, 10))].map((city, pop) => ({ city, pop }))],
    js: (r, c) => {
      const m = new Map(c.map((c) => [c.city, c.pop]));
      return r.map((r) => m.get(r.city) ?? 0);
    },
  },
  mean: {
    type: `(rows: ${ROW}[]) => {city: string; mean: number}[]`,
    bqn: '{c←{𝕩.city}¨𝕩 ⋄ (⍷c){city⇐𝕨⋄mean⇐(+´÷≠){𝕩.score}¨𝕩}¨(⊐c)⊔𝕩}',
    args: (n) => [rows(n >> 2)],
    js: (r) => {
      const m = new Map();
      for (const x of r) {
        let e = m.get(x.city);
        if (!e) m.set(x.city, (e = [0, 0]));
        e[0] += x.score;
        e[1]++;
      }
      return Array.from(m, ([city, [s, n]]) => ({ city, mean: s / n }));
    },
  },
  groups: {
    type: `(rows: ${ROW}[]) => string[][]`,
    bqn: '{(⊐{𝕩.city}¨𝕩)⊔{𝕩.name}¨𝕩}',
    args: (n) => [rows(n >> 2)],
    js: (r) => {
      const m = new Map();
      for (const x of r) {
        let e = m.get(x.city);
        if (!e) m.set(x.city, (e = []));
        e.push(x.name);
      }
      return [...m.values()];
    },
  },
  words: {
    type: '(text: string) => {word: string; count: number}[]',
    bqn: "{w←(0<≠¨)⊸/' '((⊢-˜+`×¬)∘=⊔⊢)𝕩 ⋄ (⍷w){word⇐𝕨⋄count⇐≠𝕩}¨⊔⊐w}",
    args: (n) => [letters(n, 'etao  ')],
    js: (t) => {
      const m = new Map();
      for (const w of t.split(' ')) if (w) m.set(w, (m.get(w) ?? 0) + 1);
      return Array.from(m, ([word, count]) => ({ word, count }));
    },
  },
  joined: {
    type: '(x: string[]) => string',
    bqn: "{1↓∾' '∾¨𝕩}",
    args: (n) => [names(n >> 2, n)],
    js: (x) => x.join(' '),
  },
  lengths: {
    type: '(x: string[]) => string[]',
    bqn: '{(8<≠¨𝕩)/𝕩}',
    args: (n) => [names(n >> 2, n)],
    js: (x) => x.filter((s) => s.length > 8),
  },
  prefix: {
    type: '(p: string, x: string[]) => string[]',
    bqn: '{p𝕊x: {p≡(≠p)↑𝕩}¨⊸/x}',
    args: (n) => ['user1', names(n >> 2, n)],
    js: (p, x) => x.filter((s) => s.startsWith(p)),
  },
  upper: {
    type: '(x: string[]) => string[]',
    bqn: "{𝕩-32×(𝕩≥'a')∧𝕩≤'z'}",
    args: (n) => [names(n >> 2, n)],
    js: (x) => x.map((s) => s.toUpperCase()),
  },
};
