// TypeScript declarations for a compiled module, as exact as the facts about its values allow.
import { Type, type Facts } from '../ir/facts.ts';
import { RESERVED } from './names.ts';

/** What is known of one exported value. Whatever is left out is taken as unknown. */
export interface ValueSummary {
  readonly facts: Facts;
  /** What the value is, where that is known. A name's spelling does not prove it: `F←3` is legal. */
  readonly role?: 'subject' | 'function' | 'modifier1' | 'modifier2';
  /** The type that its signature gives it, in TypeScript. */
  readonly declared?: string;
  /** The class of its result, if it has a signature and that is a typed array. */
  readonly into?: string;
  /** The comment above it, without the `#` signs, with a line feed between lines. */
  readonly doc?: string;
  /** A function's results, or those of what a modifier derives; false for a valence that always fails. */
  readonly monadic?: Facts | false;
  readonly dyadic?: Facts | false;
  /** A namespace's fields. */
  readonly fields?: readonly FieldSummary[];
}

export interface FieldSummary extends ValueSummary {
  /** As spelled where it is exported. */
  readonly name: string;
}

export interface ModuleSummary {
  /** With these, the default export is a function of them, `value` is its result, and there are no named exports. */
  readonly params?: readonly string[];
  /** The program's value. */
  readonly value: ValueSummary;
  /** The named exports. Where there are any, they are also the fields of `value`. */
  readonly exports: readonly FieldSummary[];
  /** The types that the program names. */
  readonly aliases: readonly { name: string; text: string; doc: string }[];
}

/**
 * The names that declarations use, written out so that they need no package, as built modules need none.
 * They have the structure of their namesakes in bqn2js/runtime, so that each is assignable to the other.
 */
const PRELUDE = `type BQNInput = number | boolean | string | object;
type BQNValue = number | string | BQNChar | BQNArray | BQNFunction | BQNNamespace;
type NumberArray =
  | Uint8Array | Uint8ClampedArray | Int8Array | Uint16Array | Int16Array
  | Uint32Array | Int32Array | Float32Array | Float64Array;
interface BQNChar {
  readonly codePoint: number;
  toString(): string;
  toJSON(): string;
}
interface BQNArray<Item = BQNValue, Cell = BQNValue> {
  readonly shape: readonly number[];
  readonly data: (number extends Item ? NumberArray : never) | ([Item] extends [number] ? never : Item[]);
  readonly length: number;
  [Symbol.iterator](): IterableIterator<Cell>;
  toJS(): unknown;
  toJSON(): unknown;
  toString(): string;
}
interface BQNFunction {
  (x: BQNInput): BQNValue;
  (w: BQNInput, x: BQNInput): BQNValue;
}
type BQNInto<F extends (...args: never[]) => unknown, Result> = F & {
  /** Writes the result to \`out\`, which must have its length, and returns \`out\`. */
  into<Out extends Result>(out: Out, ...args: Parameters<F>): Out;
};
interface BQNNamespace {
  readonly [field: string]: BQNValue;
}
`;

/** An argument may also be an `ndarray`, which has strides, or a tensor of ONNX Runtime. */
const TENSORS = `type BQNShape<Rank, Axes extends number[] = []> = Axes['length'] extends Rank ? Axes : BQNShape<Rank, [...Axes, number]>;
type Tensor<Data, Rank extends number> = { data: Data; shape: BQNShape<Rank> };
type BQNTensorInput<Data, Rank extends number> = { readonly data: Data } & (
  | { readonly shape: Readonly<BQNShape<Rank>> }
  | { readonly shape: readonly number[]; readonly stride: readonly number[] }
  | { readonly shape: readonly number[]; readonly strides: readonly number[] }
  | { readonly dims: readonly number[] }
);
`;

/** A project may lack the types of the DOM, and a host the class. */
const IMAGES = `type ImageData = typeof globalThis extends { ImageData: { prototype: infer Image } }
  ? Image
  : { readonly data: Uint8ClampedArray; readonly width: number; readonly height: number };
`;

/** The types for a set of `Type` bits, given those for the arrays among them. */
function union(types: number, arrays: () => string[]): string {
  const members = [
    ...(types & Type.Number ? ['number'] : []),
    ...(types & Type.Char ? ['BQNChar'] : []),
    ...(types & Type.Array ? arrays() : []),
    ...(types & Type.Operation ? ['BQNFunction'] : []),
    ...(types & Type.Namespace ? ['BQNNamespace'] : []),
  ];
  const text = members.join(' | ') || 'never';
  return text === 'number | BQNChar | string | BQNArray | BQNFunction | BQNNamespace' ? 'BQNValue' : text;
}

function arrayTypes({ elements, rank }: Pick<Facts, 'elements' | 'rank'>): string[] {
  const mayBeText = (elements & Type.Char) !== 0;
  // Text with a surrogate in it stays an array. Its iteration and `length` are a string's, and a union would burden every use.
  if (elements === Type.Char && rank === 1) return ['string'];
  const item = union(elements, () => ['string', 'BQNArray']);
  let cell = 'BQNValue';
  if (rank !== undefined) cell = rank <= 1 ? item : arrayTypes({ elements, rank: rank - 1 }).join(' | ');
  const array =
    cell !== 'BQNValue' ? `BQNArray<${item}, ${cell}>` : item !== 'BQNValue' ? `BQNArray<${item}>` : 'BQNArray';
  return mayBeText && (rank ?? 1) === 1 ? ['string', array] : [array];
}

const factsType = (facts: Facts | undefined): string =>
  facts ? union(facts.types, () => arrayTypes(facts)) : 'BQNValue';

function functionType({ monadic, dyadic }: ValueSummary, indent: string): string {
  if (monadic === undefined && dyadic === undefined) return 'BQNFunction';
  const signatures = [
    ...(monadic === false ? [] : [`(x: BQNInput): ${factsType(monadic)};`]),
    ...(dyadic === false ? [] : [`(w: BQNInput, x: BQNInput): ${factsType(dyadic)};`]),
  ];
  return `{\n${signatures.map((signature) => `${indent}  ${signature}\n`).join('')}${indent}}`;
}

function valueType(value: ValueSummary, indent = ''): string {
  if (value.declared) return value.into ? `BQNInto<${value.declared}, ${value.into}>` : value.declared;
  if (value.fields) {
    const inner = `${indent}  `;
    const members = value.fields.map(
      (field) => `${docComment(field.doc, inner)}${inner}readonly ${quote(field.name)}: ${valueType(field, inner)};\n`,
    );
    return `{\n${members.join('')}${indent}}`;
  }
  switch (value.role) {
    case 'function':
      return functionType(value, indent);
    case 'modifier1':
      return `(f: BQNInput) => ${functionType(value, indent)}`;
    case 'modifier2':
      return `(f: BQNInput, g: BQNInput) => ${functionType(value, indent)}`;
    default:
      return factsType(value.facts);
  }
}

const isIdentifier = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

const quote = (name: string): string => (isIdentifier(name) ? name : JSON.stringify(name));

function docComment(doc: string | undefined, indent = ''): string {
  if (!doc) return '';
  // A backslash keeps the text from closing the comment or, where the file is embedded in a page, a script element.
  const lines = doc.replace(/(?<=[*<])\//g, '\\/').split(/\r\n|[\n\r\u2028\u2029]/);
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`;
}

/** A BQN name as a JavaScript one. BQN's names have no `$`, so a changed name meets no other. */
const local = (name: string): string =>
  isIdentifier(name) && !RESERVED.has(name) && !/^(BQN|NumberArray$|Symbol$)/.test(name)
    ? name
    : `$${name.replace(/\W/g, (char) => `$${char.charCodeAt(0)}`)}`;

export function declarations({ params, value, exports, aliases }: ModuleSummary): string {
  const result = valueType(exports.length ? { ...value, fields: exports } : value);
  const type = params ? `(${params.map((name) => `${local(name)}: BQNInput`).join(', ')}) => ${result}` : result;
  const statements = [`${docComment(value.doc)}declare const $: ${type};\nexport default $;\n`];
  // A field named `default` is reached through the default export.
  for (const field of params ? [] : exports.filter(({ name }) => name !== 'default')) {
    const name = local(field.name);
    const declaration = `const ${name}: ${valueType(field)};\n`;
    statements.push(
      docComment(field.doc) +
        (name === field.name
          ? `export declare ${declaration}`
          : `declare ${declaration}export { ${name} as ${quote(field.name)} };\n`),
    );
  }
  for (const { name, text, doc } of aliases) statements.push(`${docComment(doc)}export type ${name} = ${text};\n`);
  const own = statements.join('\n');
  const prelude = PRELUDE + (own.includes('Tensor') ? TENSORS : '') + (own.includes('ImageData') ? IMAGES : '');
  return `// Declarations written by bqn2js.\n${own}\n${prelude}`;
}
