// Primitives and their idioms on long arguments of every storage, chosen so that most have a result.
import type { Random } from '../support/random.ts';
import { array, longArgument, type Argument } from './arguments.ts';
import { apply, applyUnder, applyUndo, ARITHMETIC, cellOf, hasFill, type Case } from './case.ts';
import {
  between,
  FLAT_KINDS,
  KINDS,
  mask,
  NESTED_KINDS,
  number,
  NUMBER_KINDS,
  numbers,
  one,
  TEXT_KINDS,
  type Kind,
} from '../support/elements.ts';
import { leftFor, longLeftFor } from './left.ts';
import { longLength, longShape, middleLength, narrowLength, tableShape } from '../support/shapes.ts';

const COMPARISONS = '<>≠=≤≥';
/** Those whose results are exact, so that they can be chained. */
const EXACT = `++--××⌊⌈|¬∧∨${COMPARISONS}`;
const FOLDED = `+++⌊⌊⌈⌈∧∧∨∨≠≠=-×${COMPARISONS}⊣⊢`;
const MONADS = '∧∧∨∨⍋⍋⍒⍒⊐⊐⊒⊒∊∊⍷⍷«»⌽⌽⍉⍉⥊⊏≍';
const DYADS = '↑↑↓↓⌽⌽⥊///⊏⊏⊏⊔⊔⊑⍋⍒⍷⊐⊐⊒∊∊∾∾«»≍≡≢↕⍉';

/** The fill of a list of lists is mostly left open, so a primitive that pads is given flat arguments. */
const kindsFor = (glyph: string): readonly Kind[] => ('«»↑⥊'.includes(glyph) ? FLAT_KINDS : KINDS);

const listShape = (random: Random, most?: number): number[] => [longLength(random, most)];
const isText = (x: Argument): boolean => TEXT_KINDS.includes(x.elements as Kind);

/** Numbers to pair with `x`: often of its own kind, since kernels serve two arguments of one storage. */
const partner = (random: Random, x: Argument, shape = x.shape): string =>
  array(random, shape, random.chance(0.5) ? x.elements : random.pick(NUMBER_KINDS)).source;

function scalar(random: Random): Case {
  const x = longArgument(random, random.chance(0.85) ? NUMBER_KINDS : [...TEXT_KINDS, 'pairs']);
  if (isText(x)) {
    const text = array(random, random.pick([x.shape, []]), random.pick(TEXT_KINDS)).source;
    const shift = array(random, random.pick([x.shape, []]), random.pick(['bits', 'naturals', 'percents', 'i8'])).source;
    return random.chance(0.7)
      ? apply(random.pick(`${COMPARISONS}-¬`) + random.pick(['', '˜']), x, text, true)
      : apply(random.word('+ +˜ -˜ < ='), x, shift, true);
  }
  const glyph = random.pick(ARITHMETIC) + random.pick(['', '', '˜']);
  const call = (f: string, w: string): Case => apply(f, x, w, hasFill(x));
  const constant = (): string =>
    random.chance(0.5) ? random.word('0 1 2 3 7 8 10 256 ¯1 ¯4 0.5') : partner(random, x, []);
  return random.oneOf(
    () => call(random.pick('+-×÷⋆√⌊⌈|¬'), ''),
    () => call(glyph, partner(random, x)),
    () => call(glyph, partner(random, x)),
    () => call(glyph, constant()),
    () => call(glyph, constant()),
    () => call(glyph, partner(random, x, x.shape.slice(0, 1))),
    () => apply(`${glyph}⎉1`, x, partner(random, x, x.shape.slice(-1))),
    () => apply(`${glyph}¨`, x, partner(random, x)),
  );
}

/** A chain of scalar functions, which may close with a fold, a scan or a filter. */
function formula(random: Random): Case {
  const x = longArgument(random, NUMBER_KINDS, listShape);
  const term = (depth: number): string => {
    if (!depth) return random.chance(0.75) ? random.pick(['𝕨', '𝕩']) : one(random, random.pick(NUMBER_KINDS));
    const left = random.chance(0.8) ? term(random.below(depth)) : '';
    return `(${left}${random.pick(left ? EXACT : '-|⌊⌈¬×')}${term(depth - 1)})`;
  };
  const body = `${term(random.int(0, 2))}${random.pick(EXACT)}${random.word('𝕩 𝕩 𝕨 »𝕩 1⌽𝕩')}`;
  const close = random.word('⊢ ⊢ ⊢ +´ ⌈´ ⌊´ +` ⌈` ∨´0= ∧´0≤ +´0< /0< 𝕩/˜0< +´𝕩/˜0< ≠`0<');
  return apply(`{𝕩⋄${close} ${body}}`, x, partner(random, x));
}

function reduction(random: Random): Case {
  const table = random.chance(0.55);
  const x = longArgument(random, NUMBER_KINDS, table ? tableShape : listShape);
  const f = random.pick(FOLDED) + (random.chance(0.05) ? '˜' : '');
  if (!table) return apply(f + random.pick('´´`'), x, random.chance(0.25) ? partner(random, x, []) : '');
  const modifiers = random.word('˝ ˝ ` ` ´⎉1 ˝˘ ˝˘ `˘ `⎉1 ˝⎉1');
  const initial = modifiers.length === 1 && random.chance(0.25);
  return apply(f + modifiers, x, initial ? partner(random, x, x.shape.slice(1)) : '');
}

function table(random: Random): Case {
  const [rows, columns] = tableShape(random);
  const x = array(random, [columns], random.pick(random.chance(0.9) ? NUMBER_KINDS : TEXT_KINDS));
  const glyph = random.pick(isText(x) ? COMPARISONS : ARITHMETIC);
  const close = '⋆√÷'.includes(glyph) ? '' : random.pick(['', '', '', '+˝', '⌈˝', '+´˘', '⌊´∘⥊']);
  return apply(`${close}${close && '∘('}${glyph}⌜${close && ')'}`, x, partner(random, x, [rows]));
}

function monad(random: Random): Case {
  const glyph = random.pick(MONADS);
  const x = longArgument(random, kindsFor(glyph));
  const length = longLength(random);
  const counts = (most: number): Argument => ({ ...x, source: between(random, length, 0, most) });
  if (random.chance(0.8)) return apply(glyph, x, '', hasFill(x));
  return random.oneOf(
    () => apply('/', { source: mask(random, length) }, '', true),
    () => apply('/', counts(length > 5000 ? 2 : random.pick([2, 5, 40])), '', true),
    () => applyUndo('/', `(∧${counts(random.pick([1, 100, 300, 40000])).source})`, '', true),
    () => apply('/⁼', counts(random.pick([1, 100, 300, 40000]))),
    () => apply('⊔', counts(random.pick([1, 9, 300]))),
    () => apply('↕', { source: random.chance(0.5) ? number(length) : numbers(tableShape(random, 3000)) }),
  );
}

function dyad(random: Random): Case {
  const glyph = random.pick(DYADS);
  const x = longArgument(random, kindsFor(glyph));
  const w = longLeftFor(random, glyph, x);
  const swapped = '⊐⊒∊∾≡'.includes(glyph) && random.chance(0.5);
  return apply(glyph + (swapped ? '˜' : ''), x, w, hasFill(x) && !'∾≍«»⊑'.includes(glyph));
}

function cells(random: Random): Case {
  const x = longArgument(random, FLAT_KINDS, tableShape);
  const modifier = x.shape.length > 2 && random.chance(0.5) ? '⎉1' : '˘';
  const cell = cellOf(x, modifier === '˘' ? 1 : 2);
  const glyph = random.pick('↑↑↓↓⌽⌽⥊/⊏⊏⊑∾∾«»≍≡⊐∊⍋↕');
  const w = (glyph === '/' ? longLeftFor : leftFor)(random, glyph, cell);
  return random.oneOf(
    () => apply(random.pick(`${MONADS}⊑<≠«»⌽⊏`) + modifier, x),
    () => apply(random.pick(`${MONADS}⊑<≠«»⌽⊏`) + modifier, x),
    () => apply(`${w}⊸${glyph}${modifier}`, x),
    () => apply(`${glyph}⎉∞‿${cell.shape.length}`, x, w),
    () => apply(`${random.pick('↑↓⌽⊏⊑∾«»/')}${random.pick(['', '', '˜'])}${modifier}`, x, random.word('0 1 1 2 ¯1 3')),
    () => apply(random.pick('∾≍≡≢«»⊐∊⊒') + modifier, x, array(random, x.shape, x.elements).source),
    () => apply('⌽˘', x, between(random, x.shape[0], -3, 9)),
    () => apply(`{${step(random)} 𝕩}${modifier}`, x),
  );
}

/** Lists of pairs, of strings and of other short lists. */
function lists(random: Random): Case {
  const x = longArgument(random, NESTED_KINDS, listShape);
  const other = (kind = x.elements): string => array(random, x.shape, kind).source;
  const numeric = x.elements !== 'strings';
  const each = random.word(
    `≠ ⌽ ∧ ∨ ⍷ ⍋ ⊐ » ≢ 1⊸↓ ¯1⊸↓ 2⊸↑ 1⊸⌽ ∾˜ (≠⍷) {𝕩≡⌽𝕩} ${numeric ? '+´ ⌈´ +` - {+´𝕩×𝕩}' : "'a'⊸= -⟜@"}`,
  );
  const whole =
    x.elements === 'pairs'
      ? '> ⍉∘> +´ ⌈´ +` ⊑¨ 1⊸⊑¨ -´¨ +˜ - -⟜(<1‿2) 7⊸| {a‿b:b‿a}¨ {a‿b:a×b}¨ ∾ ⥊∘>'
      : `∾ ∾ ∾´ (0<≠¨)⊸/ ⊑¨∘((0<≠¨)⊸/) >∘(3⊸↑¨) 1⊸+ (⍋≠¨)⊸⊏ (≠¨)⊸⊔ ${numeric ? '×˜' : "'b'⊸<"}`;
  const flat = longArgument(random, FLAT_KINDS, () => [...x.shape]);
  return random.oneOf(
    () => apply(`${each}¨`, x),
    () => apply(`${random.word('∾ ⍷ ⊐ ⌽')}∘(${random.word('⌽ ∧ 1⊸↓ 2⊸↑')}¨)`, x),
    () => apply(random.word(whole), x),
    () => apply(random.word(whole), x),
    () => apply(`${random.pick('∾≡≢⋈∊⊐')}¨`, x, other()),
    () => apply(`${random.pick('↑↓⌽∾')}¨`, x, other('integers')),
    () => apply(random.pick('+-×⌊=<'), x, x.elements === 'pairs' ? other() : other('naturals')),
    () => apply(random.word('⋈¨ ∾¨ ≍¨ <˘∘(≍˘)'), flat, partner(random, flat)),
  );
}

/** A function from a list that is not empty to another. */
function step(random: Random): string {
  const k = number(random.pick([1, -1]) * random.pick([1, 1, narrowLength(random), middleLength(random)]));
  return random.word(
    `⌽ ⌽ » « ∧ ∨ ⍷ ⊐ ∊ ⊒ ⍋ ∾˜ (⊢∾⌽) (${k}⌽⊢) (${k}↑⊢) (⊏∾${k}↓⊢) (⊢≠») (⊑=⊢) (⊏∾∊⊸/) (⥊≍˘˜) (2/⊢) (⍋⊸⊏)`,
  );
}

/** Several steps, so that each meets what another leaves: a part of its argument, or unused bits in a last word. */
function pipeline(random: Random): Case {
  const x = longArgument(random, random.chance(0.5) ? ['bits'] : FLAT_KINDS, (from) => listShape(from, 20_000));
  const onBits =
    '¬ ¬ ¬ ≠` ∨` ∧` <` (⊢∧») (⊢∨«) (⊢>⌽) (1∾⊢) (∾⟜1) (1»⊢) (1«⊢) (3↓¬) (¯5↓¬) ⌽ (37⌽⊢) (70⥊⊢) (¯200↑⊢) (⥊∘⍉↑‿3⥊⊢)';
  const onNumbers = '- (1+⊢) (⊢-») ⌈` (100×⊢) (3|⊢) (0<⊢) ⌊';
  const bits = x.elements === 'bits' && random.chance(0.8);
  const next = (): string =>
    bits ? random.word(onBits) : isText(x) || random.chance(0.6) ? step(random) : random.word(onNumbers);
  const last = random.word(bits ? '⊢ ⊢ +´ ∧´ ∨´ ≠´ / +` ⍋ ∧ ⊐ ⊐⟜0‿1 (⊢≡¬∘¬) (/⟜(↕≠)˜)' : '⊢ ⊢ ⊢ ⍒ ⊐ (⊢≡⌽∘⌽)');
  return apply(`{${last} ${random.list(random.int(2, 4), next).join(' ')} 𝕩}`, x);
}

function under(random: Random): Case {
  const x = longArgument(random, KINDS, longShape);
  const glyph = random.pick('//⊏⊏↓⌽⊑');
  const k = glyph === '/' ? mask(random, x.shape[0]) : (random.chance(0.7) ? longLeftFor : leftFor)(random, glyph, x);
  const g = random.chance(0.75) ? `${k}⊸${glyph}` : random.word('⊑ ⊏ ⥊ ⍉ ⊏˘ 1⊸↓˘ ⌽˘ ¯1⊸↑ (1↓⥊)');
  const edits = isText(x) ? "1⊸+ ⌽ '𝕩'¨ 'a'¨ 0¨" : '- ¬ 1⊸+ 300⊸× 0.5⊸+ ⌽ 0¨ 1¨ 1e5¨ @¨';
  return applyUnder(random.word(edits), g, x);
}

const FAMILIES = [
  scalar,
  scalar,
  scalar,
  formula,
  reduction,
  reduction,
  reduction,
  table,
  monad,
  monad,
  dyad,
  dyad,
  dyad,
  dyad,
  cells,
  cells,
  lists,
  pipeline,
  pipeline,
  under,
];

export const longCase = (random: Random): Case => random.pick(FAMILIES)(random);
