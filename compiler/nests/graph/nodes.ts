// The loop IR: a graph of expressions on numbers and flat buffers, in which a loop is an expression too. Equal nodes are
// one object, and no node has a place until it is printed, so repeated and invariant work is shared at no extra cost.
import type { Source } from '../../../runtime/values/errors.ts';
import type { Range } from '../../ir/facts.ts';

/** A constant is a plain number. As an effect, 0 does nothing. */
export type Expr = number | Node;

/** Where something is written. `at` is as `locate` takes it. */
export interface Site {
  readonly source: Source;
  readonly at: string;
  /** The calls that lead here, from the first that is in another file. */
  readonly callers?: readonly Site[];
}

export const chainOf = (site: Site): Site[] => [site, ...(site.callers ?? [])];

/** `factor` times the product of `atoms`, which are in the order of their ids. */
export interface Term {
  readonly factor: number;
  readonly atoms: readonly Node[];
}

/** The variables of a loop or a table. Its last arguments are the initial values of the states, and then the next ones. */
interface Binds {
  readonly indices: readonly Index[];
  readonly states: readonly State[];
}

/** With `any`, the result is the same in whichever order the steps are taken. */
export type Order = 'up' | 'down' | 'any';

/** What makes a buffer. Each is used by one chain of stores, which is never shared or moved out past its `anchors`. */
interface Fresh {
  readonly tag: string;
  readonly anchors: readonly Variable[];
  /** A typed array's name, or `Array`. */
  readonly type: string;
  /** The caller gets it, or a copy of its start; or it is scratch, which is changed or else filled once. */
  readonly use: 'result' | 'draft' | 'state' | 'table';
  readonly site?: Site;
}

/** JavaScript that is no arithmetic. `name` is that of the function, the type or the property, or the text. */
export type HostForm =
  | 'helper'
  | 'view'
  /** A caller's string, which no kernel may take for a number. */
  | 'string'
  | 'slice'
  | 'isArray'
  | 'isInteger'
  | 'number'
  | 'link'
  | 'global'
  | 'math'
  | 'text'
  | 'list'
  | 'record'
  | 'field'
  | 'length'
  | 'isType'
  | 'isInstance'
  | 'boolean'
  | 'absent'
  /** As a failure, it returns from the function with nothing. */
  | 'leave';

/** The comments give the arguments. */
export type Operation =
  | { readonly kind: 'parameter'; readonly name: string }
  /** From `from` up to but not including `to`. */
  | { readonly kind: 'index'; readonly from: Expr; readonly to: Expr }
  | { readonly kind: 'state'; readonly buffer: boolean }
  /** A polynomial in integers, which is exact. The arguments are its atoms. */
  | { readonly kind: 'sum'; readonly constant: number; readonly terms: readonly Term[] }
  /** A natural number, a positive one and perhaps what the quotient is less than. An `exact` one has no remainder. */
  | { readonly kind: 'quotient'; readonly exact: boolean }
  | { readonly kind: 'remainder' }
  /** Whether an integer is 0 or more. */
  | { readonly kind: 'test' }
  /** Whether any number is an integer in the range. */
  | { readonly kind: 'fits'; readonly min: number; readonly max: number }
  /** One of the scalar functions, by the runtime's name. */
  | { readonly kind: 'scalar'; readonly name: string }
  /** A number that is known to be in the node's range, and perhaps what it is less than. Nothing sees into an `opaque` one.
   * A `doubtful` one is known by a check inside a branch or a loop, and may be anything outside it. */
  | { readonly kind: 'assume'; readonly opaque: boolean; readonly doubtful: boolean }
  /** A boolean and two values, of which only the chosen one is computed. */
  | { readonly kind: 'select' }
  /** A key, a group's number and the count of groups: whether the first two are equal. */
  | { readonly kind: 'member' }
  | { readonly kind: 'host'; readonly form: HostForm; readonly name: string; readonly site?: Site }
  | { readonly kind: 'constants'; readonly values: readonly number[] }
  /** The size, and perhaps a value for every element. */
  | ({ readonly kind: 'allocate' } & Fresh)
  /** A buffer, which is used up, a position and a value. It gives the buffer as it then is. The `whole` stores of a
   * loop fill the buffer in the order of the loop's indices. */
  | { readonly kind: 'store'; readonly whole: boolean }
  /** A buffer and a position, or a table and an index for each axis. A `text` one reads the result of `codePoints`. */
  | { readonly kind: 'load'; readonly text: boolean }
  /**
   * An array that is not yet in memory and may never be: its element, then its states' values. A scan has states.
   * A `mask` stands for `/` of its elements, and its second argument is their sum.
   */
  | ({ readonly kind: 'table'; readonly mask: boolean; readonly site?: Site } & Binds)
  /** A test that ends it early, an effect for each step, then its states' values. An `apart` one is not joined or moved. */
  | ({ readonly kind: 'loop'; readonly order: Order; readonly apart: boolean } & Binds)
  /** What is left of a loop that was unrolled: its effect, and its results. */
  | { readonly kind: 'unrolled' }
  /** The last value of one of a loop's states. */
  | { readonly kind: 'result'; readonly position: number }
  /** An effect: a boolean, and what is done if it is 0, which throws. */
  | { readonly kind: 'check' }
  /** Effects in order, and then a value or a last effect. */
  | { readonly kind: 'sequence' };

interface Common {
  readonly id: number;
  readonly graph: Graph;
  readonly args: readonly Expr[];
  /** Of a number, or of the elements of a buffer or a table. */
  readonly range: Range | undefined;
  /** The variables that it uses and does not bind. */
  readonly free: ReadonlySet<Variable>;
  /** It can differ from one call to the next. */
  readonly varies: boolean;
  /** The user's name for it, or a word for what it is. */
  label?: string;
}

export type Node = Operation & Common;
export type Of<Kind extends Operation['kind']> = Node & { readonly kind: Kind };
export type Index = Common & { readonly kind: 'index'; readonly from: Expr; readonly to: Expr };
export type State = Common & { readonly kind: 'state'; readonly buffer: boolean };
export type Variable = Index | State;
export type Binder = Of<'loop'> | Of<'table'>;

export const isNode = (e: Expr): e is Node => typeof e !== 'number';

export const is = <Kind extends Operation['kind']>(e: Expr | undefined, kind: Kind): e is Of<Kind> =>
  typeof e === 'object' && e.kind === kind;

export const isBinder = (e: Expr): e is Binder => is(e, 'loop') || is(e, 'table');

export const keyOf = (e: Expr): string => (isNode(e) ? `#${e.id}` : String(e));

/** What is computed for a node: its arguments, after the bounds of any indices that it binds. */
export const operandsOf = (node: Node): readonly Expr[] =>
  isBinder(node) ? [...node.indices.flatMap(({ from, to }) => [from, to]), ...node.args] : node.args;

export const variablesOf = ({ indices, states }: Binds): Variable[] => [...indices, ...states];

export const uses = (e: Expr, variable: Variable): boolean => isNode(e) && e.free.has(variable);

export const usesAny = (e: Expr, variables: readonly Variable[]): boolean => variables.some((each) => uses(e, each));

/** Something that nests cannot do. The code then stays with the runtime. */
export class Unsupported extends Error {
  constructor(
    reason: string,
    public site?: Site,
  ) {
    super(reason);
  }
}

export function unsupported(reason: string, site?: Site): never {
  throw new Unsupported(reason, site);
}

/** The same, where other types for its inputs would not help. */
export class Hopeless extends Unsupported {}

export function hopeless(reason: string, site?: Site): never {
  throw new Hopeless(reason, site);
}

const NONE: ReadonlySet<Variable> = new Set();

function freeIn(operation: Operation, operands: readonly Expr[]): ReadonlySet<Variable> {
  const sets = operands.filter(isNode).flatMap(({ free }) => (free.size ? [free] : []));
  const anchors = 'anchors' in operation ? operation.anchors : [];
  if (sets.length < 2 && !anchors.length && !('states' in operation)) return sets[0] ?? NONE;
  const free = new Set([...anchors, ...sets.flatMap((set) => [...set])]);
  if ('states' in operation) for (const variable of variablesOf(operation)) free.delete(variable);
  return free;
}

/** The work on one export, in visits to nodes, which bounds the time that it takes to compile. To ask for a node is many. */
const BUDGET = 20_000_000;
const ASKING = 20;

export class Graph {
  private readonly nodes = new Map<string, Node>();
  private readonly answers = new Map<string, Expr>();
  private count = 0;
  private budget = BUDGET;

  /** Without `proves`, only ranges settle a comparison. That is far quicker. */
  constructor(readonly proves = true) {}

  renewBudget(budget = BUDGET): void {
    this.budget = budget;
  }

  get left(): number {
    return this.budget;
  }

  spend(work: number): void {
    if ((this.budget -= work) < 0) hopeless('it unrolls to too much code');
  }

  /** What `compute` gave when this was first asked. */
  answer(question: string, compute: () => Expr): Expr {
    this.spend(1);
    let answer = this.answers.get(question);
    if (answer === undefined) this.answers.set(question, (answer = compute()));
    return answer;
  }

  /** A text that nothing else has. */
  tag(): string {
    return String(this.count++);
  }

  /** A node that equals no other. */
  unique<O extends Operation>(operation: O, args: readonly Expr[], range: Range | undefined): O & Common {
    const node = { ...operation, id: this.count++, graph: this, args, range, free: NONE, varies: false };
    const operands = operandsOf(node as Node);
    node.free =
      operation.kind === 'index' || operation.kind === 'state' ? new Set([node as never]) : freeIn(operation, operands);
    node.varies =
      operation.kind === 'parameter' ||
      ('use' in operation && operation.use !== 'table') ||
      operands.some((each) => isNode(each) && each.varies);
    return node;
  }

  /** The one node that has this key. */
  shared(key: string, operation: Operation, args: readonly Expr[], range: Range | undefined): Node {
    this.spend(ASKING);
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = this.unique(operation, args, range) as Node));
    return node;
  }

  /** `detail` tells it from others of its kind with the same arguments. */
  node(operation: Operation, args: readonly Expr[], range?: Range, detail: string | number = ''): Node {
    const node = this.shared(`${operation.kind} ${detail} ${args.map(keyOf).join()}`, operation, args, range);
    details.set(node, detail);
    return node;
  }
}

const details = new WeakMap<Node, string | number>();

/** What a node's key has besides its arguments. */
export const headOf = (node: Node): string => `${node.kind} ${details.get(node) ?? ''}`;

/** A node with arguments, of which at least one is no constant. */
export const make = (operation: Operation, args: readonly Expr[], range?: Range, detail?: string | number): Node =>
  (args.find(isNode) as Node).graph.node(operation, args, range, detail);

export function labelled<E extends Expr>(e: E, label: string | undefined): E {
  if (isNode(e)) e.label ??= label;
  return e;
}

/** The nodes that are computed for these, each after those that it needs. It does not go into one that `stops`. */
export function nodesIn(roots: readonly Expr[], stops?: (node: Node) => boolean): Set<Node> {
  const found = new Set<Node>();
  const visit = (e: Expr): void => {
    if (!isNode(e) || found.has(e) || stops?.(e)) return;
    e.graph.spend(1);
    operandsOf(e).forEach(visit);
    found.add(e);
  };
  roots.forEach(visit);
  return found;
}

/** Those of them that use any of these variables, or one that is bound inside such a node. */
export function nodesUsing(roots: readonly Expr[], variables: readonly Variable[]): Set<Node> {
  const inner = [...variables];
  return nodesIn(roots, (node) => {
    if (!usesAny(node, inner)) return true;
    if (isBinder(node)) inner.push(...variablesOf(node));
    return false;
  });
}
