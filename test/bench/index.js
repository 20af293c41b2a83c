// `npm run bench [-- SECTION…]`: speed and memory beside other implementations, as Markdown. Every result is checked.
import { cpus } from 'node:os';
import { boundary } from './boundary.js';
import { compiling, startup } from './compiler.js';
import { editing } from './editing.js';
import { growth } from './growth.js';
import { kernelMemory, kernels } from './kernels.js';
import { cells, loops, operations } from './operations.js';
import { options } from './options.js';
import { peers } from './peers.js';
import { programs, scaling } from './programs.js';
import { publicPrograms } from './public.js';
import { tasks } from './typed-exports.js';

const sections = {
  tasks,
  public: publicPrograms,
  operations,
  loops,
  cells,
  growth,
  kernels,
  memory: kernelMemory,
  boundary,
  programs,
  scaling,
  compiling,
  editing,
  startup,
};

const chosen = options.sections.length ? options.sections : Object.keys(sections);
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
