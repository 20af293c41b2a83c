import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, root } from '../support/project.ts';

test('vsce packs the extension for VS Code, with its client', async () => {
  const project = new Project();
  cpSync(join(root, 'docs/editors/vscode'), project.folder, { recursive: true });
  await project.output('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--ignore-scripts');
  await project.output('npm', 'run', 'package');
  const packed = project.read('bqn2js-0.1.0.vsix');
  for (const name of ['extension.cjs', 'language.json', 'node_modules/vscode-languageclient/package.json'])
    expect(packed.includes(`extension/${name}`), name).toBe(true);
});
