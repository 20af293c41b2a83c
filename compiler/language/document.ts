// One file's text and tree, read whatever faults it has, and the ways of naming a place in it.
import type { BQNError } from '../../runtime/values/errors.ts';
import { guarded } from '../diagnostics.ts';
import { ANONYMOUS, folderOf, parseFile, relativePath } from '../files.ts';
import type { ParsedFile } from '../lower/index.ts';
import { lexemes, type Lexeme } from '../syntax/lexemes.ts';
import { recovering, type SourceFile } from '../syntax/source.ts';
import { outlineOf, type Mention, type Outline } from './outline.ts';

/** Indices into a text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** As editors count: from 0, and in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export class Document {
  /** Those of its syntax and its scopes. */
  readonly faults: BQNError[] = [];
  readonly file: ParsedFile;
  readonly outline: Outline;
  private readonly starts = [0];
  private cut?: Lexeme[];

  /** `text` is clean, and `path` absolute. */
  constructor(
    readonly text: string,
    readonly path?: string,
    readonly params?: readonly string[],
  ) {
    const source: SourceFile = { file: path ?? ANONYMOUS, text, faults: this.faults };
    const read = (from: SourceFile): [ParsedFile, Outline] => {
      const file = parseFile(from, path, { params });
      return [file, outlineOf(file.body)];
    };
    [this.file, this.outline] =
      recovering(source, () => guarded(path, () => read(source))) ?? read({ ...source, text: '0' });
    for (let start; (start = text.indexOf('\n', this.starts.at(-1)) + 1);) this.starts.push(start);
  }

  get lexemes(): readonly Lexeme[] {
    return (this.cut ??= [...lexemes(this.text)]);
  }

  /** How a message about this file speaks of another. */
  nameOf(path: string): string {
    return relativePath(folderOf(this.path), path);
  }

  /** Counted from 0, without its end. */
  lineText(line: number): string {
    return this.text.slice(this.starts[line], (this.starts[line + 1] ?? Infinity) - 1);
  }

  positionOf(offset: number): Position {
    let [line, end] = [0, this.starts.length];
    while (end - line > 1) {
      const middle = (line + end) >> 1;
      if (this.starts[middle] <= offset) line = middle;
      else end = middle;
    }
    return { line, character: offset - this.starts[line] };
  }

  offsetAt({ line, character }: Position): number {
    if (line >= this.starts.length) return this.text.length;
    return this.starts[line] + Math.min(character, this.lineText(line).length);
  }

  /** The offset of the compiler's "line:column". */
  offsetOf(at: string): number {
    const [line, column] = at.split(':').map(Number);
    let offset = this.starts[line - 1];
    for (let k = 1; k < column; k++) offset += (this.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    return offset;
  }

  /** The compiler's "line:column" of an offset. */
  placeOf(offset: number): string {
    const { line, character } = this.positionOf(offset);
    return `${line + 1}:${[...this.text.slice(offset - character, offset)].length + 1}`;
  }

  /** The token that starts at "line:column", as far as it is on that line. */
  spanOf(at: string): Span {
    const from = this.offsetOf(at);
    const { line, character } = this.positionOf(from);
    const [first] = lexemes(this.lineText(line).slice(character));
    return { from, to: from + (first?.from === 0 ? first.text.length : 0) };
  }

  /** The lexeme that has the unit at this offset. */
  lexemeAt(offset: number): Lexeme | undefined {
    return this.lexemes.find(({ from, text }) => from <= offset && offset < from + text.length);
  }

  /** The name that a cursor is in or just after. */
  mentionAt(offset: number): Mention | undefined {
    return [offset, offset - 1]
      .map((each) => this.lexemeAt(each))
      .map((lexeme) => lexeme && this.outline.mentions.get(this.placeOf(lexeme.from)))
      .find(Boolean);
  }
}
