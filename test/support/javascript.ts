// A program that imports JavaScript of each sort, directly and by way of another BQN file.

export const importsJavaScript = {
  files: {
    'src/state.mjs': 'export const log = [];',
    'src/h.mjs': `import { log } from './state.mjs';
      export const twice = (x) => 2 * x, Minus = (w, x) => w - x, config = { size: 3, none: null }, unread = new Map();
      export const note = (x) => void log.push(x);
      export const sum = (xs) => [...xs].reduce((a, b) => a + b);
      export const map = (f, xs) => [...xs].map((x) => f(x));
      export default 'text';`,
    'src/lib/count.js': `import { log } from '../state.mjs'; export const Count = () => log.length;`,
    'src/lib/inner.bqn': '⟨Count⟩⇐•Import "count.js" ⋄ h⇐•Import "../h.mjs"',
    'src/program.bqn': `h←•Import "./h.mjs" ⋄ inner←•Import "lib/inner.bqn"
      •Repr ⟨h.Twice 4, 5 h.Minus 2, h.config.size, h.Sum ↕4, (⊑⟨-⟩) h.Map 1‿2, h.default, @≡h.Note 1, inner.Count@, h≡inner.h⟩`,
  },
  value: '⟨8,3,3,6,¯1‿¯2,"text",1,1,1⟩',
};
