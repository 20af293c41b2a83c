// The IR: procedures of instructions in which every intermediate value has a name, and control flow is structured.
import type * as js from 'estree';
import type { Source } from '../../runtime/values/errors.ts';
import type { Value } from '../../runtime/values/types.ts';
import type { ReducedFormula } from './formula.ts';
import type { Facts } from './facts.ts';

/** A value that is set once. */
export interface Temp {
  readonly kind: 'temp';
  /** Temps and cells are numbered together, from 0. */
  readonly id: number;
  /** Defined in the program's prelude. */
  global: boolean;
  facts: Facts;
  name?: string;
  /** A word for the function that it holds, if that has no name. */
  hint?: string;
  /** Where the function that it holds is first written, for `explain`. */
  written?: { readonly source: Source; readonly at: string };
}

/** A value known at compile time. Undefined is Nothing; a string may also be a key or a message for the runtime. */
export interface Constant {
  readonly kind: 'constant';
  readonly value: Value | undefined;
  readonly facts: Facts;
}

/** An export of the runtime or, with `dynamic`, of the compiler. */
export interface Link {
  readonly kind: 'link';
  readonly name: string;
  readonly dynamic?: boolean;
  readonly facts: Facts;
}

export type Operand = Temp | Constant | Link;

/** A place whose value changes. */
export interface Cell {
  readonly kind: 'cell';
  readonly id: number;
  readonly name: string;
  /**
   * A BQN variable; one that outlives the program; the result of branches, read only after all of them;
   * or the value that a loop carries.
   */
  readonly use: 'variable' | 'persistent' | 'result' | 'state';
}

export const enum Effect {
  /** It can be dropped if its result is not used. */
  None,
  /** It may fail, and does nothing else. */
  Fails,
  /** It may run any code. */
  Any,
}

/** Operations that are one JavaScript expression. Tests give JavaScript booleans. */
export type Native =
  | 'copy'
  /** A value that a condition has shown to have one of these types. It is gone before any code is written. */
  | 'atom'
  | 'isNothing'
  | 'isSomething'
  | 'isFunction'
  | 'areNumbers'
  | 'same'
  | 'isNatural'
  | 'isAtLeast'
  /** Of a value that must be 0 or 1, and the glyph that asks. */
  | 'isTrue'
  /** The number of an array's elements. */
  | 'count'
  | 'decrement'
  /** The runtime's `Results` for this many values; adding a value; and their array, in the shape of another. */
  | 'results'
  | 'store'
  | 'finish';

/** What a loop nest asks of the module that it is written into. */
export interface Linker {
  runtime(name: string): js.Identifier;
  hoist(hint: string, value: js.Expression, key?: unknown): js.Identifier;
  localName(hint: string): string;
  source(source: Source): js.Identifier;
}

export type Operation = { args: Operand[] } & (
  | { readonly kind: 'scalar'; readonly name: string }
  | { readonly kind: 'fused'; readonly formula: ReducedFormula }
  /** A call of a function of the runtime, or with `code` of one that the module is given. */
  | {
      readonly kind: 'runtime';
      readonly name: string;
      readonly effect: Effect;
      readonly dynamic?: boolean;
      readonly code?: (module: Linker) => js.Identifier;
    }
  | { readonly kind: 'native'; readonly name: Native }
  /** `[f, x]` or `[f, x, w]`, where `f` may be data. With no `x` it calls a procedure that takes nothing. */
  | { readonly kind: 'call'; readonly effect: Effect }
  | { readonly kind: 'closure'; readonly procedure: Procedure }
  | { readonly kind: 'get'; readonly cell: Cell; readonly checked: boolean }
  | { readonly kind: 'list'; readonly merge: boolean }
  /** The argument for a `live` field is a function that reads it. One that is `apart` is put in by the module. */
  | {
      readonly kind: 'namespace';
      readonly fields: readonly { key: string; spelling: string; live: boolean; apart?: boolean }[];
    }
  /** A namespace's field or, given `index`, a list's element. Unless it is `required`, a missing field is Nothing. */
  | { readonly kind: 'field'; readonly key: string; readonly index?: number; readonly required: boolean }
  /**
   * Frees the arrays made since a mark, the first argument, that the other arguments and the cells do not hold.
   * Unless it is the `last` from its mark, a few small arrays are left to a later one.
   */
  | { readonly kind: 'sweep'; readonly cells: readonly Cell[]; readonly last?: boolean }
  /** The `Script` of the program's first file. */
  | { readonly kind: 'script' }
  /** What names a file in errors. */
  | { readonly kind: 'source'; readonly source: Source }
);

export interface Let {
  readonly kind: 'let';
  readonly target: Temp;
  operation: Operation;
  /** Where it is in the source, as `locate` takes it; empty if it cannot fail. */
  readonly at: string;
}

export interface Label {
  readonly name: string;
}

export type Instruction =
  | Let
  | { readonly kind: 'declare'; readonly cell: Cell }
  | { readonly kind: 'set'; readonly cell: Cell; value: Operand }
  | { readonly kind: 'if'; test: Operand; then: Instruction[]; otherwise: Instruction[] }
  | { readonly kind: 'block'; readonly label: Label; body: Instruction[] }
  /** With a counter, `index` runs over `↕count`, from the top if `down`. Without, the loop ends by a break. */
  | { readonly kind: 'loop'; body: Instruction[]; readonly counter?: { index: Temp; count: Operand; down: boolean } }
  | { readonly kind: 'break'; readonly label: Label }
  | { readonly kind: 'return'; value: Operand };

/** A JavaScript function. It may use the temps and cells of the procedures around its closure. */
export interface Procedure {
  readonly source: Source;
  readonly params: Temp[];
  body: Instruction[];
  /** Where it is written. */
  readonly at: string;
  result?: Facts;
  /** If it is called in only one place, what that call defines. */
  onlyUse?: Temp;
}

/** A value that JavaScript will see, for declarations. */
export interface Exposed {
  readonly value: Operand;
  readonly at: string;
  readonly role?: 'function' | 'modifier1' | 'modifier2';
  /** What runs for each valence; false if the call always fails. */
  readonly monadic?: Procedure | false;
  readonly dyadic?: Procedure | false;
}

export interface Program {
  /** Values that depend on no variable, made once when the module loads. */
  prelude: Instruction[];
  readonly main: Procedure;
  /** The program's value, or with exports each field by its spelling. */
  readonly exposed: Exposed | Map<string, Exposed>;

  /** It has so much code that the time and memory to compile it matter more than its speed. */
  readonly large: boolean;
  /** No other program shares its evaluation of the files that it imports. */
  ownsImports?: boolean;
  /** Its script, if other programs that import its first file share its evaluation of that. */
  readonly offering?: Operand;
  /** It becomes a module with an export for each field of its namespace. */
  namesExports?: boolean;
  /** Tracing has shown that its statements cannot fail and have no effect. */
  harmless?: boolean;
  /** What makes that namespace, if some of its fields are apart. */
  separated?: Operation & { kind: 'namespace' };
  /** The number of temps and cells. */
  ids: number;
}
