// bqn2js lsp: a language server on standard input and output.
import {
  createConnection,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { guarded } from '../../compiler/diagnostics.ts';
import { definitionsAt } from '../../compiler/language/references.ts';
import { GLYPH_OF_KEY } from '../../compiler/syntax/keyboard.ts';
import { BQNError } from '../../runtime/values/errors.ts';
import { completionAt, hoverAt, referencesAt, renameAt, renamedRange, symbolsIn } from './answers.ts';
import { LEGEND, semanticTokens } from './colours.ts';
import { publishDiagnostics } from './diagnostics.ts';
import { pathOf, Workspace, type View } from './workspace.ts';

/** Editors ask again of their own accord only while a word is typed, and many keys for glyphs are no part of one. */
const SIGN_KEYS = [...GLYPH_OF_KEY.keys()].filter((key) => !/[a-z]/i.test(key));

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  completionProvider: { triggerCharacters: ['•', ...SIGN_KEYS] },
  semanticTokensProvider: { legend: LEGEND, full: true },
};

/** It goes on until the editor ends it. */
export function serve(version: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace();

  function about<T>({ uri }: TextDocumentIdentifier, answer: (view: View) => T | undefined): T | null {
    try {
      const view = workspace.viewOf(uri);
      return (view && guarded(view.document.path, () => answer(view))) ?? null;
    } catch (error) {
      throw error instanceof BQNError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    }
  }

  const at =
    <P extends TextDocumentPositionParams, T>(answer: (view: View, offset: number, params: P) => T | undefined) =>
    (params: P): T | null =>
      about(params.textDocument, (view) => answer(view, view.document.offsetAt(params.position), params));

  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.folders = uris.flatMap((uri) => pathOf(uri) ?? []);
    return { capabilities, serverInfo: { name: 'bqn2js', version } };
  });
  connection.onHover(at(hoverAt));
  connection.onDefinition(
    at(({ project, document, locate }, offset) => definitionsAt(project, document, offset).map(locate)),
  );
  connection.onReferences(at((view, offset, { context }) => referencesAt(view, offset, context.includeDeclaration)));
  connection.onPrepareRename(at(renamedRange));
  connection.onRenameRequest(at((view, offset, { newName }) => renameAt(view, offset, newName)));
  connection.onCompletion(
    at((view, offset, { context }) => {
      const sign = context?.triggerCharacter;
      const asked = !sign || '\\.•'.includes(sign) || view.document.text[offset - 2] === '\\';
      return asked ? completionAt(view, offset) : undefined;
    }),
  );
  connection.onDocumentSymbol(({ textDocument }) => about(textDocument, symbolsIn));
  connection.languages.semanticTokens.on(
    ({ textDocument }) => about(textDocument, ({ document }) => semanticTokens(document)) ?? { data: [] },
  );
  publishDiagnostics(connection, workspace);
  workspace.open.listen(connection);
  connection.listen();
}
