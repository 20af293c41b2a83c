// Random programs from the specification's grammar (spec/grammar.md), as lists of tokens. They need not run.
import type { Random } from '../support/random.ts';

/**
 * Each rule's alternatives, the first of which ends soonest. `x?` is optional, `x*` repeats, and any word that is
 * not a rule is a token. The capitals in angle brackets are names, whose choice depends on the block around them.
 */
const RULES: Readonly<Record<string, string>> = {
  PROGRAM: 'SEP? STMT_SEP* STMT SEP?',
  STMT_SEP: 'STMT SEP | EXPR SEP | noExpr SEP',
  STMT: 'EXPR | EXPR | EXPR | EXPR | EXPR | EXPR | EXPR | EXPR | EXPR | EXPR | EXPORT',
  SEP: '⋄ | ⋄ | , | \n | ⋄ \n',
  EXPR: 'subExpr | subExpr | subExpr | FuncExpr | FuncExpr | m1Expr | m2Expr',
  EXPORT: '⇐ | ⇐ | <OWN> ⇐ | ⟨ <OWN> ⟩ ⇐ | <OWN> ‿ · ⇐ | LHS_ELT@old ⇐',
  ANY: 'atom | atom | Func | mod1 | mod2',
  mod2: '∘ | ⊸ | <c> | atom . _k_ | ( m2Expr ) | BLOCK@3',
  mod1: '¨ | ˜ | ⁼ | <m> | atom . _k | ( m1Expr ) | BLOCK@2',
  Func: '+ | ⊢ | <F> | <F> | •Type | atom . K | ( FuncExpr ) | BLOCK@1 | BLOCK@1',
  atom: 'sl | <s> | <s> | <s> | atom . k | ( subExpr ) | BLOCK@0 | array',
  sl: `1 | ¯2.5 | 'c' | "st" | "" | @`,
  nothing: '· | · | ( noExpr )',
  array: '⟨ SEP? ⟩ | ⟨ SEP? EXPR_SEP* EXPR SEP? ⟩ | [ SEP? EXPR_SEP* EXPR SEP? ]',
  EXPR_SEP: 'EXPR SEP',
  subject: 'atom | atom | atom | ANY ‿ ANY STRAND*',
  STRAND: '‿ ANY',
  DEFINE: '← | ← | ⇐',
  m2Expr: 'mod2 | mod2 | <c>@new DEFINE m2Expr | <c> ↩ m2Expr',
  m1Expr: 'mod1 | mod1 | <m>@new DEFINE m1Expr | <m> ↩ m1Expr',
  Derv: 'Func | Func | Func | Operand mod1 | Operand mod2 subject | Operand mod2 Func',
  Operand: 'subject | Derv',
  Fork: 'Derv | Derv | Derv | Operand Derv Fork | nothing Derv Fork',
  Train: 'Fork | Fork | Derv Fork',
  FuncExpr: 'Train | Train | Train | <F>@new DEFINE FuncExpr | <F> ↩ FuncExpr',
  left: 'subject | subject | nothing',
  arg: 'subject | subject | left? Derv subExpr',
  noExpr: 'nothing | left? Derv noExpr',
  subExpr: 'arg | arg | arg | arg | lhs@new DEFINE subExpr | lhs@old ↩ subExpr | lhs@old Derv ↩ subExpr?',
  NAME: '<s> | <s> | <F> | <m> | <c>',
  FIELD: 'k | K | _k | _k_',
  LHS_SUB: '<LITERAL> | · | lhsList | lhsList | lhsList | lhsArray',
  LHS_ANY: 'NAME | NAME | LHS_SUB | LHS_SUB | ( LHS_ELT )',
  LHS_ATOM: 'LHS_ANY | LHS_ANY | LHS_ANY | ( lhsStr )',
  LHS_ELT: 'LHS_ANY | LHS_ANY | LHS_ANY | lhsStr',
  LHS_ENTRY: 'LHS_ELT | LHS_ELT | lhs ⇐ FIELD | NAME ⇐ FIELD',
  lhsStr: 'LHS_ATOM ‿ LHS_ATOM | LHS_ATOM ‿ LHS_ATOM ‿ LHS_ATOM',
  lhsList: '⟨ SEP? ⟩ | ⟨ LHS_ENTRY ⟩ | ⟨ LHS_ENTRY ⟩ | ⟨ SEP? LHS_ENTRY SEP LHS_ENTRY SEP? ⟩',
  lhsArray: '[ LHS_ELT ] | [ SEP? ] | [ SEP? LHS_ELT SEP LHS_ELT SEP? ]',
  lhsComp: 'LHS_SUB | LHS_SUB | LHS_SUB | lhsStr | ( lhs )',
  lhs: '<s> | lhsComp',
  headW: '𝕨 | lhs',
  headX: '𝕩 | lhs',
  HeadF: '𝕗 | 𝔽 | <F> | lhs',
  HeadG: '𝕘 | 𝔾 | <F> | lhs',
  LABEL: '<LABEL>',
  IMM_HEAD: '<HEAD>',
  Name1: 'Label1',
  Name2: 'HeadF Label2',
  Name3: 'HeadF Label3 HeadG',
  Label1: '𝕊 | <F>',
  Label2: '_𝕣 | <m>',
  Label3: '_𝕣_ | <c>',
  ARG_HEAD: 'headW? IMM_HEAD headX | headW? IMM_HEAD ⁼? headX | headW IMM_HEAD ˜ ⁼ headX | LABEL',
  FUNC_HEAD: 'ARG_HEAD | ARG_HEAD | Label1 ˜? ⁼ | lhsComp',
  BODY: 'SEP? BODY_PART* STMT SEP?',
  BODY_PART: 'STMT_SEP | STMT_SEP | EXPR SEP? ? SEP?',
};

/** The special names of each role, by the least kind of block that may use them: function, 1-modifier, 2-modifier. */
const SPECIAL: Readonly<Record<string, readonly string[]>> = {
  '<s>': ['𝕩 𝕩 𝕨 𝕤', '𝕗 𝕣', '𝕘'],
  '<F>': ['𝕏 𝕎 𝕊', '𝔽', '𝔾'],
};

const SPELL: Readonly<Record<string, (name: string) => string>> = {
  '<s>': (name) => name,
  '<F>': (name) => name.toUpperCase(),
  '<m>': (name) => `_${name}`,
  '<c>': (name) => `_${name}_`,
};

/** Defines the names that are always in scope. */
export const PRELUDE = 'a←b←0⋄';

interface Place {
  readonly depth: number;
  /** The kind of the nearest block: 0 for a subject, then function, 1-modifier and 2-modifier. */
  readonly kind: number;
  readonly immediate: boolean;
  /** Whether a name here is being defined, in a header or not. */
  readonly use: 'old' | 'new' | 'header';
  /** The names that this body has defined so far. Evaluation goes from right to left, so a use may come too soon. */
  readonly defined: string[];
}

export function randomTokens(random: Random): string[] {
  let names = 0;
  /** Breaks a rule that the grammar states in words, so that both sides of it are tried. */
  const slip = (): boolean => random.chance(0.02);

  function name(role: string, { kind, immediate, use, defined }: Place): string {
    if (use !== 'old' && !slip()) return SPELL[role](defined[defined.push(`n${++names}`) - 1]);
    const level = slip() ? random.int(1, 3) : random.int(immediate ? 2 : 1, Math.max(kind, 2));
    if (role in SPECIAL && (level <= kind || slip()) && random.chance(0.6))
      return random.word(SPECIAL[role][level - 1]);
    if (role === (kind === 2 ? '<m>' : '<c>') && (kind > 1 || slip()) && random.chance(0.3)) return SPELL[role]('𝕣');
    return SPELL[role](defined.length && random.chance(0.1) ? random.pick(defined) : random.pick('ab'));
  }

  function block(kind: number, outer: Place): string[] {
    const immediate = kind === 0 || (kind > 1 && random.chance(0.4));
    const count = outer.depth > 0 ? random.pick([1, 1, 1, 2, 2, 3]) : 1;
    const headed = random.int(0, count);
    const head = kind === 0 ? '<s>' : kind === 1 ? 'FUNC_HEAD' : immediate ? random.word('IMM_HEAD LABEL') : 'ARG_HEAD';
    const bodies = random.list(count, (i) => {
      const place: Place = { depth: outer.depth, kind, immediate, use: 'old', defined: [] };
      const header = i < headed !== slip() ? expand(`SEP? ${head} SEP? :`, { ...place, use: 'header', depth: 6 }) : [];
      const mark = !headed && kind && !i ? [['𝕩', '𝕗', '𝕘'][kind - 1], '⋄'] : [];
      const guard = i < count - (immediate ? 1 : 2) ? expand('EXPR ?', place) : [];
      return [...(i ? [';'] : []), ...header, ...mark, ...guard, ...expand('BODY', place)];
    });
    return ['{', ...bodies.flat(), '}'];
  }

  function word(text: string, place: Place): string[] {
    const [, base, suffix] = /^(.+)([?*])$/u.exec(text) ?? [];
    if (suffix) {
      const count = place.depth > 0 ? random.pick(suffix === '?' ? [0, 0, 1] : [0, 0, 0, 1, 1, 2]) : 0;
      return random.list(count, () => word(base, place)).flat();
    }
    const [, rule, option] = /^(.+)@(\w+)$/u.exec(text) ?? [];
    if (rule === 'BLOCK') return block(Number(option), { ...place, depth: place.depth + 1 });
    if (rule) return word(rule, { ...place, use: option as Place['use'], depth: Math.max(place.depth, 5) });
    if (text in SPELL) return [name(text, place)];
    if (text === '<OWN>') return [place.defined.length ? random.pick(place.defined) : '·'];
    if (text === '<LITERAL>') return word(place.use === 'header' || slip() ? 'sl' : '<s>', place);
    if (text === '<LABEL>' || text === '<HEAD>')
      return word(`${text === '<HEAD>' ? 'Name' : 'Label'}${slip() ? random.int(1, 3) : place.kind}`, place);
    if (!Object.hasOwn(RULES, text)) return [text];
    const choices = RULES[text].split(' | ');
    const { depth } = place;
    const cost = choices.length > 1 ? 1 : 0;
    return expand(depth > 0 ? random.pick(choices) : choices[0], { ...place, depth: depth - cost });
  }

  const expand = (words: string, place: Place): string[] => words.split(' ').flatMap((each) => word(each, place));

  const place: Place = { depth: random.int(3, 9), kind: 0, immediate: true, use: 'old', defined: [] };
  return expand(random.chance(0.5) ? 'PROGRAM' : `BLOCK@${random.int(0, 3)}`, place);
}

/** One token dropped, doubled, swapped with the next or replaced: a program at the edge of the grammar. */
export function mutate(random: Random, tokens: readonly string[]): string[] {
  const at = random.below(tokens.length);
  const other = random.word('← ⇐ ↩ ‿ · ⋄ . : ; ? 1 a A _a _a_ 𝕩 𝕨 𝕊 𝔽 𝕘 _𝕣 + ˜ ⁼ ∘ ⟨⟩ []');
  return random.oneOf(
    () => tokens.toSpliced(at, 1),
    () => tokens.toSpliced(at, 0, other),
    () => tokens.toSpliced(at, 1, other),
    () => tokens.toSpliced(at, 2, ...tokens.slice(at, at + 2).reverse()),
    () => tokens.toSpliced(at, 1, '(', tokens[at], ')'),
  );
}
