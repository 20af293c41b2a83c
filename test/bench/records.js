// Jobs on strings and objects, in the form of tasks.js.
import { floats, integers, letters } from './samples.js';

const CITIES = ['Oslo', 'Lima', 'São Paulo', 'Kraków', 'Nairobi', 'Hanoi', 'Perth', 'Quito'];
const cities = (n) => Array.from(integers(Int32Array, n, CITIES.length), (i) => CITIES[i]);
const rows = (n) => {
  const amounts = integers(Int32Array, n, 1e5);
  return cities(n).map((city, id) => ({ id, city, amount: amounts[id] / 100 }));
};

function totals(keys, amountAt) {
  const sums = new Map();
  for (let i = 0; i < keys.length; i++) sums.set(keys[i], (sums.get(keys[i]) ?? 0) + amountAt(i));
  return Array.from(sums, ([key, total]) => ({ key, total }));
}

const TOTALS = '{ key: string; total: number }[]';
const BY_KEY = '{(⍷𝕨){key⇐𝕨 ⋄ total⇐+´𝕩}¨(⊐𝕨)⊔𝕩}';

export default {
  columns: {
    type: `(keys: string[], amounts: Float64Array) => ${TOTALS}`,
    bqn: BY_KEY,
    args: (n) => [cities(n >> 2), floats(Float64Array, n >> 2)],
    js: (keys, amounts) => totals(keys, (i) => amounts[i]),
  },
  rows: {
    type: `(rows: { city: string; amount: number }[]) => ${TOTALS}`,
    bqn: `{({𝕩.city}¨𝕩) ${BY_KEY} {𝕩.amount}¨𝕩}`,
    args: (n) => [rows(n >> 2)],
    js: (rows) =>
      totals(
        rows.map((row) => row.city),
        (i) => rows[i].amount,
      ),
  },
  csv: {
    type: `(text: string) => ${TOTALS}`,
    bqn: `{·‿city‿amount ← <˘⍉∘‿3⥊(𝕩∊','‿(@+10))((⊢-˜+\`×¬)⊸⊔)𝕩 ⋄ city ${BY_KEY} •ParseFloat¨amount}`,
    args: (n) => [
      rows(n >> 2)
        .map((row) => Object.values(row).join())
        .join('\n'),
    ],
    js(text) {
      const cells = text.split('\n').map((line) => line.split(','));
      return totals(
        cells.map((row) => row[1]),
        (i) => +cells[i][2],
      );
    },
  },
  'long words': {
    type: '(text: string) => string[]',
    bqn: "{(3<≠¨)⊸/' '((⊢-˜+`×¬)∘=⊔⊢)𝕩}",
    args: (n) => [letters(n, 'etaoin  ')],
    js: (text) => text.split(' ').filter((word) => word.length > 3),
  },
};
