// What in a program brings the largest parts of this package into its module.
import type { Source } from '../runtime/values/errors.ts';
import type { Instruction, Let, Operand, Program } from './ir/nodes.ts';
import { proceduresOf, walk } from './ir/walk.ts';

export interface Weight {
  readonly source: Source;
  /** "line:column" */
  readonly at: string;
  readonly part: 'the compiler' | 'the general Under' | 'the general Undo';
  readonly reason: string;
}

type Cause = readonly [Weight['part'], reason: string];

/** By the runtime's function that is called. */
const CALLS: Readonly<Record<string, Cause>> = {
  under: ['the general Under', 'the right operand of ⌾ is not a plain selection, or is known only as the program runs'],
  undo: ['the general Undo', 'the inverse of the operand of ⁼ is found only as the program runs'],
  repeatBy: ['the general Undo', 'the count of ⍟ may be negative, and the inverse is found only as the program runs'],
  repeat: ['the general Undo', 'the count of ⍟ may be negative'],
};

const AS_VALUE = 'is part of a function that is exported or passed as a value';

/** By the runtime's function that is made a modifier's value. */
const VALUES: Readonly<Record<string, Cause>> = {
  under: ['the general Under', `⌾ ${AS_VALUE}`],
  undo: ['the general Undo', `⁼ ${AS_VALUE}`],
  repeat: ['the general Undo', `⍟ ${AS_VALUE}`],
};

/** By the compiler's function that makes a system value. */
const SYSTEM: Readonly<Record<string, Cause>> = {
  systemBQN: ['the compiler', '•BQN compiles code as the program runs'],
  systemReBQN: ['the compiler', '•ReBQN compiles code as the program runs'],
  systemPrimitives: ['the compiler', '•primitives is a part of it'],
  systemImport: ['the compiler', 'the path of •Import is known only as the program runs'],
};

const UNREAD: Cause = [
  'the compiler',
  'the file of this •Import could not be read or compiled, so it is left until the program runs',
];

function causeOfValue({ operation }: Let): Cause | undefined {
  if (operation.kind !== 'runtime') return undefined;
  const [first] = operation.args;
  if (operation.dynamic) return SYSTEM[operation.name];
  return operation.name.startsWith('modifier') && first.kind === 'link' ? VALUES[first.name] : undefined;
}

/** In the order of the source, file by file. The program has been optimised, so all of its code is in use. */
export function weightsIn(program: Program): Weight[] {
  const lets: [Let, Source][] = [];
  const gather = (body: readonly Instruction[], source: Source): void =>
    walk(body, (each) => each.kind === 'let' && lets.push([each, source]));
  gather(program.prelude, program.main.source);
  for (const { body, source } of proceduresOf(program)) gather(body, source);

  const values = new Map<Operand, Cause | undefined>(lets.map(([each]) => [each.target, causeOfValue(each)]));
  const weights = new Map<string, Weight>();
  const blamed = new Set<Operand>();
  function add({ target, at }: Let, source: Source, [part, reason]: Cause): void {
    const place = at ? { source, at: at.split(' ')[0] } : target.written;
    if (place) weights.set(`${place.source.file} ${place.at} ${part}`, { ...place, part, reason });
  }
  for (const [each, source] of lets) {
    const { kind, args } = each.operation;
    const name = each.operation.kind === 'runtime' ? each.operation.name : '';
    const used = kind === 'call' || name === 'modify' ? values.get(args[0]) : undefined;
    if (Object.hasOwn(CALLS, name)) add(each, source, CALLS[name]);
    if (!used) continue;
    add(each, source, used === SYSTEM.systemImport && args[1]?.kind === 'constant' ? UNREAD : used);
    blamed.add(args[0]);
  }
  for (const [each, source] of lets) {
    const cause = values.get(each.target);
    if (cause && !blamed.has(each.target)) add(each, source, cause);
  }
  return [...weights].sort(([a], [z]) => a.localeCompare(z, 'en', { numeric: true })).map(([, weight]) => weight);
}
