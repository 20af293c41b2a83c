// Reading type strings, by the grammar in the specification.
import { fail } from '../../values/errors.ts';
import { findFormat, type Format } from './formats.ts';
import { arrayType, convertedType, numberType, pointerType, structType, type CType } from './types.ts';

const MAX_SIZE = 2 ** 31 - 1;

export class TypeParser {
  private readonly text: string;
  private readonly who: string;
  private at = 0;

  constructor(text: string, who: string) {
    this.text = text;
    this.who = who;
  }

  reject(fault: string, at = this.at): never {
    const place = at < this.text.length ? `character ${[...this.text.slice(0, at)].length + 1}` : 'the end';
    return fail(`${this.who}: ${fault}, at ${place} of the type "${this.text}"`);
  }

  /** Moves past `word`, if it comes next. */
  take(word: string): boolean {
    const found = this.text.startsWith(word, this.at);
    if (found) this.at += word.length;
    return found;
  }

  get done(): boolean {
    return this.at === this.text.length;
  }

  /** The rest of the text as one type. `pointedTo` lets it be only a part of what its conversion makes. */
  rest(pointedTo = false): CType {
    const type = pointedTo ? this.type() : this.whole();
    return this.done ? type : this.reject('expected nothing more');
  }

  private natural(): number {
    const [digits] = /^\d+/.exec(this.text.slice(this.at)) ?? this.reject('expected a number');
    this.at += digits.length;
    return Number(digits);
  }

  private format(qualities: readonly Format['quality'][], wanted: string): Format {
    const start = this.at;
    const quality = qualities.find((letter) => this.take(letter)) ?? this.reject(`expected ${wanted}`);
    const bits = 'iu'.includes(quality) && this.take('size') ? 8 * pointerType(undefined).size : this.natural();
    return findFormat(quality, bits) ?? this.reject(`there is no type ${quality}${bits}`, start);
  }

  /** A type that is a BQN value by itself. */
  private whole(): CType {
    const start = this.at;
    return this.checked(this.type(), start);
  }

  /** Fails unless the type's bits make a whole number of elements, if it is converted. */
  private checked(type: CType, start: number): CType {
    if (type.size > MAX_SIZE) this.reject(`a type can have at most ${MAX_SIZE} bytes`, start);
    const part = type.kind === 'array' ? type.item : type;
    if (part.kind === 'converted' && (8 * type.size) % part.format.bits)
      this.reject(`${8 * type.size} bits cannot be cut into elements of ${part.format.bits}`, start);
    return type;
  }

  private type(): CType {
    const start = this.at;
    if (this.take('[')) return this.array(start);
    if (this.take('{')) return this.struct(start);
    if (this.take('a')) this.reject("a is CBQN's own way to pass a BQN value, and bqn2js does not have it", start);
    if (this.take('&') || this.take('⥊')) this.reject('only a whole argument can be a mutable pointer', start);
    const pointer = this.take('*');
    if (pointer && !this.done && !':,}'.includes(this.text[this.at])) return pointerType(this.type());
    const base = pointer ? pointerType(undefined) : numberType(this.format(['i', 'u', 'f'], 'a type'));
    return this.take(':') ? convertedType(base, this.format(['i', 'u', 'f', 'c'], 'an element type')) : base;
  }

  private array(start: number): CType {
    const length = this.natural() || this.reject('C has no empty array', start);
    if (!this.take(']')) this.reject('expected ]');
    return this.checked(arrayType(this.type(), length), start);
  }

  private struct(start: number): CType {
    if (this.take('}')) this.reject('C has no empty struct', start);
    const fields = [this.whole()];
    while (this.take(',')) fields.push(this.whole());
    if (!this.take('}')) this.reject('expected a comma or }');
    return this.checked(structType(fields), start);
  }
}
