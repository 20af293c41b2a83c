// The TypeScript types that a signature may name, and what each tells the optimiser.
import { OPERATION } from '../ir/constants.ts';
import { Type, UNKNOWN, type Facts, type Range } from '../ir/facts.ts';
import type { Procedure, Program } from '../ir/nodes.ts';
import { BOOLEAN, either, listFacts, numberIn, numbersIn, someArray } from '../ir/rules.ts';

export interface Member {
  readonly name: string;
  readonly type: Declared;
  readonly optional?: boolean;
}

export interface DeclaredFunction {
  readonly kind: 'function';
  readonly params: readonly Member[];
  readonly result: Declared;
  /** The parameter whose argument settles what the result's type leaves open: its class, or its colour space. */
  readonly model?: number;
}

export type Declared =
  | { readonly kind: 'number' | 'boolean' | 'string' | 'void' | 'any' | 'arrayLike' | 'image' }
  | { readonly kind: 'literal'; readonly value: string | number }
  /** The first member that fits a value is the one that converts it. */
  | { readonly kind: 'union'; readonly members: readonly Declared[]; readonly text: string }
  | { readonly kind: 'tensor'; readonly name: string; readonly rank: number }
  | { readonly kind: 'typedArray'; readonly name: string }
  | { readonly kind: 'BQNArray'; readonly numbers: boolean }
  | { readonly kind: 'list'; readonly item: Declared }
  | { readonly kind: 'tuple'; readonly items: readonly Declared[] }
  | { readonly kind: 'object'; readonly members: readonly Member[] }
  | DeclaredFunction;

export interface Signature {
  readonly type: Declared;
  /** As it was written, on one line, but for the wider type of a tensor that is an argument. */
  readonly text: string;
  /** Its tag, as "line:column". */
  readonly at: string;
  /** The rest of its comment. */
  readonly doc: string;
  /** The class of the result, for a function that gives a typed array. */
  readonly into?: string;
}

/** What `@typedef` names. */
export interface Alias extends Pick<Signature, 'text' | 'doc'> {
  readonly name: string;
}

/** By the spelling of the export. */
export type Signatures = ReadonlyMap<string, Signature>;

export interface TypedProgram extends Program {
  readonly signatures: Signatures;
  /** The code of each function that has been compiled for its signature, by the same names. */
  readonly entries: ReadonlyMap<string, Procedure>;
}

/** In place of a spelling, for the value of a program that has no exports. */
export const WHOLE = '';

/** How a message speaks of the signature of an export. */
export const signatureOf = (spelling: string): string => (spelling ? `The signature of ${spelling}` : 'This signature');

const signed = (bits: number): Range => ({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1, int: true });
const unsigned = (bits: number): Range => ({ min: 0, max: 2 ** bits - 1, int: true });

/** The typed arrays of numbers, with the range of their elements where that has no NaN. */
export const TYPED_ARRAYS: ReadonlyMap<string, Range | undefined> = new Map([
  ['Int8Array', signed(8)],
  ['Int16Array', signed(16)],
  ['Int32Array', signed(32)],
  ['Uint8Array', unsigned(8)],
  ['Uint8ClampedArray', unsigned(8)],
  ['Uint16Array', unsigned(16)],
  ['Uint32Array', unsigned(32)],
  ['Float16Array', undefined],
  ['Float32Array', undefined],
  ['Float64Array', undefined],
  ['BigInt64Array', undefined],
  ['BigUint64Array', undefined],
]);

/** Its elements are BigInts, which BQN has as doubles. */
export const isBig = (name: string): boolean => name.startsWith('Big');

/** What BQN sees of an `ImageData`. */
export const IMAGE: Declared & { kind: 'object' } = {
  kind: 'object',
  members: [
    { name: 'data', type: { kind: 'typedArray', name: 'Uint8ClampedArray' } },
    { name: 'width', type: { kind: 'number' } },
    { name: 'height', type: { kind: 'number' } },
  ],
};

/** Each number of arguments that a call may have, from the least. */
export function countsOf({ params }: DeclaredFunction): number[] {
  const least = params.filter(({ optional }) => !optional).length;
  return Array.from({ length: params.length + 1 - least }, (_, more) => least + more);
}

/** What holds of an argument that has passed the type's check. */
export function factsOfType(type: Declared): Facts {
  switch (type.kind) {
    case 'number':
      return numberIn();
    case 'boolean':
      return numberIn(BOOLEAN);
    case 'string':
      return { types: Type.Array, elements: Type.Char, rank: 1 };
    case 'void':
      return { types: Type.Char, elements: 0 };
    case 'typedArray':
      return numbersIn(TYPED_ARRAYS.get(type.name), 1);
    case 'arrayLike':
      return numbersIn(undefined, 1);
    case 'tensor':
      return numbersIn(TYPED_ARRAYS.get(type.name), type.rank);
    case 'literal':
      return factsOfType({ kind: typeof type.value as 'string' | 'number' });
    case 'union':
      return type.members.map(factsOfType).reduce(either);
    case 'any':
      return UNKNOWN;
    case 'BQNArray':
      return type.numbers ? numbersIn() : someArray();
    case 'list':
      return listFacts([factsOfType(type.item)]);
    case 'tuple':
      return type.items.length ? listFacts(type.items.map(factsOfType)) : someArray(1);
    case 'object':
    case 'image':
      return { types: Type.Namespace, elements: 0 };
    case 'function':
      return OPERATION;
  }
}
