// Installs the tools and a tarball of this package in one folder, below which the tests make their projects.
// HOSTS_FOLDER names a folder to keep from one run to the next.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import tools from './tools.json' with { type: 'json' };

const npm = (cwd: string, ...args: string[]) => execFileSync('npm', args, { cwd, encoding: 'utf8' }).trim();

export default function install() {
  const kept = process.env.HOSTS_FOLDER;
  const folder = (process.env.HOSTS_FOLDER = resolve(kept ?? mkdtempSync(join(tmpdir(), 'bqn2js-hosts-'))));
  const copy = join(folder, 'package');
  rmSync(copy, { recursive: true, force: true });
  mkdirSync(copy, { recursive: true });
  cpSync('dist', join(copy, 'dist'), { recursive: true });
  // Without its scripts, packing does not build again.
  writeFileSync(
    join(copy, 'package.json'),
    JSON.stringify({ ...JSON.parse(readFileSync('package.json', 'utf8')), scripts: {} }),
  );
  cpSync(join(copy, npm(copy, 'pack', '--silent')), join(folder, 'bqn2js.tgz'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: tools }));
  rmSync(join(folder, 'node_modules/bqn2js'), { recursive: true, force: true });
  npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', '--no-package-lock', './bqn2js.tgz');
  return () => kept ?? rmSync(folder, { recursive: true, force: true });
}
