// JavaScript names. The program's own keep their spelling where they can; the compiler's give way, or start with `$`.
import type { Let } from '../ir/nodes.ts';

/** The words that no variable in a module may have as its name. */
export const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** What emitted code, or the CommonJS around it, needs to see. */
const GLOBALS = new Set(
  `NaN Infinity Math Array Number String Object require module exports Int8Array Int16Array Int32Array Uint8Array
  Uint8ClampedArray Uint16Array Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array`.split(/\s+/),
);

const SPECIAL: Readonly<Record<string, string>> = { 𝕨: 'w', 𝕩: 'x', 𝕗: 'f', 𝕘: 'g', 𝕤: 'self', 𝕣: 'modifier' };

const toIdentifier = (hint: string): string =>
  /^\w+$/.test(hint) ? hint : (SPECIAL[hint] ?? hint.replace(/\W/gu, '_'));

/** A name for what the user has not named: a word for it, and its line and column. `at` is as `locate` takes it. */
export const placed = (word: string, at: string): string => (at ? `${word}_${at.split(/[: ]/, 2).join('_')}` : word);

/** What to call the value of an instruction. */
export function nameFor({ target: { name, hint, written }, operation, at }: Let): string {
  const word = hint ?? ('name' in operation ? operation.name : operation.kind);
  return name ?? placed(word, operation.kind === 'closure' ? operation.procedure.at : (written?.at ?? at));
}

/** The names in one function, or at the top of the module. */
export class Names {
  private readonly taken = new Set<string>();
  /** Those that functions inside this one use, and so must not hide. */
  private readonly captured = new Set<string>();
  /** For each stem, the last suffix tried. */
  private readonly suffixes = new Map<string, number>();

  /** `everywhere` has every name in any function, which a new name at the top must not be hidden by. */
  constructor(
    private readonly everywhere: Set<string>,
    private readonly outer?: Names,
  ) {}

  inner(): Names {
    return new Names(this.everywhere, this);
  }

  private isCaptured(name: string): boolean {
    return this.captured.has(name) || !!this.outer?.isCaptured(name);
  }

  private isFree(name: string): boolean {
    if (this.taken.has(name) || RESERVED.has(name) || GLOBALS.has(name)) return false;
    return this.outer ? !this.outer.isCaptured(name) : !this.everywhere.has(name);
  }

  add(hint: string, captured = !this.outer): string {
    const stem = toIdentifier(hint);
    let name = stem;
    let suffix = this.suffixes.get(stem) ?? 1;
    while (!this.isFree(name)) name = `${stem}${/\d$/.test(stem) ? '_' : ''}${++suffix}`;
    if (suffix > 1) this.suffixes.set(stem, suffix);
    this.taken.add(name);
    this.everywhere.add(name);
    if (captured) this.captured.add(name);
    return name;
  }
}
