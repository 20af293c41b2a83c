// `npm run bench [-- SECTION…]`: speed and memory beside other implementations, as Markdown. Every result is checked.
import { cpus } from 'node:os';
import { compiling, startup } from './compiler.js';
import { kernelMemory, kernels } from './kernels.js';
import { peers } from './peers.js';
import { programs, publicPrograms, scaling } from './programs.js';

const sections = { kernels, memory: kernelMemory, programs, scaling, public: publicPrograms, compiling, startup };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown) {
  console.error(`There is no section "${unknown}". The sections are: ${Object.keys(sections).join(', ')}.`);
  process.exit(2);
}

console.log(
  `Node ${process.versions.node}, ${process.platform}, ${cpus().length} cores of ${cpus()[0]?.model.trim()}.`,
);
for (const { path, absence } of Object.values(peers)) if (!path) console.log(`\n${absence}`);
for (const name of chosen) await sections[name]();
