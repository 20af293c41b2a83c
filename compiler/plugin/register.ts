// bqn2js/register: `node --import bqn2js/register app.js` lets a program import .bqn files.
import module from 'node:module';
import { load, resolve } from './hooks.ts';

// Without the maps, a stack trace would have the generated code's lines under the .bqn file's name.
process.setSourceMapsEnabled(true);

const { registerHooks } = module as { registerHooks?: (hooks: object) => void };
if (registerHooks) registerHooks({ load, resolve });
else module.register('./hooks.js', import.meta.url);
