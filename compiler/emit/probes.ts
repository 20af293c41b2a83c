// A module for a coverage tool. Such a tool counts the JavaScript's statements, branches and functions, and keeps those
// that the source map knows. So each of the BQN's gets a function of its own, a probe, which the code calls wherever it
// gets there, and nothing else is mapped. Guards then count for nothing, and code that is never emitted counts as not run.
import type * as js from 'estree';
import type { Source } from '../../runtime/values/errors.ts';
import { partsOf } from '../syntax/parts.ts';
import { Role, type Block, type Body, type Expression, type Statement } from '../syntax/tree.ts';
import * as b from './builders.ts';
import { placed } from './names.ts';
import { onItsOwnLine } from './print.ts';
import type { SourceMapper } from './source-map.ts';

/** What is counted: a statement, a predicate's outcome, or the calls of the block that has these bodies. */
export type Probed = Statement | readonly Body[];

/** Maps a node to a place in the probe's file. */
type Mapping = <Node extends js.Node>(node: Node, at: string) => Node;

interface Probe {
  readonly id: js.Identifier;
  readonly source: Source;
  readonly write: (id: js.Identifier, map: Mapping) => js.FunctionDeclaration;
}

const declaration = (id: js.Identifier, params: js.Identifier[], result?: js.Expression): js.FunctionDeclaration => ({
  type: 'FunctionDeclaration',
  id,
  params,
  body: b.block(result ? [b.returns(result)] : []),
});

/** The blocks in it that are inside no other. */
const blocksIn = (node: Statement): Block[] =>
  node.kind === 'block' ? [node] : partsOf(node).flatMap((part) => (part ? blocksIn(part) : []));

/** Where a statement's text begins. */
function startOf(node: Statement): string {
  const first = node.kind === 'predicate' || node.kind === 'field' || node.kind === 'derived' || node.kind === 'train';
  return first ? startOf(partsOf(node)[0] as Expression) : node.at;
}

const lineOf = (node: Statement): number => parseInt(startOf(node));

/** The name that a statement gives to the block which is all of its value. */
function nameIn(statement: Statement, block: Block): string | undefined {
  const link = statement.kind === 'chain' && statement.start === block ? statement.links[0] : undefined;
  return link?.kind === 'assign' && link.target.kind === 'name' ? link.target.spelling : undefined;
}

export class Probes {
  private readonly probes = new Map<Probed, Probe>();

  /** The function to call on getting there, if it has one. */
  nameOf(node: Probed): js.Identifier | undefined {
    return this.probes.get(node)?.id;
  }

  private add(node: Probed, word: string, source: Source, write: Probe['write']): void {
    this.probes.set(node, { id: b.id(`${word.replace(/\W/gu, '_')}$${this.probes.size + 1}`), source, write });
  }

  /** Gives probes to a file's statements, or a block's, and to all that is in them. */
  addBody(source: Source, { statements }: Body): void {
    for (const [i, statement] of statements.entries()) {
      const start = startOf(statement);
      const counts = (node: Probed): void =>
        this.add(node, 'statement', source, (id, map) => declaration(id, [], map(b.number(0), start)));
      if (statement.kind === 'predicate') {
        const next = statements[i + 1];
        // A line counts as run if any statement on it has, and `test ? result` should do so only if it gave the result.
        if (lineOf(next) > lineOf(statement)) counts(statement.test);
        this.addBranch(source, statement, start, startOf(next));
      } else if (statement.kind !== 'export' && (statement.kind !== 'name' || statement.variable)) counts(statement);
      for (const block of blocksIn(statement)) this.addBlock(source, block, nameIn(statement, block));
    }
  }

  private addBranch(source: Source, predicate: Statement, test: string, taken: string): void {
    this.add(predicate, 'predicate', source, (id, map) => {
      const choice = b.conditional(map(b.id('holds'), test), map(b.number(1), taken), map(b.number(0), predicate.at));
      return declaration(id, [b.id('holds')], onItsOwnLine(choice));
    });
  }

  /** A call is known by the list of bodies, since the block itself may be a statement. */
  private addBlock(source: Source, { role, bodies, at }: Block, name = placed('block', at)): void {
    if (role !== Role.Subject) this.add(bodies, name, source, (id, map) => map(declaration(id, []), at));
    for (const body of bodies) this.addBody(source, body);
  }

  declarations({ locationOf }: SourceMapper): js.FunctionDeclaration[] {
    return [...this.probes.values()].map(({ id, source, write }) =>
      write(id, (node, at) => ({ ...node, loc: locationOf(source, at) })),
    );
  }
}
