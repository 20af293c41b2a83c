// Exports with signatures, for tests.
import { evaluate } from '../../../compiler/index.ts';

/** A program that exports `code` under this name, with this type. */
export const typedSource = (type: string, code: string, name = 'F'): string => `# @type {${type}}\n${name} ⇐ ${code}`;

export const exporter =
  (mode: object = {}) =>
  (type: string, code: string, name = 'F') =>
    evaluate(typedSource(type, code, name), mode)[name];
