// Printing with a source map.
import { SourceMapGenerator } from '@jridgewell/source-map';
import type { Options } from 'astring';
import type { Position, Program, SourceLocation } from 'estree';
import type { Source } from '../../runtime/values/errors.ts';
import { print } from './print.ts';

/** The printer passes on only a node's start, so that carries the file too. */
type Start = Position & { source: Source };

interface Mapping {
  readonly original: Start;
  readonly generated: Position;
}

export class SourceMapper {
  /** For each file, and each line that has been asked for: the UTF-16 column of each code point. */
  private readonly columns = new Map<Source, (string | number[])[]>();

  constructor(
    private readonly fileOf: (source: Source) => string,
    private readonly textOf: (source: Source) => string | undefined,
  ) {}

  readonly locationOf = (source: Source, at: string): SourceLocation => {
    const [line, column] = at.split(/[: ]/, 2).map(Number);
    const lines = this.columns.get(source) ?? (this.textOf(source) ?? '').split('\n');
    this.columns.set(source, lines);
    const text = lines[line - 1];
    let units = 0;
    const columns = (lines[line - 1] =
      typeof text === 'string' ? Array.from(text, (char) => (units += char.length) - char.length) : text);
    const start: Start = { source, line, column: columns[column - 1] ?? 0 };
    return { start, end: start };
  };

  print(program: Program, large: boolean, file: string): { code: string; map: string } {
    const generator = new SourceMapGenerator({ file });
    const names = new Map([...this.columns.keys()].map((source) => [source, this.fileOf(source)]));
    for (const [source, name] of names) generator.setSourceContent(name, this.textOf(source) ?? null);
    const addMapping = ({ original, generated: { line, column } }: Mapping): void =>
      generator.addMapping({
        source: names.get(original.source) as string,
        original,
        generated: { line, column },
        name: '',
      });
    const code = print(program, large, { sourceMap: { file, addMapping } as unknown as Options['sourceMap'] });
    return { code, map: generator.toString() };
  }
}
