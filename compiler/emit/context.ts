// What a part of the emitter may ask of the module and the function that it writes into.
import type { Expression, Identifier } from 'estree';

export interface EmitContext {
  /** Imports a name that `runtime/internal.ts` exports. */
  runtime(name: string): Identifier;
  /** Declares a constant at the top of the module, named after `hint`. Equal `key`s share one declaration. */
  hoist(hint: string, value: Expression, key?: string): Identifier;
  /** A new variable of the current function, for use within one expression. */
  temporary(hint: string): Identifier;
  /** An unused name like `hint`, for a variable inside hoisted code. */
  localName(hint: string): string;
  /** The `Source` of the file being emitted, for `locate`. */
  source(): Identifier;
  /** The assignment that records the position of the operation about to run, for the function's error handler. */
  mark(at: string): Expression;
}
