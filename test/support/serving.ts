// Vite's development server, and what it must keep to itself.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Project } from './project.ts';

/** Starts the development server of a package that is Vite, and gives its URL. */
export async function serve({ folder: cwd, env }, vite) {
  const code = `import { createServer } from '${vite}';
    const server = await createServer({ cacheDir: 'node_modules/.vite', logLevel: process.env.LOG_LEVEL ?? 'error', server: { host: '127.0.0.1', port: 0 } });
    console.log((await server.listen()).resolvedUrls.local[0]);`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', code], {
    cwd,
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill());
  return String(await once(child.stdout, 'data')).trim();
}

export function accessTests(vite: string, create: (files: object) => Project) {
  test('server.fs holds for .bqn files, for the holders of tags, and for what errors quote', async () => {
    const tagged = "import { bqn } from 'bqn2js'; bqn`{𝕩+1}`";
    const outside = new Project({
      'o.bqn': '"hidden"',
      'o.js': `${tagged} // hidden`,
      'bad.bqn': '1+hidden',
      'lib.bqn': '"library"',
      'linked.bqn': '"linked"',
    });
    const project = create({
      'vite.config.js': `import bqn from 'bqn2js/vite';
        export default { plugins: [bqn()], server: { fs: { allow: ['.'], deny: ['.env', 'private.*'] } } }`,
      '.env': 'KEY=hidden',
      'private.bqn': '"hidden"',
      'private.js': `${tagged} // hidden`,
      'tagged.js': tagged,
      'main.js': `import ${JSON.stringify(outside.path('linked.bqn'))}`,
      'wrong.bqn': '1+shown',
      ...Object.fromEntries(
        Object.entries({
          env: '.env',
          private: 'private.bqn',
          link: 'link.bqn',
          bad: outside.path('bad.bqn'),
          lib: outside.path('lib.bqn'),
        }).map(([name, path]) => [`imports-${name}.bqn`, `•Import "${path}"`]),
      ),
    });
    symlinkSync('.env', project.path('link.bqn'));
    project.env.LOG_LEVEL = 'silent';
    const base = await serve(project, vite);

    /** The status, and the text with its source map decoded. */
    async function get(path: string): Promise<string> {
      const response = await fetch(base + path);
      const text = (await response.text()).replace(/(?<=base64,)\S+/g, (map) => String(Buffer.from(map, 'base64')));
      return `${response.status} ${text}`;
    }

    const [tag] = /\.tag-\w+\.bqn/.exec(await get('tagged.js'));
    expect(await get(`tagged.js${tag}?import`)).toMatch(/^200 [^]*export default/);
    for (const path of [
      '.env?import&x.bqn',
      `.env${tag}?import`,
      'private.bqn?import',
      `private.js${tag}?import`,
      `${project.path('private.js').slice(1)}${tag}?import`,
      `${outside.path('o.js').slice(1)}${tag}?import`,
      `@fs${outside.path('o.bqn')}?import`,
      `@fs${outside.path('o.js')}?import&x.bqn`,
      `@fs${outside.path('o.js')}${tag}?import`,
      `@fs${outside.path('bad.bqn')}?import`,
      ...['env', 'private', 'link', 'bad'].map((name) => `imports-${name}.bqn?import`),
    ])
      expect.soft(await get(path), path).not.toContain('hidden');
    expect(await get(`@fs${outside.path('o.bqn')}?import`)).toMatch(/^403 /);
    expect(await get('imports-private.bqn?import')).toMatch(/^500 [^]*server\.fs\.deny/);
    expect(await get('imports-bad.bqn?import')).toMatch(/^500 [^]*bad\.bqn has an error/);
    expect(await get('wrong.bqn?import')).toMatch(/^500 [^]*1\+shown/);
    // Vite serves a file from outside once a module has imported it.
    expect(await get('imports-lib.bqn?import')).toMatch(/^200 [^]*library/);
    await get('main.js');
    expect(await get(`@fs${outside.path('linked.bqn')}?import`)).toMatch(/^200 [^]*export default/);
  });
}
