// The files that the editor has open and the folders that it works in, and how it names places in them.
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocuments, type Location, type Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Document, type Span } from '../../compiler/language/document.ts';
import { Project } from '../../compiler/language/project.ts';
import { cleanText } from '../../compiler/syntax/source.ts';
import { unlessFails } from '../../runtime/values/errors.ts';
import { walk } from '../targets.ts';

/** Undefined for a document that is in no file, such as one that has not been saved. */
export const pathOf = (uri: string): string | undefined => (uri.startsWith('file:') ? fileURLToPath(uri) : undefined);

/** A byte-order mark that the editor counts must keep its column. */
const textOf = (open: TextDocument): string => cleanText(open.getText().replace(/^\uFEFF/, ' '));

export const rangeOf = (document: Document, { from, to }: Span): Range => ({
  start: document.positionOf(from),
  end: document.positionOf(to),
});

/** One open document, and the project as it now is. */
export interface View {
  readonly project: Project;
  readonly document: Document;
  /** Every file that may import it. */
  roots(): Document[];
  locate(span: Span & { readonly document: Document }): Location;
}

export class Workspace {
  readonly open = new TextDocuments(TextDocument);
  folders: string[] = [];
  private readonly parsed = new Map<string, Document>();

  viewOf(uri: string): View | undefined {
    const own = this.open.get(uri);
    if (!own) return undefined;
    const byPath = new Map(this.open.all().map((open) => [pathOf(open.uri), open]));
    const project = new Project({
      textOf: (path) => (byPath.has(path) ? textOf(byPath.get(path) as TextDocument) : undefined),
      parsed: this.parsed,
    });
    const path = pathOf(uri);
    const document = path === undefined ? new Document(textOf(own)) : project.load(path);
    const folders = this.folders.length || path === undefined ? this.folders : [dirname(path)];
    return {
      project,
      document,
      roots: () =>
        [...new Set([...byPath.keys(), ...folders.flatMap((folder) => walk(folder).files)])].flatMap(
          (file) => (file && unlessFails(() => project.load(file))) || [],
        ),
      locate({ document: home, ...span }) {
        const file = home === document ? own : byPath.get(home.path);
        return { uri: file?.uri ?? pathToFileURL(home.path as string).href, range: rangeOf(home, span) };
      },
    };
  }
}
