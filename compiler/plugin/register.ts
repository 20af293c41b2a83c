// bqn2js/register: `node --import bqn2js/register app.js` lets a program import .bqn files.
// The build makes it CommonJS: `-r` runs it on the thread for hooks too, where some releases can `require` no ES module.
import module from 'node:module';
import { moduleFor } from './cached-module.ts';
import { load } from './hooks.ts';

interface Compilable {
  _compile(source: string, filename: string, format: 'module'): unknown;
}

/** For each line of Node, the first release in which `registerHooks` breaks neither `require.cache` nor other loaders. */
const SOUND_SINCE: Readonly<Record<number, string>> = { 22: '22.22.3', 24: '24.11.1', 25: '25.1.0' };

const rank = (version: string): number => version.split('.').reduce((sum, part) => sum * 1000 + parseInt(part), 0);

const { node, deno } = process.versions;
const since = SOUND_SINCE[parseInt(node)] ?? '26.0.0';
const { registerHooks } = module as { registerHooks?: (hooks: object) => void };

// Without the maps, a stack trace would have the generated code's lines under the .bqn file's name.
process.setSourceMapsEnabled(true);

if (registerHooks && (deno || rank(node) >= rank(since))) {
  registerHooks({ load });
} else {
  module.register('./hooks.js', import.meta.url);
  // Those hooks are not asked about a `require`.
  module.createRequire(import.meta.url).extensions['.bqn'] = (loaded, filename): unknown =>
    (loaded as unknown as Compilable)._compile(moduleFor(filename), filename, 'module');
}
