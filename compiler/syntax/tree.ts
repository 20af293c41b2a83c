// The syntax tree. Long expressions are flat lists, so only brackets make it deep.
import type { Value } from '../../runtime/values/types.ts';

export const enum Role {
  Subject,
  Function,
  Modifier1,
  Modifier2,
}

interface Term {
  readonly role: Role;
  /** "line:column", counted from 1 in code points. */
  readonly at: string;
  /** Written in parentheses. */
  grouped?: boolean;
}

export interface Literal extends Term {
  readonly kind: 'literal';
  readonly value: Value;
}

export interface Primitive extends Term {
  readonly kind: 'primitive';
  readonly glyph: string;
}

export interface SystemName extends Term {
  readonly kind: 'system';
  readonly key: string;
  readonly spelling: string;
}

/** An identifier or a special name. */
export interface Name extends Term {
  readonly kind: 'name';
  /** Normalised; for a special name, its lower-case letter. */
  readonly key: string;
  readonly spelling: string;
  readonly special: boolean;
  /** Set by `resolveScopes`. */
  variable?: Variable;
  /** Set by `resolveScopes`: it may be reached before its definition has run. */
  early?: boolean;
}

export interface Nothing extends Term {
  readonly kind: 'nothing';
}

/** `target.a.b` */
export interface Field extends Term {
  readonly kind: 'field';
  readonly target: Expression;
  readonly names: Name[];
}

/** `⟨…⟩`, a strand, or with `merge` `[…]`. */
export interface List extends Term {
  readonly kind: 'list';
  readonly items: Expression[];
  readonly merge: boolean;
}

/** An operand and the modifiers applied to it, from left to right. */
export interface Derived extends Term {
  readonly kind: 'derived';
  readonly operand: Expression;
  readonly modifiers: { readonly modifier: Expression; readonly right?: Expression }[];
}

export interface Train extends Term {
  readonly kind: 'train';
  /** From left to right. */
  readonly parts: Expression[];
}

/** A value, and what is done to it from right to left. `a F↩` has no value to start from. */
export interface Chain extends Term {
  readonly kind: 'chain';
  readonly start: Expression | undefined;
  readonly links: Link[];
  /** It stands for a statement that has a fault, and only keeps its terms as calls and its targets as assignments. */
  readonly salvaged?: true;
}

export type Arrow = '←' | '⇐' | '↩';

export type Link =
  | { readonly kind: 'call'; readonly f: Expression; readonly w?: Expression }
  | {
      readonly kind: 'assign';
      readonly arrow: Arrow;
      readonly target: Pattern;
      readonly role: Role;
      readonly at: string;
    }
  | { readonly kind: 'modify'; readonly target: Pattern; readonly f: Expression };

export interface Block extends Term {
  readonly kind: 'block';
  readonly bodies: Body[];
  /** A subject, or a modifier that runs as soon as it has its operands. */
  readonly immediate: boolean;
  readonly text: string;
  /** The number of tokens in it. */
  readonly size: number;
  /** How deep blocks nest inside it. */
  readonly height: number;
}

export type Expression =
  Literal | Primitive | SystemName | Name | Nothing | Field | List | Derived | Train | Chain | Block;

export interface Entry {
  readonly target: Pattern;
  /** The field that it takes from a namespace. */
  readonly key?: string;
  /** The field's name in `target⇐field`, which takes nothing from a list. */
  readonly alias?: Name;
}

export interface ListPattern {
  readonly kind: 'list';
  readonly at: string;
  readonly merge: boolean;
  readonly entries: Entry[];
}

export type Pattern = Name | Nothing | Literal | ListPattern;

export type Statement =
  | Expression
  | { readonly kind: 'predicate'; readonly test: Expression; readonly at: string }
  | { readonly kind: 'export'; readonly target: Pattern | undefined; readonly at: string };

/** What a header binds, by the special name that it stands for. */
export type Header = Partial<Record<'𝕤' | '𝕣' | '𝕗' | '𝕘' | '𝕨' | '𝕩', Pattern>>;

/** A block's body, or a program. It is also a scope. */
export interface Body {
  readonly at: string;
  readonly header: Header;
  readonly statements: Statement[];
  /** In a program, the index of the separator after each statement that has one. */
  readonly ends?: readonly number[];
  /** The calls that it takes; both when absent. */
  valence?: 'monadic' | 'dyadic';
  /** It defines `𝕊⁼` or `𝕊˜⁼`. */
  readonly inverse?: 'undo' | 'swapUndo';
  /** Set by `resolveScopes`. */
  scope?: Scope;
}

export interface Scope {
  readonly variables: Map<string, Variable>;
  /** Present if the result is a namespace: the exported names, in order of definition. */
  exports?: Name[];
  /** Where `𝕨` is used as a value, which makes a monadic call an error. */
  needsLeft?: string;
}

export interface Variable {
  readonly scope: Scope;
  readonly spelling: string;
  /** How many times it is named, its definition aside. */
  references: number;
  /** It changes while a block that uses it exists, so its value cannot be followed statement by statement. */
  shared: boolean;
  /** A block may reach it before its definition has run. */
  early: boolean;
  /** It outlives the program, as in a REPL. */
  readonly persistent: boolean;
}
