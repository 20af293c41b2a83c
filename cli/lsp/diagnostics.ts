// Keeps the findings of each open document up to date.
import { DiagnosticSeverity, DiagnosticTag, type Connection, type Diagnostic } from 'vscode-languageserver';
import { check } from '../../compiler/language/check.ts';
import { Failures } from '../../compiler/language/failures.ts';
import { rangeOf, type View, type Workspace } from './workspace.ts';

/** Others may import the document that changed. They wait for a pause in the typing. */
const PAUSE_MS = 300;

const diagnosticsOf = ({ project, document }: View, failures: Failures): Diagnostic[] =>
  check(project, document, failures).map((finding) => ({
    range: rangeOf(document, finding),
    severity: finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    message: finding.message,
    source: 'bqn2js',
    ...(finding.unused && { tags: [DiagnosticTag.Unnecessary] }),
  }));

export function publishDiagnostics(connection: Connection, workspace: Workspace): void {
  const { open } = workspace;
  /** One is checked in each turn of the event loop, so that edits which arrive meanwhile are taken together. */
  const stale = new Set<string>();
  const traced = new Map<string, Failures>();
  let pause: NodeJS.Timeout | undefined;

  function publish(uri: string): void {
    stale.delete(uri);
    const view = workspace.viewOf(uri);
    const failures = traced.get(uri) ?? new Failures();
    if (view) traced.set(uri, failures);
    else traced.delete(uri);
    void connection.sendDiagnostics({
      uri,
      version: open.get(uri)?.version,
      diagnostics: view ? diagnosticsOf(view, failures) : [],
    });
  }

  function schedule(uri: string): void {
    if (stale.has(uri)) return;
    stale.add(uri);
    setTimeout(() => {
      try {
        publish(uri);
      } catch (error) {
        connection.console.error(String((error as Error).stack));
      }
    });
  }

  function changed(uri?: string): void {
    if (uri) schedule(uri);
    clearTimeout(pause);
    const importers = (): string[] =>
      open.keys().filter((each) => each !== uri && open.get(each)?.getText().includes('•'));
    pause = setTimeout(() => importers().forEach(schedule), PAUSE_MS).unref();
  }

  open.onDidChangeContent(({ document }) => changed(document.uri));
  open.onDidClose(({ document }) => changed(document.uri));
  open.onDidSave(({ document: { uri } }) => {
    // A warning about a function can depend on its callers, which an edit elsewhere may have changed.
    traced.delete(uri);
    changed(uri);
  });
  connection.onDidChangeWatchedFiles(() => changed());
}
