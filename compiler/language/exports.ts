// A file's signatures, and what the compiler makes of the exports that have one.
import { BQNError, unlessFails } from '../../runtime/values/errors.ts';
import { compileNests, type Nests } from '../nests/index.ts';
import type { Program } from '../nests/trace/index.ts';
import { findSignatures, type Found } from '../signatures/find.ts';
import type { Signatures } from '../signatures/types.ts';
import { reject } from '../syntax/source.ts';
import type { Document } from './document.ts';
import type { Project } from './project.ts';
import type { Part } from './statements.ts';

/** Their faults are added to `faults`. */
export function signaturesIn({ file }: Document, faults: BQNError[] = []): Found {
  const found = file.body.statements.length ? findSignatures({ ...file.source, faults }, file.body) : undefined;
  return found ?? { signatures: new Map(), aliases: [], warnings: [] };
}

export interface Tracing {
  /** Without it they are only traced. */
  readonly optimize: boolean;

  readonly faults?: BQNError[];
  readonly entered?: Program['entered'];
}

/** For the signatures that are written in a part of the file, unless its statements have faults. */
export function nestsOf(
  project: Project,
  document: Document,
  part: Part,
  signatures: Signatures,
  { optimize, faults = [], entered }: Tracing,
): Nests {
  const { body, has } = part.sound();
  const chosen = new Map([...signatures].filter(([, { at }]) => has(document.offsetOf(at))));
  const importer: Program['importer'] = {
    resolve: (path, from) => unlessFails(() => project.resolve(path, from)),
    load(path) {
      const { file, faults } = project.load(path);
      return faults.length ? reject(file.source, '1:1', 'It has a fault') : file;
    },
  };
  const file = { ...document.file, body, source: { ...document.file.source, faults } };
  return compileNests(file, chosen, { optimize }, { importer, entered });
}
