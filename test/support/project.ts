// Projects in temporary folders that use the built package as its users do.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const cli = join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin.bqn2js);

/** `npm run test:hosts` puts the projects in the folder where it has installed their tools. */
const scratch = realpathSync(mkdtempSync(join(process.env.HOSTS_FOLDER ?? tmpdir(), 'bqn2js-test-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Vitest's variables would change how the bundlers and the command behave. The user's cache is left alone. */
export const env = Object.fromEntries(
  Object.entries({ ...process.env, NO_COLOR: '1', BQN2JS_CACHE: '' }).filter(
    ([name]) => !/^(VITEST|npm_|(NODE_ENV|FORCE_COLOR|MODE|TEST)$)/.test(name),
  ),
);

export class Project {
  folder = mkdtempSync(join(scratch, 'p'));
  env = { ...env, BQN2JS_CACHE: `${this.folder}-cache` };

  /** `packages` are linked in from this checkout. Without 'bqn2js' among them it is not installed. */
  constructor(files = {}, packages = []) {
    this.write({ 'package.json': '{"type":"module"}', ...files });
    this.link(packages);
  }

  path = (name) => join(this.folder, name);
  read = (name) => readFileSync(this.path(name), 'utf8');

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  link(packages) {
    for (const name of packages) {
      mkdirSync(this.path('node_modules'), { recursive: true });
      symlinkSync(name === 'bqn2js' ? root : join(root, 'node_modules', name), this.path(`node_modules/${name}`));
    }
  }

  /** A command's status and output. */
  exec(command, args, input = '') {
    return new Promise((resolve) => {
      const options = { cwd: this.folder, env: this.env, timeout: 280_000, maxBuffer: 1 << 28 };
      const child = execFile(command, args, options, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
      child.stdin.on('error', () => {}).end(input);
    });
  }

  /** What a command that must succeed prints. */
  async output(command, ...args) {
    const { status, stdout, stderr } = await this.exec(command, args);
    if (status) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
    return stdout;
  }

  node = (...args) => this.output(process.execPath, ...args);
  /** What a module with this text prints. */
  script = (code, ...flags) => this.node(...flags, '--input-type=module', '-e', code);
  bqn2js = (...args) => this.node(cli, ...args);
  attempt = (args, input = '') => this.exec(process.execPath, [cli, ...args], input);
}

/** One program as people save it. It prints 7 and has the value "a\nb". */
export const savedForms = (() => {
  const text = 'F←{𝕩+1} # é\n•Show F 6\n"a\nb"\n';
  return {
    'mark.bqn': `\ufeff${text}`,
    'crlf.bqn': text.replaceAll('\n', '\r\n'),
    'cr.bqn': text.replaceAll('\n', '\r'),
    'little.bqn': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big.bqn': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'script.bqn': `#!/usr/bin/env bqn\n${text}`,
    'dossier été/ma thèse.bqn': text,
  };
})();

export const bundlers = ['vite', 'rollup', 'rolldown', 'esbuild', 'webpack'];
export const bundleScript = { 'bundle.js': readFileSync(join(root, 'test/support/bundle.js')) };
