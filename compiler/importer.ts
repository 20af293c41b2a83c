// The files of one program: finding and reading those that it imports by literal paths, and remembering which they were.
import { readBytes } from '../runtime/system/read.ts';
import { unlessFails } from '../runtime/values/errors.ts';
import { excerpter } from './excerpts.ts';
import { absolutePath, folderOf, parseFile, readSource, relativePath } from './files.ts';
import { asSpecifier } from './javascript.ts';
import type { Importer, ParsedFile } from './lower/index.ts';
import type { BuildOptions } from './options.ts';
import { findImport, type Resolution } from './packages.ts';
import type { Edge } from './stamps.ts';
import type { SourceFile } from './syntax/source.ts';

export class ProgramFiles implements Importer {
  /** The paths of all imports of BQN, whether or not they could be read. */
  readonly dependencies = new Set<string>();
  /** Those that could, by path. */
  readonly parsed = new Map<string, ParsedFile>();
  readonly resolutions: Resolution[] = [];
  readonly edges: Edge[] = [];
  /** The JavaScript files: each one's specifier, and its path where the host has files. */
  readonly scripts = new Map<string, string | undefined>();

  /** For tracing, which leaves it to lowering to report a file that cannot be found. */
  readonly quiet: Pick<Importer, 'load' | 'resolve'> = {
    load: (path) => this.load(path),
    resolve: (path, from) => unlessFails(() => this.resolve(path, from)),
  };
  private readonly excerptOf = excerpter(this.quiet);

  constructor(
    private readonly first: ParsedFile,
    private readonly options: BuildOptions,
  ) {}

  resolve(path: string, from: string | undefined): string | undefined {
    const folder = folderOf(from);
    const beside = absolutePath(folder, path);
    if (!beside) return undefined;
    // A file that is put there later hides a package's.
    this.options.onImport?.(beside);
    let found: string;
    try {
      found = findImport(folder, path);
    } catch (error) {
      this.dependencies.add(beside);
      throw error;
    }
    if (found === beside) return found;
    this.options.onImport?.(found);
    this.resolutions.push([folder, path, found]);
    return found;
  }

  load(path: string): ParsedFile {
    this.dependencies.add(path);
    if (!this.parsed.has(path)) this.parsed.set(path, parseFile(readSource(path), path));
    return this.parsed.get(path) as ParsedFile;
  }

  excerpt(path: string, from: SourceFile, at: string): ParsedFile | undefined {
    return this.excerptOf(from === this.first.source ? this.first : this.load(from.file), at, this.load(path));
  }

  connect(from: string | undefined, path: string, whole: boolean): void {
    if (from) this.edges.push([from, path, whole]);
  }

  indexOf(path: string): number {
    return [...this.dependencies].indexOf(path);
  }

  specifierOf(path: string, from: string | undefined): string {
    const absolute = absolutePath(folderOf(from), path);
    const specifier = asSpecifier(absolute ? relativePath(folderOf(this.first.path), absolute) : path);
    if (absolute) this.connect(from, absolute, true);
    if (absolute && this.options.exactPaths) {
      this.options.onImport?.(absolute);
      readBytes(absolute);
    }
    this.scripts.set(specifier, absolute);
    return specifier;
  }
}
