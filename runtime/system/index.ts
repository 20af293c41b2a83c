// The system values, under the names that names.ts gives, and what hosts need to run them.
export { decodeText } from './decode.ts';
export { Exit } from './exit.ts';
export { flushOutput, setOutput } from './output.ts';
export { readText, resolvePath } from './read.ts';
