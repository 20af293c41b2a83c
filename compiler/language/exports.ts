// A file's signatures, and what the compiler makes of the exports that have one.
import { BQNError, unlessFails } from '../../runtime/values/errors.ts';
import { compileNests, type Nests } from '../nests/index.ts';
import type { Program } from '../nests/trace/index.ts';
import { findSignatures, type Found } from '../signatures/find.ts';
import type { Signatures } from '../signatures/types.ts';
import { reject } from '../syntax/source.ts';
import type { Body } from '../syntax/tree.ts';
import type { Document } from './document.ts';
import type { Project } from './project.ts';
import type { Part } from './statements.ts';

/** Their faults are added to `faults`. */
export function signaturesIn({ file }: Document, faults: BQNError[] = []): Found {
  const found = file.body.statements.length ? findSignatures({ ...file.source, faults }, file.body) : undefined;
  return found ?? { signatures: new Map(), aliases: [], warnings: [] };
}

/** Those that are written in a part of the file. */
export const signaturesOf = (part: Part, document: Document, signatures: Signatures): Signatures =>
  new Map([...signatures].filter(([, { at }]) => part.has(document.offsetOf(at))));

export interface Tracing {
  /** Without it they are only traced. */
  readonly optimize: boolean;
  /** As much of the file as they need. */
  readonly body: Body;
  readonly faults?: BQNError[];
  readonly entered?: Program['entered'];
}

/** Undefined for a file with a fault in its syntax or its names, which cannot be traced. */
export function nestsOf(
  project: Project,
  document: Document,
  signatures: Signatures,
  { optimize, body, faults = [], entered }: Tracing,
): Nests | undefined {
  if (document.faults.length) return undefined;
  const importer: Program['importer'] = {
    resolve: (path, from) => unlessFails(() => project.resolve(path, from)),
    load(path) {
      const { file, faults } = project.load(path);
      return faults.length ? reject(file.source, '1:1', 'It has a fault') : file;
    },
  };
  const file = { ...document.file, body, source: { ...document.file.source, faults } };
  return compileNests(file, signatures, { optimize }, { importer, entered });
}
