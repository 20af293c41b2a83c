// The instructions that an Each is lowered to, and what the passes that rewrite them share.
import type { Instruction, Let, Operand } from '../../ir/nodes.ts';

type Loop = Instruction & { kind: 'loop' };

/** `results`, a loop that ends by storing in them, and `finish`. */
export interface EachLoop {
  readonly results: Let;
  readonly loop: Loop;
  readonly counter: NonNullable<Loop['counter']>;
  /** The loop's body, without the storing of `value`. */
  readonly steps: readonly Instruction[];
  readonly value: Operand;
  readonly finish: Let;
  /** The array whose shape the result has. */
  readonly frame: Operand;
}

/** How many instructions that is. */
export const EACH_LENGTH = 3;

export const isNamed = (instruction: Instruction | undefined, ...names: string[]): instruction is Let =>
  instruction?.kind === 'let' && 'name' in instruction.operation && names.includes(instruction.operation.name);

export function eachAt(body: readonly Instruction[], start: number): EachLoop | undefined {
  const results = body[start];
  if (!isNamed(results, 'results')) return undefined;
  const [loop, finish] = body.slice(start + 1, start + EACH_LENGTH);
  if (loop?.kind !== 'loop' || !loop.counter || !isNamed(finish, 'finish')) return undefined;
  const store = loop.body.at(-1);
  if (!isNamed(store, 'store')) return undefined;
  const [value, frame] = [store, finish].map(({ operation }) => operation.args[1]);
  return { results, loop, counter: loop.counter, steps: loop.body.slice(0, -1), value, finish, frame };
}

/** Whether the instruction reads an argument's element for this turn of the loop. */
export const isRead = (instruction: Instruction | undefined, { counter }: EachLoop): instruction is Let =>
  isNamed(instruction, 'item', 'spreadItem') && instruction.operation.args[1] === counter.index;
