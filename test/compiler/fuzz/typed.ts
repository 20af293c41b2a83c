// Random functions with signatures, made of all that loop nests cover, and arguments for them.
import { isDeepStrictEqual } from 'node:util';
import { costOf } from '../../../compiler/nests/passes/cost.ts';
import type { Path } from '../../../compiler/nests/trace/index.ts';
import { Tuning } from '../../../runtime/values/tuning.ts';
import type { BQNError } from '../../../runtime/values/errors.ts';
import type { Random } from '../../support/random.ts';

/**
 * The ways to write each sort of thing. `$X` is another of the sort X, and `%X` is a new variable of that sort, which
 * lasts until its block ends. Most combinations have a value, and the rest test the errors.
 */
const SORTS: Record<string, string> = {
  // A number, a small integer, and a boolean
  N: `$K | 0.5 | ¯2.25 | $F $N | $N $D $N | $H $L | $H $L | ⊑$L | $K⊑$L | $K‿$K⊑$M | +´⥊$M | ⊑+˝⥊$T | $N $R´ $L | $P◶$N‿$N @
    | {$P?$N;$N} | {%N←$N⋄$N} | {%L←$L⋄$N} | {𝕊%N:$N}⍟$K $N | $N{%N𝕊%N:$N}´$L | ⊑{𝕊⟨%N,%N⟩:$N‿$N}⍟$K $N‿$N
    | {n←0⋄s←$N⋄{𝕊%N:s↩s $D $N⋄n+↩1}•_while_{𝕊:n<$K}0⋄s} | 1⊑{𝕊j‿%N:(j+1)‿$N}•_while_{(⊑𝕩)<$K}0‿$N
    | {s←0⋄{𝕊%N:s+↩$N}¨$L⋄s} | {!$P⋄$N} | {r←{p⇐$N⋄q⇐$L}⋄r.p+≠r.q} | $K◶⟨$H,≠,$H⟩$L | {𝕊⟨%N,%N⟩:$N;𝕊%L:$N}$L | +´$H¨$X`,
  K: `0 | 1 | 1 | 2 | 2 | 3 | ¯1 | ¯2 | 5 | ≠$L | ≠$M | ≠$S | +´$B | $K+$K | $K-$K | $K⌊$K | 3|$K | ⌊$K÷2 | -$K | $P | ⊑$L⊐$N | ⊑$I⊐$K | ⊑$S⊐$C
    | (⊑⊢⊐⌊´)$L | (⊑⊢⊐⌈´)$L | ⊑⍋$L | ⊑⍒$L | ⊑/$B | ⊑$I | ⌈´$I | 1⊑≢$M | =$M | ≡$X | $C-$C`,
  P: `$N<$N | $K=$K | $K≥$K | 0=≠$L | ∨´$B | ∧´$B | ≠´$B | ¬$P | $P∧$P | $L≡$L | $M≢$M | ⊑$N∊$L | $C≤$C`,
  C: `'a' | ' ' | '𝕩' | ⊑$S | $K⊑$S | $C+$K`,
  // Lists of numbers, natural numbers, booleans and characters
  L: `$I | $B | 1‿2.5‿¯3 | ⟨⟩ | $N‿$N | $F $L | $L $D $N | $N $D $L | $L $D $L | $G $L | $G $L | $G $L | $G $L | (⊢ $D $G)$L | ⥊$M | ⥊$T | ⊏$M | $K⊏$M
    | $R˝$M | $H˘$M | $N $R˝$M | $L $R˝$M | $L∾$L | $N∾$L | $L»$L | $L«$L | $B/$L | $I/$L | $I⊏$L | $L⊏$L | 0‿0⍉$M | {𝕊%N:$N}¨$L | $L{%N𝕊%N:$N}¨$L
    | {𝕊%L:$N}˘$M | $H¨$X | $R´$X | ∾$X | $K⊑$X | $H¨$I⊔$L | {𝕊%L:$N}¨($K|↕∘≠)⊸⊔$L | $H¨$K↑(1-˜3|↕∘≠)⊸⊔$L | {$P?$L;$L} | {%L←$L⋄$L} | {%M←$M⋄$L}
    | {%N←$N⋄$L} | {𝕊%L:$L}⍟$K $L | $L{%K𝕊%L:$F⌾($K⊸⊑)$L}´$I | $L{j𝕊v:(1⊸+)⌾(j⊸⊑)v}´$I | $L{j𝕊v:v{𝕨⊸+⌾(j⊸⊑)𝕩}´$I}´$I | $L{j𝕊v:{$P?$F⌾(j⊸⊑)v;v}}´$I
    | $L{j𝕊v:$F⌾((j+↕2)⊸⊏)v}´$I | ⊑{𝕊p‿q:⟨q $D p,$G p⟩}⍟$K ⋈˜$L | 1⊑¨$N‿$N{⟨%N,%N⟩𝕊%N:$N‿$N}\`$L | {⟨%L,%L⟩←$L‿$L⋄$L} | $G _twice $L
    | {[%L,%L]←$M⋄$L} | ($I⋈¨$I)⊑$M | $S-$C | $N⊸$D⌾($B⊸/)$L | $L⌾($I⊸⊏)$L | $L⌾($K⊸↑)$L | $L $D⌾($K⊸↓)$L`,
  I: `↕$K | ↕≠$L | 0‿1‿0 | /$B | /$I | 3|⌊|$L | $K|↕≠$L | ⌽$I | /⁼$I | $K↑/⁼$I | 20↑/⁼$I | +\`$B | ⍋$L | ⍒$L | ⊐$L | ⊒$S | $L⊐$L | 1‿2‿0⊐$L | "aeiou b"⊐$S
    | 0‿1‿2.5⍋$L | 3‿1⍒$L | $L⍋$L | (∧$L)⍋$L | ≢$M | ≠¨$X | ≠¨⊔$I`,
  B: `$L<$N | $L=$L | (⊢>»)$L | (⊢≤«)$L | 2|↕≠$L | ¬$B | $B∧$B | $B∨$B | ∨\`$B | ≠\`$B | <\`$B | $L∊1‿2‿3 | $L∊0‿1‿2‿3‿5‿8 | $S∊"aeiou" | $S=$C | $S≥$C | ∊$L | $L∊$L | $S⍷$S | $S=0`,
  S: `"abc" | "" | ⌽$S | $K↑$S | $K↓$S | $K⌽$S | »$S | $S∾$S | $C∾$S | $S+$K | $C+$I | $B/$S | (≠⟜$C)⊸/$S | $I⊏$S | $K⥊$S | {𝕊%C:$C}¨$S | ∧$S | ⍷$S | ⥊⍉∘‿2⥊$S | $C⌾($K⊸⊑)$S
    | $K↑1↓$N‿$C | »1↑$S∾$L | {𝕩-32×𝕩≥'a'}$S | ⊣\`$S`,
  // Tables, arrays of rank 3, and lists of lists
  M: `∘‿$K⥊$L | ∘‿2⥊$L | ⌊‿$K⥊$L | ↑‿3⥊$L | $K‿⌽⥊$L | $K‿$K⥊$L | $K↕$L | $L $D⌜$L | $L{%N𝕊%N:$N}⌜$L | $L≍$L | ≍$L | [$L,$L,$L] | >$X | $F $M | $M $D $M | $L $D $M
    | $L $D⎉1 $M | $M $D˘$L | ⍉$M | $G $M | $G˘$M | $G⎉1 $M | {𝕊%L:$L}˘$M | $M+˝∘×⎉1‿∞ $M | $K‿$K↑$M | $K‿$K↓$M | $K‿$K⌽$M | $M∾$M | $M∾$L | $B/$M | $I⊏$M | $I‿$I⊏$M
    | $B‿$K/$M | $R˝$T | $H⎉1 $T | +´∘⥊⎉2 2‿2↕$M | $L $R\`$M | $F⌾$U $M | $F⌾($U˘)$M | $N⌾($K‿$K⊸⊑)$M | ⌽⌾⥊$M | $G⌾⍉$M | +´⥊¯1‿1⌽⌜0‿1⌽˘¨<$M | {%M←$M⋄$M}
    | {𝕊%M:$M}⍟$K $M | {𝕊⟨%K,%K⟩:$N}¨↕$K‿$K | $M $D⌜$N`,
  T: `∘‿$K‿2⥊$L | $K↕$M | $M $D⌜$L | $M≍$M | ⍉$T | ⍉⁼$T | 1⍉$T | $G˘$T | $G⎉1 $T | $F $T | $M $D $T | $F⌾($U⎉1)$T | $G˘˘$T`,
  X: `<˘$M | $L‿$L | $L‿$L‿$L | {𝕊%N:$L}¨$L | $G¨$X | $F $X | $X $D $L | ⌽$X | ↑$L | ↓$L | $I⌽¨<$L | $K⥊<$L | $F⌾($U¨)$X | $X∾<$L`,
  // A mapping, and what its operand may give
  E: `{𝕊%N:$V}¨$L | {𝕊%L:$V}¨$X | {𝕊%L:$V}¨r | {𝕊%S:$V}¨t | {𝕊%C:$V}¨$S | {𝕊%K:$V}¨$I | {𝕊%N:$V}¨$M | {𝕊%L:$V}˘$M | {𝕊%L:$V}˘m | {𝕊%M:$V}˘$T | {𝕊%L:$V}⎉1 $T
    | {𝕊%S:$V}˘∘‿2⥊$S | $L{%N𝕊%N:$V}¨$L | $I{%K𝕊%L:$V}¨r | r{%L𝕊%L:$V}¨r | (<$L){%L𝕊%N:$V}¨$L | $L{%N𝕊%N:$V}⌜$L | r{%L𝕊%K:$V}⌜$I | m{%L𝕊%L:$V}˘m
    | m{%L𝕊%L:$V}⎉1‿∞ $L | $G¨r | $G¨t | $H¨r | $G˘m | $H˘m | $R´{𝕊%L:$N}¨r | {𝕊%L:$V}¨$G¨r | $L{%N𝕊%L:$L}´$L | {%N𝕊%N:$N}\`$L | {%L𝕊%L:$L}˝m
    | {𝕊%L:$V}$L | $K{%K𝕊%M:$V}m | {𝕊⟨%L,%S⟩:$V}{𝕩}⍟k $L‿$S | {𝕊%L:$P?$L‿$L;$L⋈$L}$L | {𝕊%X:$P?$L‿$L;$G¨$X}a‿b | {𝕊%X:$P?𝕩;⌽$G¨$X}⍟k a⋈b
    | {𝕊%L:$W}¨r | {𝕊%N:$W}¨$L | {𝕊%S:$W}¨t | {𝕊%L:$W}$L | {𝕊%L:$V‿$W}$L | {𝕊%L:$L⋈$W}$L | {𝕊⟨%L,%L⟩:$P?$G¨$L‿$L;𝕩}2↑r | {𝕊⟨%N,%N⟩:$V;$V}$L
    | {𝕊⟨%L,%L⟩:$V}¨r⋈¨⌽r | {𝕊%X:$V}¨<˘⌊‿2⥊r | {𝕊⟨%S,%S,%S⟩:$W}¨<˘⌊‿3⥊t | {𝕊⟨%L,%L⟩:$V}¨{𝕩‿(⌽𝕩)}¨r
    | {F←{𝕊%L:$W}⋄(F a)⋈F $L} | {F←{%L𝕊%L:$W}⋄⟨a F b,b F b,$L F a⟩}`,
  V: `$N | $N | $K | $C | $L | $L | $L | $I | $B | $S | $S | $M | $X | $K↓$N‿$C‿$C | $L∾$S | $K↑$S∾$L | ⟨$N,$L⟩ | <$L | $C+$I`,
  // What only a guarded nest takes
  W: `$V | •Repr $N | •Repr $K×$K-10⋆$K×$K | •Repr ⌊$N×1e13 | ∾•Repr¨$L | •ParseFloat $K↓•Repr|$K×1234 | •ParseFloat $K⌽"-12"∾$K↑"345" | •ParseFloat $S
    | ∾{𝕊%N:$L}¨$L | $K↑∾{𝕊%N:$S}¨$L | »∾$K↑r | ∾$G¨r | ∾$L⌾($K⊸⊑)$L | $K↑∾$S⌾($K⊸⊑)$S | ∾$V⌾⊑$L | $L⊒$L | $S⊒$S | $I⊒$K
    | $H⎊$N $L | $K⊑⎊$N $L | ⊑⎊$C $S | $G⎊$G $L | $L $D⎊⊣$L | {𝕊%L:$N}⎊{𝕊%L:$N}$L | {𝕊%L:$W}⎊$V $L | ({𝕊%L:$N}⎊$H)⎊$K $L
    | {$P?$M;↕0‿2}∾$M | $K↑{$P?$S;⟨⟩} | $K↑$S∾{$P?$S;↕0} | »{$P?"";$L} | $K↑∘‿2⥊$S`,
  // Functions: scalar ones of one and of two arguments, and those to fold with
  F: `- | (|) | ⌊ | ⌈ | × | ÷ | ¬ | √ | ⋆ | ⋆⁼ | ×˜ | ($N⊸$D) | ($D⟜$N) | •math.Sin | •math.Erf | {𝕩+1} | ((2⊸×)⁼) | (⌊⌾(4⊸×)) | ($F∘$F) | Halve`,
  D: `+ | + | - | - | × | × | ÷ | ⌊ | ⌈ | (|) | ⋆ | √ | ¬ | ∧ | ∨ | < | ≥ | = | ≠ | -˜ | (⌊÷) | •math.ATan2 | •math.Hypot | •math.GCD | {𝕨+2×𝕩} | (+○$F)`,
  R: `+ | + | + | × | ⌊ | ⌈ | ⌈ | - | ∨ | ∧ | ≠ | ⊣ | ⊢ | $D`,
  // Functions along the first axis, from a list to a number, and to work under
  G: `⌽ | » | « | ($K⊸↑) | ($K⊸↓) | ($K⊸⌽) | ($K⊸⌽⁼) | ($K⊸/) | (⊏⊸») | (¯1⊸⊏⊸«) | ($R\`) | ($R\`) | (+\`⁼) | ($F⌾$U) | ($G⌾$U) | $F | (⊢-») | (+˝˘2↕⊢) | ($G∘$G) | (⊢∾⊏) | ($G⍟$K)`,
  H: `($R´) | ($R´) | ($R´) | (+´÷≠) | ≠ | ($N⊸($R´)) | (⊑$R˝) | ($H∘$G) | {𝕊%L:$N} | (⌈´-⌊´) | (+´(0⊸<)⊸/) | (0⊸({𝕨-𝕩}´))`,
  U: `⊏ | ⌽ | ($K⊸↑) | ($K⊸↓) | ($K⊸⌽) | ($K⊸⊏) | ($I⊸⊏) | ($B⊸/) | (1⊸↓∘⌽) | (⊏1↓⊢) | ⥊ | (2⊸×)`,
};

const WAYS = Object.fromEntries(
  Object.entries(SORTS).map(([sort, text]) => [sort, text.split(/(?<=\S)\s+\|\s(?=\S)/)]),
);

/** What the variables of one sort may also stand for. */
const ALSO: Record<string, string> = { N: 'NKP', K: 'KP', L: 'LIB', I: 'IB' };

/** The plainest way to write each sort, for when no variable is at hand. */
const PLAIN: Record<string, string> = {
  M: '∘‿2⥊$L',
  T: '∘‿1‿2⥊$L',
  X: '<˘$M',
  B: '$L>0',
  I: '↕≠$L',
  P: '$K>1',
  S: '"ab"',
  V: '$L',
  W: '•Repr $K',
};

interface Variable {
  name: string;
  sort: string;
}

export function write(random: Random, sort: string, depth: number, variables: Variable[]): string {
  const usable = variables.filter((variable) => (ALSO[sort] ?? sort).includes(variable.sort));
  // The newest variables are the likeliest to be meant.
  if (usable.length && random.chance(depth > 0 ? (sort === 'K' ? 0.4 : 0.2) : sort === 'K' ? 0.5 : 0.9))
    return (random.chance(0.5) ? usable.at(-1)! : random.pick(usable)).name;
  const leaves = WAYS[sort].filter((way) => !way.includes('$'));
  const simple = depth <= 0 || (sort === 'K' && random.chance(0.7));
  const way = !simple ? random.pick(WAYS[sort]) : (PLAIN[sort] ?? random.pick(leaves));
  const scopes = [[...variables]];
  /** A variable that is being defined, and cannot be used until the next statement. */
  const waiting: Variable[] = [];
  return way.replace(/[{}⋄;]|[$%][A-Z]←?/gu, (token) => {
    const scope = scopes.at(-1)!;
    if (token === '{') scopes.push([...scope]);
    else if (token === '}') scopes.pop();
    else if (token === ';') scopes[scopes.length - 1] = [...scopes.at(-2)!];
    else if (token === '⋄') scope.push(...waiting.splice(0));
    else if (token[0] === '$') return `(${write(random, token[1], depth - 1 - +random.chance(0.4), scope)})`;
    else {
      const variable = { name: `v${scope.length + waiting.length}`, sort: token[1] };
      (way.includes('←') && !/𝕊[^:]*%/u.test(way) ? waiting : scope).push(variable);
      return ` ${variable.name}${token.slice(2)}`;
    }
    return token;
  });
}

const TYPED = {
  Float64Array,
  Float32Array,
  Int32Array,
  Int16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Uint16Array,
  Uint32Array,
};
const LIST_TYPES = [...Object.keys(TYPED), 'Float64Array', 'Uint8Array', 'number[]', 'number[]'];

const RESULTS: readonly (readonly [sort: string, type: (random: Random) => string, wrap?: string])[] = [
  ['N', () => 'number'],
  ['N', () => 'number'],
  ['P', () => 'boolean'],
  ['L', () => 'Float64Array'],
  ['L', () => 'number[]'],
  ['L', (random) => random.pick(LIST_TYPES)],
  ['I', (random) => random.pick(LIST_TYPES)],
  ['S', () => 'string'],
  ['M', () => '[number[], Float64Array]', '≢⋈⥊'],
  ['M', () => '[number[], Float32Array]', '≢⋈⥊'],
  ['M', () => 'number[][]'],
  ['T', () => '{ shape: number[]; data: Float64Array }', '{shape⇐≢𝕩⋄data⇐⥊𝕩}'],
  ['X', () => 'Float64Array[]'],
];

export interface Typed {
  source: string;
  /** Makes arguments, most of whose lists have about this length. */
  args(length: number): unknown[];
}

const SPECIAL = [NaN, Infinity, -Infinity, -0, 0.5, 1e-3, 2 ** 31, -(2 ** 31), 255, 1e17];

export function typedFunction(random: Random): Typed {
  const [a, b, i] = [0, 1, 2].map(() => random.pick(LIST_TYPES));
  const variables = [...'kxabis'].map((name, at) => ({ name, sort: 'KNLLIS'[at] }));
  const [sort, result, wrap = '⊢'] = random.pick(RESULTS);
  const rows = random.chance(0.1);
  const body = write(random, sort, 1 + random.below(4), rows ? [...variables, { name: 'r', sort: 'X' }] : variables);
  const type = `(k: number, x: number, a: ${a}, both: { b: ${b}; i: ${i} }, s: string, r: ${rows ? 'number[][]' : 'boolean'}) => ${result(random)}`;
  const source = `Halve ← ÷⟜2 ⋄ _twice ← {𝔽𝔽𝕩}\n# @type {${type}}\nF ⇐ {k‿x‿a‿⟨b,i⟩‿s‿r: (${wrap}) ${body}}`;

  function args(length: number): unknown[] {
    const odd = random.chance(0.25);
    const number = (): number =>
      odd && random.chance(0.1)
        ? random.pick(SPECIAL)
        : random.chance(0.7)
          ? random.below(9) - 2
          : random.below(1000) / 7;
    const near = (): number => (random.chance(0.9) ? length : random.below(length + 3));
    const list = (type: string, item: () => number): unknown => {
      const items = Array.from({ length: near() }, item);
      // A typed array may start anywhere in its buffer.
      return type in TYPED ? TYPED[type].from([0, ...items]).subarray(1) : items;
    };
    const limit = random.pick([2, 3, Math.min(length, 100)]);
    const text = Array.from({ length: near() }, () => random.pick([...(odd ? 'aé b𝕩\ud800' : 'abe  iZ')])).join('');
    const width = random.below(4);
    return [
      odd && random.chance(0.2) ? random.pick([0.5, NaN, -0, -7]) : random.pick([0, 1, 1, 2, 2, 2, 3, 3, 4, -1]),
      number(),
      list(a, number),
      { b: list(b, number), i: list(i, () => random.below(limit)) },
      text,
      rows ? Array.from({ length: near() }, () => Array.from({ length: odd ? random.below(4) : width }, number)) : odd,
    ];
  }

  return { source, args };
}

export const LENGTHS = [0, 1, 2, 3, 4, 6, 12, 36];

const costOfPath = ({ code, fork }: Path): number => Math.max(costOf(code), ...(fork ?? []).map(costOfPath));

/** Lengths within two of a power of two, where lanes and blocks end, up to what the nest gets through quickly. */
export function longLengths(random: Random, path: Path): number[] {
  const cost = costOfPath(path);
  const most = cost < 2e7 ? (Tuning.Checking ? 9 : 15) : cost < 2e11 ? 7 : 5;
  return random.list(
    8,
    (k) => 2 ** (k < 2 ? most : random.int(3, most)) * random.pick([1, 1, 1.5]) + random.int(-2, 2),
  );
}

export interface Outcome {
  value?: unknown;
  /** Its class and its message. The general path gives the place of a modifier for an error in its operand. */
  error?: string;
}

/** Typed arrays as lists, since the bits of a NaN may differ. */
function canonical(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return [value.constructor.name, ...(value as Float64Array)];
  if (Array.isArray(value)) return Array.from(value, canonical);
  return typeof value === 'object' ? Object.entries(value!).map(canonical) : value;
}

export function outcome(f: (...args: unknown[]) => unknown, args: unknown[]): Outcome {
  try {
    return { value: canonical(f(...args)) };
  } catch (error) {
    const { name, message } = error as BQNError;
    if (name !== 'BQNError' && !message.startsWith('F: ')) throw error;
    return { error: `${name} ${message}` };
  }
}

/** The errors that one element can cause. A nest checks shapes before elements, and several things of each at once. */
const OF_AN_ELEMENT =
  /must consist of|the index|not an index|code point|condition|Assertion|group numbers must|expected a natural|more than once|out of order|sorted|must give integers|Out of memory|must have the same shape/;

/** They come from two primitives, or one may be of an element. */
const areTwoFaults = (...errors: string[]): boolean =>
  errors[0].split(':')[0] !== errors[1].split(':')[0] || errors.some((error) => OF_AN_ELEMENT.test(error));

/** Where two things are wrong, the two may name a different one. */
export const agrees = (found: Outcome, expected: Outcome): boolean =>
  isDeepStrictEqual(found, expected) ||
  (!!found.error && !!expected.error && areTwoFaults(found.error, expected.error));
