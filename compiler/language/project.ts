// The files that one question is about, each as it is at that moment. None is kept up to date: a new question has a new project.
import { findModule } from '../../runtime/system/host.ts';
import { unlessFails } from '../../runtime/values/errors.ts';
import { folderOf, readSource } from '../files.ts';
import { isJavaScript } from '../javascript.ts';
import { findImport } from '../packages.ts';
import { Document } from './document.ts';
import type { Import } from './outline.ts';

export interface Files {
  /** The clean text of a file that is open in an editor. Any other is read from the disk. */
  textOf?(path: string): string | undefined;
  /** The documents of earlier projects by their paths, for use where the text is still the same. */
  readonly parsed?: Map<string, Document>;
}

export class Project {
  private readonly documents = new Map<string, Document>();

  constructor(private readonly files: Files = {}) {}

  /** Takes this in place of the file at its path. */
  add(document: Document): Document {
    if (document.path) this.documents.set(document.path, document);
    return document;
  }

  /** It fails if the file cannot be read. */
  load(path: string): Document {
    const known = this.documents.get(path);
    if (known) return known;
    const { textOf, parsed } = this.files;
    const text = textOf?.(path) ?? readSource(path).text;
    const earlier = parsed?.get(path);
    const document = earlier?.text === text ? earlier : new Document(text, path);
    parsed?.set(path, document);
    return this.add(document);
  }

  /**
   * The absolute path of a BQN file. Undefined for JavaScript, where the host has no files, and for a pipe or a device,
   * which may never end. It fails as the compiler does.
   */
  resolve(given: string, from: string | undefined): string | undefined {
    const fs = findModule('fs');
    if (!fs || isJavaScript(given)) return undefined;
    const path = findImport(folderOf(from), given);
    const found = fs.existsSync(path) && fs.statSync(path);
    return !found || found.isFile() || found.isDirectory() ? path : undefined;
  }

  /** Undefined if it cannot be read. */
  imported({ path: given }: Pick<Import, 'path'>, from: Document): Document | undefined {
    const path = unlessFails(() => this.resolve(given, from.path));
    return path === undefined ? undefined : unlessFails(() => this.load(path));
  }

  /** The document, and all that it imports at any depth. */
  closureOf(document: Document): Set<Document> {
    const reached = new Set([document]);
    for (const each of reached)
      for (const entry of each.outline.imports) reached.add(this.imported(entry, each) ?? each);
    return reached;
  }
}
