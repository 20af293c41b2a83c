// Random functions built from any primitives and modifiers, mostly on short arguments of any kind.
import type { Random } from '../support/random.ts';
import { ANY, array, NUMBERS, SMALL, type Argument } from './arguments.ts';
import { apply, applyUnder, applyUndo, ARITHMETIC, cellOf, hasFill, type Case } from './case.ts';
import { number } from '../support/elements.ts';
import { leftFor } from './left.ts';
import { longShape, shortShape } from '../support/shapes.ts';

/** The monads and dyads whose result is not much larger than their arguments, whatever the numbers in those. */
const MONADS = '+-×÷⋆√⌊⌈|¬∧∨<>≠=≡≢⊣⊢⥊∾≍⋈«»⌽⍉⍋⍒⊏⊑⊐⊒∊⍷';
const DYADS = `${ARITHMETIC}≡≢⊣⊢∾≍⋈↓↕«»⌽⍉⍋⍒⊏⊑⊐⊒∊⍷`;

function argument(random: Random, elements = ANY, leastRank = 0): Argument {
  if (random.chance(0.15)) return array(random, longShape(random, 3000), random.pick(elements));
  const shape = shortShape(random);
  while (shape.length < leastRank && random.chance(0.95)) shape.push(random.int(0, 4));
  return array(random, shape, random.pick(elements));
}

const short = (random: Random, elements = ANY): Argument => array(random, shortShape(random), random.pick(elements));

/** A primitive, or now and then a block that calls it, which takes the general path of a modifier. */
function operand(random: Random, glyphs: string, dyadic: boolean): string {
  const glyph = random.pick(glyphs);
  return random.chance(0.15) ? `{${dyadic ? '𝕨' : ''}${glyph}𝕩}` : glyph;
}

function monad(random: Random): Case {
  const glyph = random.pick(`${MONADS}↑↓↕↕//⊔⊔`);
  let x = argument(random);
  if (glyph === '↕')
    x = array(
      random,
      random.list(random.int(0, 1), () => random.int(0, 3)),
      random.pick(SMALL),
    );
  else if ('↑↓'.includes(glyph)) x = short(random);
  else if ('/⊔'.includes(glyph)) x = argument(random, SMALL);
  return apply(glyph, x, '', hasFill(x));
}

function dyad(random: Random): Case {
  const glyph = random.pick(`${DYADS}⥊⥊↑↑//⊔⊔⊏⊑`);
  if (random.chance(0.25)) {
    const w = array(
      random,
      shortShape(random, 2).map((n) => Math.min(n, 3)),
      random.pick(SMALL),
    );
    return apply(glyph, short(random), w.source);
  }
  const x = argument(random);
  return apply(
    glyph,
    x,
    leftFor(random, glyph, x),
    hasFill(x) && (x.elements !== 'uniform' || !'∾≍«»⋈⊣⊑'.includes(glyph)),
  );
}

function mapping(random: Random): Case {
  const modifier = random.oneOf(
    () => random.pick('¨⌜'),
    () => `⚇${random.word('0 1 ¯1 ¯2 2 0‿1 ¯1‿∞ 1‿0‿¯1')} `,
  );
  if (random.chance(0.4)) return apply(operand(random, MONADS, false) + modifier, argument(random));
  const x = modifier === '⌜' ? short(random) : argument(random);
  const w = modifier === '⌜' ? short(random).source : leftFor(random, '+', x);
  return apply(operand(random, DYADS, true) + modifier, x, w);
}

function reduction(random: Random): Case {
  const modifier = random.pick('´˝`');
  const arithmetic = random.chance(0.75);
  let x = arithmetic ? argument(random, random.chance(0.8) ? NUMBERS : SMALL, 1) : short(random);
  if (modifier === '´' && random.chance(0.9)) x = array(random, [x.shape[0] ?? 2], x.elements);
  const w = random.chance(0.3) ? array(random, random.chance(0.8) ? x.shape.slice(1) : [], x.elements).source : '';
  return apply(operand(random, arithmetic ? `${ARITHMETIC}++⌊⌈` : '⊣⊢∾∾≍⋈≡«»', true) + modifier, x, w);
}

/** A tacit function for arguments like `x`. */
function tacit(random: Random, x: Argument, dyadic: boolean, depth: number): string {
  const next = (two: boolean): string => `(${tacit(random, x, two, depth - 1)})`;
  const bound = (): string => {
    const glyph = random.pick('+-×⌊=↑↓⌽/⊏⊑∾«»↕');
    return `${leftFor(random, glyph, x)}⊸${glyph}`;
  };
  if (!depth || random.chance(0.2)) {
    if (dyadic) return random.pick('++--××÷⌊⌈|<=≠∧∨⊣⊢∾≍⋈≡');
    return random.oneOf(
      () => random.pick(MONADS),
      () => random.pick('+×⌊⌈-∨≠') + random.pick('´˝˝`'),
      bound,
    );
  }
  return random.oneOf(
    () => next(false) + random.pick(['∘', '']) + next(dyadic),
    () => next(dyadic) + next(true) + next(dyadic),
    () => `${random.int(0, 3)}${next(true)}${next(dyadic)}`,
    () => `${next(true)}˜`,
    () => `${next(false)}⊸${next(true)}`,
    () => `${next(true)}⟜${next(false)}`,
    () => `${next(dyadic)}○${next(false)}`,
    () => next(dyadic) + random.word('⊘⊢ ⎊@ ˘ ¨ ⍟0 ⍟1'),
    () => `(0<≠∘⊢)◶⟨${next(dyadic)},${next(dyadic)}⟩`,
  );
}

function combination(random: Random): Case {
  const x = short(random);
  const dyadic = random.chance(0.4);
  return apply(tacit(random, x, dyadic, 2), x, dyadic ? leftFor(random, '+', x) : '');
}

function ranks(random: Random): Case {
  const x = argument(random, ANY, 2);
  const cell = cellOf(x);
  const modifier = random.chance(0.5) ? '˘' : `⎉${random.word('0 1 1 2 ¯1 ¯2 ∞ 0‿1 1‿∞ ∞‿1 1‿0‿2')} `;
  const glyph = random.pick(`${DYADS}↑⥊/`);
  return random.oneOf(
    () => apply(operand(random, MONADS, false) + modifier, x),
    () => apply(`(${tacit(random, cell, false, 1)})${modifier}`, x),
    () => apply(`${glyph}⎉∞‿¯1`, x, leftFor(random, glyph, cell)),
    () => apply(`(${tacit(random, cell, true, 1)})${modifier}`, x, short(random, SMALL).source),
    () => apply(operand(random, DYADS, true) + modifier, x, leftFor(random, '+', x)),
    () => apply(`${random.pick(ARITHMETIC)}⎉1`, x, array(random, x.shape.slice(-1), x.elements).source),
  );
}

function product(random: Random): Case {
  const [rows, depth, columns] = random.list(3, () => random.int(0, random.chance(0.5) ? 4 : 30));
  const elements = random.pick(NUMBERS);
  const f = random.word('+˝∘× +˝∘× (+˝×) ⌊˝∘+ ⌈˝∘⌊ ∨˝∘∧ ∧˝∘= -˝∘× +´∘×');
  const x = array(random, random.chance(0.8) ? [depth, columns] : [depth], elements);
  return apply(`${f}⎉1‿∞`, x, array(random, [rows, depth], elements).source);
}

function repetition(random: Random): Case {
  const x = short(random);
  const counts = random.word('0 1 2 3 ¯1 ¯2 ⟨2,0,¯1⟩ ⟨1,⟨3,1⟩⟩ (<2) ⟨⟩ 0.5 = (2‿2⥊1‿2)');
  const glyph = random.pick('+-×⌽⍉∾⊢⊣');
  return random.chance(0.5)
    ? apply(`${random.pick('-¬÷⌽⍉<≍⋈⊑')}⍟${counts}`, x)
    : apply(`${glyph}⍟${counts}`, x, leftFor(random, glyph, x));
}

function invertible(random: Random, x: Argument, depth: number): string {
  const next = (): string => `(${invertible(random, x, depth - 1)})`;
  const k = (): string => number(random.int(-2, 3));
  if (!depth || random.chance(0.4)) {
    const glyph = random.pick('+-×÷¬⌽⍉');
    return random.oneOf(
      () => random.pick('+-÷⋆√¬⊢⊣<⌽⌽⍉⍉≍⋈'),
      () => random.word('+˜ ×˜ ∨˜ +` -` ×`'),
      () => `${leftFor(random, glyph, x)}⊸${glyph}`,
      () => `${random.pick('+-×÷¬∨')}⟜${k()}`,
    );
  }
  return random.oneOf(
    () => next() + random.pick(['∘', '', '○', '⊘']) + next(),
    () => next() + random.word('¨ ⌜ ˘ ⁼ ⍟2 ⍟¯1 ⌾⌽ ⌾⊑ ⌾-'),
    () => k() + random.pick('+-×÷') + next(),
    () => `${next()}${random.pick('+-×÷')}${k()}˙`,
  );
}

function inverse(random: Random): Case {
  const x = argument(random, SMALL);
  const glyph = random.pick(`${ARITHMETIC}⊢⊣⌽⍉∾≍⋈/⊔`);
  const w = leftFor(random, glyph, x);
  const monadic = random.pick('×∧∨<≍⋈↑↓⍉⌽/⊔');
  return random.oneOf(
    () => applyUndo(invertible(random, x, 2), x.source),
    () => applyUndo(glyph + random.pick(['', '', '˜', '¨', '˘', '○-', '⟜-', '˜˜', '⁼˜']), x.source, w),
    () => applyUndo(glyph, `(${w}${glyph}${x.source})`, w, true),
    () => applyUndo(`${random.pick('+-×')}\``, x.source, array(random, x.shape.slice(1), 'naturals').source),
    () => applyUndo(monadic, `(${random.chance(0.6) ? monadic : ''}${short(random, SMALL).source})`),
  );
}

function structural(random: Random, x: Argument, depth: number): string {
  const next = (of = x): string => `(${structural(random, of, depth - 1)})`;
  if (!depth || random.chance(0.4)) {
    const glyph = random.pick('⥊↑↑↓↓↕⌽⍉//⊏⊏⊑⊑⊔');
    const k = leftFor(random, glyph, x);
    return random.oneOf(
      () => random.pick('⊣⊢<>∾⥊≍⌽⍉⊏⊑'),
      () => `${k}⊸${glyph}`,
      () => `${k}${glyph}⊢`,
    );
  }
  return random.oneOf(
    () => next() + random.pick(['∘', '', '○']) + next(),
    () => next() + random.word('¨ ⌜ ⚇¯1 ⚇¯2'),
    () => next(cellOf(x)) + random.word('˘ ˘ ⎉1 ⎉¯1'),
    () => random.word('(⌊≠÷2˙)⊸↑ ⊢↓˜≠-1˙ ⊑⋈¯1⊑⥊ 1⊸↑∾1⊸↓ ⊏≍¯1⊸⊏'),
  );
}

function under(random: Random): Case {
  const x = argument(random, ANY, 1);
  const w = random.chance(0.15) ? leftFor(random, '≍', x) : '';
  const f = random.word(w ? '⊣ +' : '⊢ 1⊸+ 1⊸+ 0.5⊸× 300⊸+ ⌽ 7¨ @¨ ⋈¨ 1⊸↓');
  const computed = random.chance(0.15);
  const g = (computed ? invertible : structural)(random, x, 1);
  return applyUnder(f, g, x, { w, structural: !computed });
}

const FAMILIES = [monad, monad, dyad, dyad, dyad, mapping, reduction, reduction, combination, ranks, ranks, inverse];

export const shortCase = (random: Random): Case =>
  random.pick(random.chance(0.05) ? [product, repetition] : [...FAMILIES, under, under])(random);
