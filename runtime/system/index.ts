// The system values, under the names that names.ts gives, and what hosts need to run them.
export { decodeText } from './encoding.ts';
export { Exit } from './exit.ts';
export { flushOutput, setOutput } from './output.ts';
export { readText, resolvePath } from './read.ts';

export * from './bits/index.ts';
export * from './commands.ts';
export * from './control.ts';
export * from './ffi/index.ts';
export * from './file/index.ts';
export * from './internal.ts';
export * from './math/index.ts';
export * from './process.ts';
export * from './random.ts';
export * from './reflection.ts';
export { numeralEach } from './numerals.ts';
export { systemFmt, systemFromUTF8, systemParseFloat, systemRepr, systemToUTF8 } from './strings.ts';
export * from './terminal.ts';
export * from './time.ts';
export * from './keyed.ts';
