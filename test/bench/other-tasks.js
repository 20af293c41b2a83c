// More jobs like those of tasks.js, from signal, image, geometry, statistics and simulation code.
// The compiler is not tuned to these: a task that has led to a change moves to the other file.
import { floats, integers, letters, multiple, sideOf } from './samples.js';

export default {
  'zero crossings': {
    type: '(x: Float32Array) => number',
    bqn: '{s←𝕩<0 ⋄ +´(1↓s)≠¯1↓s}',
    args: (n) => [floats(Float32Array, n)],
    js(x) {
      let count = 0;
      for (let i = 1; i < x.length; i++) if (x[i] < 0 !== x[i - 1] < 0) count++;
      return count;
    },
  },
  'stereo to mono': {
    type: '(samples: Int16Array) => Int16Array',
    bqn: '{⌊(+´˘∘‿2⥊𝕩)÷2}',
    args: (n) => [integers(Int16Array, multiple(n, 2), 65536)],
    js(samples) {
      const out = new Int16Array(samples.length / 2);
      for (let i = 0; i < out.length; i++) out[i] = (samples[2 * i] + samples[2 * i + 1]) >> 1;
      return out;
    },
  },
  normalise: {
    type: '(x: Float32Array) => Float32Array',
    bqn: '⊢÷·⌈´|',
    args: (n) => [floats(Float32Array, n)],
    js(x) {
      let peak = 0;
      for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > peak) peak = Math.abs(x[i]);
      const out = new Float32Array(x.length);
      for (let i = 0; i < x.length; i++) out[i] = x[i] / peak;
      return out;
    },
  },
  'frame loudness': {
    type: '(size: number, x: Float32Array) => Float32Array',
    bqn: '{{√(+´𝕩×𝕩)÷≠𝕩}˘⌊‿𝕨⥊𝕩}',
    args: (n) => [32, floats(Float32Array, n)],
    js(size, x) {
      const out = new Float32Array(Math.floor(x.length / size));
      for (let i = 0; i < out.length; i++) {
        let sum = 0;
        for (let j = 0; j < size; j++) sum += x[i * size + j] * x[i * size + j];
        out[i] = Math.sqrt(sum / size);
      }
      return out;
    },
  },
  threshold: {
    type: '(level: number, pixels: Uint8Array) => Uint8Array',
    bqn: '{255×𝕩>𝕨}',
    args: (n) => [100, integers(Uint8Array, n, 256)],
    js(level, pixels) {
      const out = new Uint8Array(pixels.length);
      for (let i = 0; i < out.length; i++) out[i] = pixels[i] > level ? 255 : 0;
      return out;
    },
  },
  'integral image': {
    type: '(width: number, pixels: Uint8Array) => Float64Array',
    bqn: '{⥊+`+`˘∘‿𝕨⥊𝕩}',
    args: (n) => [sideOf(n), integers(Uint8Array, sideOf(n) ** 2, 256)],
    js(w, p) {
      const out = new Float64Array(p.length);
      for (let y = 0; y < p.length / w; y++)
        for (let x = 0, sum = 0; x < w; x++) out[y * w + x] = (sum += p[y * w + x]) + (y ? out[y * w - w + x] : 0);
      return out;
    },
  },
  blend: {
    type: '(top: Uint8ClampedArray, bottom: Uint8ClampedArray, alpha: Uint8Array) => Uint8ClampedArray',
    bqn: '{t‿b‿a: ⥊⌊((a×∘‿4⥊t)+(255-a)×∘‿4⥊b)÷255}',
    args: (n) => [
      integers(Uint8ClampedArray, n, 256),
      integers(Uint8ClampedArray, n, 256),
      integers(Uint8Array, n / 4, 256),
    ],
    js(top, bottom, alpha) {
      const out = new Uint8ClampedArray(top.length);
      for (let i = 0; i < out.length; i++)
        out[i] = Math.floor((alpha[i >> 2] * top[i] + (255 - alpha[i >> 2]) * bottom[i]) / 255);
      return out;
    },
  },
  'polygon area': {
    type: '(x: Float64Array, y: Float64Array) => number',
    bqn: '{|(+´(𝕨×1⌽𝕩)-𝕩×1⌽𝕨)÷2}',
    args: (n) => [floats(Float64Array, n), floats(Float64Array, n)],
    js(x, y) {
      let sum = 0;
      for (let i = 0, j = x.length - 1; i < x.length; j = i++) sum += x[j] * y[i] - y[j] * x[i];
      return Math.abs(sum / 2);
    },
  },
  'bounding box': {
    type: '(points: Float32Array) => { low: number[]; high: number[] }',
    bqn: '{p←∘‿3⥊𝕩 ⋄ low⇐⌊˝p ⋄ high⇐⌈˝p}',
    args: (n) => [floats(Float32Array, multiple(n, 3))],
    js(p) {
      const low = [Infinity, Infinity, Infinity];
      const high = [-Infinity, -Infinity, -Infinity];
      for (let i = 0; i < p.length; i += 3) {
        for (let k = 0; k < 3; k++) {
          if (p[i + k] < low[k]) low[k] = p[i + k];
          if (p[i + k] > high[k]) high[k] = p[i + k];
        }
      }
      return { low, high };
    },
  },
  'transform points': {
    type: '(m: Float64Array, points: Float32Array) => Float32Array',
    bqn: '{m←3‿4⥊𝕨 ⋄ ⥊{m+´∘×⎉1 𝕩∾1}˘∘‿3⥊𝕩}',
    args: (n) => [floats(Float64Array, 12), floats(Float32Array, multiple(n, 3))],
    js(m, p) {
      const out = new Float32Array(p.length);
      for (let i = 0; i < p.length; i += 3) {
        const x = p[i],
          y = p[i + 1],
          z = p[i + 2];
        out[i] = m[0] * x + m[1] * y + m[2] * z + m[3];
        out[i + 1] = m[4] * x + m[5] * y + m[6] * z + m[7];
        out[i + 2] = m[8] * x + m[9] * y + m[10] * z + m[11];
      }
      return out;
    },
  },
  'path length': {
    type: '(points: Float64Array) => number',
    bqn: '{+´√+´˘×˜(1⊸↓-¯1⊸↓)∘‿2⥊𝕩}',
    args: (n) => [floats(Float64Array, multiple(n, 2))],
    js(p) {
      let length = 0;
      for (let i = 2; i < p.length; i += 2) length += Math.sqrt((p[i] - p[i - 2]) ** 2 + (p[i + 1] - p[i - 1]) ** 2);
      return length;
    },
  },
  regression: {
    type: '(x: number[], y: number[]) => { slope: number; intercept: number }',
    bqn: '{Mean←+´÷≠ ⋄ dx←𝕨-Mean 𝕨 ⋄ dy←𝕩-Mean 𝕩 ⋄ slope⇐(+´dx×dy)÷+´dx×dx ⋄ intercept⇐(Mean 𝕩)-slope×Mean 𝕨}',
    args: (n) => [floats(Array, n), floats(Array, n)],
    js(x, y) {
      let mx = 0,
        my = 0,
        xy = 0,
        xx = 0;
      for (let i = 0; i < x.length; i++) {
        mx += x[i];
        my += y[i];
      }
      mx /= x.length;
      my /= y.length;
      for (let i = 0; i < x.length; i++) {
        xy += (x[i] - mx) * (y[i] - my);
        xx += (x[i] - mx) * (x[i] - mx);
      }
      return { slope: xy / xx, intercept: my - (xy / xx) * mx };
    },
  },
  'column means': {
    type: '(columns: number, table: Float64Array) => Float64Array',
    bqn: '{(+˝÷≠)∘‿𝕨⥊𝕩}',
    args: (n) => [sideOf(n), floats(Float64Array, sideOf(n) ** 2)],
    js(w, table) {
      const rows = table.length / w;
      const out = new Float64Array(w);
      for (let i = 0; i < rows; i++) for (let j = 0; j < w; j++) out[j] += table[i * w + j];
      for (let j = 0; j < w; j++) out[j] /= rows;
      return out;
    },
  },
  softmax: {
    type: '(x: Float64Array) => Float64Array',
    bqn: '{e←⋆𝕩-⌈´𝕩 ⋄ e÷+´e}',
    args: (n) => [floats(Float64Array, n)],
    js(x) {
      let most = -Infinity,
        sum = 0;
      for (let i = 0; i < x.length; i++) most = Math.max(most, x[i]);
      const out = new Float64Array(x.length);
      for (let i = 0; i < x.length; i++) sum += out[i] = Math.exp(x[i] - most);
      for (let i = 0; i < x.length; i++) out[i] /= sum;
      return out;
    },
  },
  heat: {
    type: '(steps: number, u: Float64Array) => Float64Array',
    bqn: '{{𝕩+0.25×(»𝕩)+(«𝕩)-2×𝕩}⍟𝕨 𝕩}',
    args: (n) => [8, floats(Float64Array, n / 8)],
    js(steps, start) {
      let u = start.slice(),
        v = new Float64Array(u.length);
      for (let step = 0; step < steps; step++) {
        for (let i = 0; i < u.length; i++)
          v[i] = u[i] + 0.25 * ((i ? u[i - 1] : 0) + (i + 1 < u.length ? u[i + 1] : 0) - 2 * u[i]);
        [u, v] = [v, u];
      }
      return u;
    },
  },
  'escape times': {
    type: '(re: Float64Array, im: Float64Array) => Uint8Array',
    bqn: '{𝕨{a𝕊b: 2⊑{x‿y‿n: ⟨a+(x×x)-y×y,b+2×x×y,n+1⟩}•_while_{x‿y‿n: (n<30)∧4>(x×x)+y×y} 0‿0‿0}¨𝕩}',
    args: (n) => [floats(Float64Array, Math.ceil(n / 16)), floats(Float64Array, Math.ceil(n / 16))],
    js(re, im) {
      const out = new Uint8Array(re.length);
      for (let i = 0; i < out.length; i++) {
        let x = 0,
          y = 0,
          n = 0;
        for (; n < 30 && x * x + y * y < 4; n++) {
          const next = re[i] + (x * x - y * y);
          y = im[i] + 2 * (x * y);
          x = next;
        }
        out[i] = n;
      }
      return out;
    },
  },
  particles: {
    type: '(dt: number, p: { x: Float32Array; v: Float32Array }) => { x: Float32Array; v: Float32Array }',
    bqn: '{free←𝕩.x+𝕨×𝕩.v ⋄ v⇐𝕩.v×1-2×1<|free ⋄ x⇐¯1⌈1⌊free}',
    args: (n) => [0.05, { x: floats(Float32Array, n), v: floats(Float32Array, n) }],
    js(dt, p) {
      const x = new Float32Array(p.x.length),
        v = new Float32Array(p.x.length);
      for (let i = 0; i < x.length; i++) {
        const free = p.x[i] + dt * p.v[i];
        v[i] = Math.abs(free) > 1 ? -p.v[i] : p.v[i];
        x[i] = Math.max(-1, Math.min(1, free));
      }
      return { x, v };
    },
  },
  'root mean square': {
    type: '(x: Int16Array) => number',
    bqn: '{√(+´×˜𝕩)÷≠𝕩}',
    args: (n) => [integers(Int16Array, n, 65536)],
    js(x) {
      let sum = 0;
      for (let i = 0; i < x.length; i++) sum += x[i] * x[i];
      return Math.sqrt(sum / x.length);
    },
  },
  autocorrelation: {
    type: '(lags: number, x: Float64Array) => Float64Array',
    bqn: '{k𝕊x: {+´(𝕩↓x)×(-𝕩)↓x}¨↕k}',
    args: (n) => [8, floats(Float64Array, n)],
    js(lags, x) {
      const out = new Float64Array(lags);
      for (let k = 0; k < lags; k++) {
        let sum = 0;
        for (let i = k; i < x.length; i++) sum += x[i] * x[i - k];
        out[k] = sum;
      }
      return out;
    },
  },
  dilate: {
    type: '(width: number, mask: Uint8Array) => Uint8Array',
    bqn: '{m←∘‿𝕨⥊𝕩 ⋄ ⥊m⌈(»m)⌈(«m)⌈(»˘m)⌈«˘m}',
    args: (n) => [sideOf(n), integers(Uint8Array, sideOf(n) ** 2, 256)],
    js(w, m) {
      const out = new Uint8Array(m.length);
      const h = m.length / w;
      for (let y = 0; y < h; y++)
        for (let x = 0; x < w; x++) {
          const i = y * w + x;
          out[i] = Math.max(
            m[i],
            y ? m[i - w] : 0,
            y < h - 1 ? m[i + w] : 0,
            x ? m[i - 1] : 0,
            x < w - 1 ? m[i + 1] : 0,
          );
        }
      return out;
    },
  },
  'rotate image': {
    type: '(width: number, pixels: Uint32Array) => Uint32Array',
    bqn: '{⥊⍉⌽∘‿𝕨⥊𝕩}',
    args: (n) => [sideOf(n), integers(Uint32Array, sideOf(n) ** 2, 2 ** 32)],
    js(w, p) {
      const out = new Uint32Array(p.length);
      const h = p.length / w;
      for (let x = 0; x < w; x++) for (let y = 0; y < h; y++) out[x * h + y] = p[(h - 1 - y) * w + x];
      return out;
    },
  },
  sepia: {
    type: '(rgba: Uint8ClampedArray) => Uint8ClampedArray',
    bqn: '{m←[0.393‿0.769‿0.189‿0,0.349‿0.686‿0.168‿0,0.272‿0.534‿0.131‿0,0‿0‿0‿1] ⋄ ⥊⌊m⊸(+´∘×⎉1)˘∘‿4⥊𝕩}',
    args: (n) => [integers(Uint8ClampedArray, multiple(n, 4), 256)],
    js(p) {
      const out = new Uint8ClampedArray(p.length);
      for (let i = 0; i < p.length; i += 4) {
        out[i] = Math.floor(0.393 * p[i] + (0.769 * p[i + 1] + 0.189 * p[i + 2]));
        out[i + 1] = Math.floor(0.349 * p[i] + (0.686 * p[i + 1] + 0.168 * p[i + 2]));
        out[i + 2] = Math.floor(0.272 * p[i] + (0.534 * p[i + 1] + 0.131 * p[i + 2]));
        out[i + 3] = p[i + 3];
      }
      return out;
    },
  },
  'unit vectors': {
    type: '(xyz: Float32Array) => Float32Array',
    bqn: '{⥊{𝕩÷√+´𝕩×𝕩}˘∘‿3⥊𝕩}',
    args: (n) => [floats(Float32Array, multiple(n, 3))],
    js(v) {
      const out = new Float32Array(v.length);
      for (let i = 0; i < v.length; i += 3) {
        const length = Math.sqrt(v[i] * v[i] + v[i + 1] * v[i + 1] + v[i + 2] * v[i + 2]);
        for (let k = 0; k < 3; k++) out[i + k] = v[i + k] / length;
      }
      return out;
    },
  },
  'longest run': {
    type: '(x: Float64Array) => number',
    bqn: '{0⌈´0{𝕩×𝕨+1}`𝕩>0}',
    args: (n) => [floats(Float64Array, n)],
    js(x) {
      let [run, best] = [0, 0];
      for (let i = 0; i < x.length; i++) best = Math.max(best, (run = x[i] > 0 ? run + 1 : 0));
      return best;
    },
  },
  'matrix by vector': {
    type: '(m: Float64Array, v: Float64Array) => Float64Array',
    bqn: '{(∘‿(≠𝕩)⥊𝕨)+˝∘×⎉1 𝕩}',
    args: (n) => [floats(Float64Array, sideOf(n) ** 2), floats(Float64Array, sideOf(n))],
    js(m, v) {
      const out = new Float64Array(m.length / v.length);
      for (let i = 0; i < out.length; i++) {
        let sum = 0;
        for (let j = 0; j < v.length; j++) sum += m[i * v.length + j] * v[j];
        out[i] = sum;
      }
      return out;
    },
  },
  'Hamming distance': {
    type: '(a: string, b: string) => number',
    bqn: '+´≠',
    args: (n) => [letters(n, 'ACGT'), letters(n, 'ACGT')],
    js(a, b) {
      let count = 0;
      for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) count++;
      return count;
    },
  },
  'keep above': {
    type: '(limit: number, x: Float64Array) => Float64Array',
    bqn: '{(𝕩>𝕨)/𝕩}',
    args: (n) => [0.2, floats(Float64Array, n)],
    js(limit, x) {
      const out = new Float64Array(x.length);
      let count = 0;
      for (let i = 0; i < x.length; i++) if (x[i] > limit) out[count++] = x[i];
      return out.slice(0, count);
    },
  },
  'rule 30': {
    type: '(steps: number, cells: Uint8Array) => Uint8Array',
    bqn: '{{(¯1⌽𝕩)≠𝕩⌈1⌽𝕩}⍟𝕨 𝕩}',
    args: (n) => [4, integers(Uint8Array, n, 2)],
    js(steps, cells) {
      const n = cells.length;
      for (let s = 0; s < steps; s++) {
        const next = new Uint8Array(n);
        for (let i = 0; i < n; i++) next[i] = cells[(i + n - 1) % n] ^ (cells[i] | cells[(i + 1) % n]);
        cells = next;
      }
      return cells;
    },
  },
  'running total': {
    type: '(x: number[]) => number[]',
    bqn: '+`',
    args: (n) => [[...floats(Float64Array, n)]],
    js(x) {
      const out = new Array(x.length);
      for (let i = 0, sum = 0; i < x.length; i++) out[i] = sum += x[i];
      return out;
    },
  },
  resample: {
    type: '(n: number, x: Float32Array) => Float32Array',
    bqn: '{p←(↕𝕨)×(¯1+≠𝕩)÷𝕨 ⋄ i←⌊p ⋄ a←i⊏𝕩 ⋄ a+(p-i)×((i+1)⊏𝕩)-a}',
    args: (n) => [n + 7, floats(Float32Array, n)],
    js(n, x) {
      const out = new Float32Array(n);
      const step = (x.length - 1) / n;
      for (let k = 0; k < n; k++) {
        const i = Math.floor(k * step);
        out[k] = x[i] + (k * step - i) * (x[i + 1] - x[i]);
      }
      return out;
    },
  },
};
