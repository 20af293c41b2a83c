// What tracing finds wrong with a file: calls that are sure to fail, and signatures that cannot hold.
import type { BQNError } from '../../runtime/values/errors.ts';
import { is } from '../nests/graph/nodes.ts';
import type { Warning } from '../options.ts';
import type { Signatures } from '../signatures/types.ts';
import { commentsIn } from '../syntax/comments.ts';
import { messageOf } from './describe.ts';
import type { Document } from './document.ts';
import { nestsOf } from './exports.ts';
import { exits, Inference } from './inference.ts';
import { Memory, type Placed } from './memory.ts';
import type { Project } from './project.ts';
import { Statements, type Part } from './statements.ts';

export interface Traced extends Placed {
  readonly message: string;
  /** A failure in a block may never be reached, or be caught. */
  readonly kind: 'error' | 'inBlock' | 'warning';
}

function failingCalls(project: Project, document: Document, statements: Statements, { body }: Part): Traced[] {
  return new Inference(project, document, body).failures.flatMap(({ call, at, inBlock }): Traced[] => {
    const [text] = call.args;
    // In a block, `!0` is how an error is raised.
    if (call.name !== 'failAt' || (inBlock && is(text, 'host') && text.name === 'asserted')) return [];
    const { source, at: places } = call.site ?? { source: document.file.source, at };
    const [first, ...callers] = places.split(' ');
    const [kind, message, offset] = [inBlock ? 'inBlock' : 'error', messageOf(text), document.offsetOf(at)] as const;
    if (source !== document.file.source)
      return [{ kind, offset, message: `${message} (at ${document.nameOf(source.file)}:${first})` }];
    const cause = document.offsetOf(first);
    const remote =
      callers.length || document.outline.mentions.has(at) || statements.indexAt(cause) !== statements.indexAt(offset);
    return [remote && cause !== offset ? { kind, message, offset, cause } : { kind, message, offset: cause }];
  });
}

function misfits(project: Project, document: Document, signatures: Signatures, part: Part): Traced[] {
  const faults: BQNError[] = [];
  const nests = nestsOf(project, document, part, signatures, { optimize: false, faults });
  const as =
    (kind: Traced['kind']) =>
    ({ line, column, message }: BQNError | Warning): Traced => ({
      kind,
      message,
      offset: document.offsetOf(`${line}:${column}`),
    });
  return [...faults.map(as('error')), ...nests.warnings.map(as('warning'))];
}

/** One of these that is used for each version of a file in turn traces only what has changed. */
export class Failures {
  private readonly calls = new Memory<Traced>();
  private readonly exports = new Memory<Traced>();

  find(project: Project, document: Document, signatures: Signatures): readonly Traced[] {
    const statements = new Statements(document);
    const imported = [...project.closureOf(document)].slice(1);
    const { body } = document.file;
    const exit = body.statements.findIndex(exits);

    const calls = this.calls.update(
      document,
      statements,
      [...imported, exit >= 0 && body.statements.length - exit],
      (part) => failingCalls(project, document, statements, part),
    );

    const comments = document.text.includes('@typedef') ? commentsIn(document.file.source) : [];
    const typedefs = comments.flatMap(({ text }) => (text.includes('@typedef') ? text : []));
    const context = [...imported, !body.scope?.exports && body.statements.length, typedefs.join()];
    return [
      ...calls,
      ...this.exports.update(document, statements, context, (part) => misfits(project, document, signatures, part)),
    ];
  }
}
