// Starts the bqn2js that a folder of the workspace has installed, or else the one on the PATH.
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { workspace } = require('vscode');
const { LanguageClient, TransportKind } = require('vscode-languageclient/node');

exports.activate = (context) => {
  const module = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => join(uri.fsPath, 'node_modules/bqn2js/dist/node/main.cjs'))
    .find(existsSync);
  const server = { ...(module ? { module } : { command: 'bqn2js' }), args: ['lsp'], transport: TransportKind.stdio };
  const client = new LanguageClient('bqn2js', server, {
    documentSelector: [{ language: 'bqn' }],
    synchronize: { fileEvents: workspace.createFileSystemWatcher('**/*.bqn') },
  });
  context.subscriptions.push(client);
  return client.start();
};
