// Tells the owner of a nested array when its parts may have gone elsewhere, so that `putPath` can change them in place
// until then. A part that is only looked into, before anything can change it, has gone nowhere.
import { Effect, type Instruction, type Let, type Operand } from '../ir/nodes.ts';
import { Gives, rowOf } from '../ir/operations.ts';
import type { Usage } from '../ir/usage.ts';
import { effectOf, mapBodies } from '../ir/walk.ts';
import { updatedIndex, type Web, type Webs } from './webs.ts';

const nameOf = ({ operation }: Let): string => (operation.kind === 'runtime' ? operation.name : '');

/** The index of the argument that each of these takes elements from. */
const PICKS: Readonly<Partial<Record<string, number>>> = { first: 0, item: 0, pick: 1, pickUnder: 1, pickAt: 2 };

/** Whether the instruction keeps nothing of the argument at this index, nor gives any part of it. */
function onlyLooks(instruction: Let, index: number): boolean {
  const { operation } = instruction;
  if (operation.kind === 'native') return operation.name === 'count';
  return rowOf(operation).gives === Gives.Atom || (nameOf(instruction) === 'selection' && index === 2);
}

/** Whether a temp is read only by the instructions that come next, before any that may change an array. */
function isPassing({ target }: Let, body: readonly Instruction[], from: number, uses: Int32Array): boolean {
  let left = uses[target.id];
  for (let i = from; left && i < body.length; i++) {
    const next = body[i];
    if (next.kind !== 'let' || effectOf(next.operation) === Effect.Any || updatedIndex(next.operation) >= 0) break;
    left -= next.operation.args.filter((arg) => arg === target).length;
  }
  return !left;
}

/** For each instruction, the values whose owners must be told before it and after it. */
export type Exposures = Map<Instruction, Record<'before' | 'after', [Web, Operand][]>>;

export function findExposures({ procedures, uses }: Usage, { members, updates }: Webs): Exposures {
  const exposures: Exposures = new Map();
  const deep = new Set([...updates].filter(([update]) => nameOf(update as Let) === 'putPath').map(([, web]) => web));
  const parts = new Map<Operand, Web>();
  const expose = (instruction: Instruction, when: 'before' | 'after', web: Web, value: Operand): void => {
    const found = exposures.get(instruction) ?? { before: [], after: [] };
    exposures.set(instruction, found);
    found[when].push([web, value]);
  };
  const scan = (body: Instruction[]): Instruction[] => {
    for (const [i, instruction] of body.entries()) {
      mapBodies(instruction, scan);
      // In any other instruction the whole array stays in its web, or is disowned.
      if (instruction.kind !== 'let') continue;
      for (const [index, arg] of instruction.operation.args.entries()) {
        const web = parts.get(arg) ?? (arg.kind === 'temp' ? members.get(arg.id) : undefined);
        if (!web || !deep.has(web) || onlyLooks(instruction, index)) continue;
        const name = nameOf(instruction);
        if (PICKS[name] !== index) {
          const changes = name === 'putPath' && index === 1 && updates.get(instruction) === web;
          if (!changes) expose(instruction, 'before', web, arg);
        } else if (isPassing(instruction, body, i + 1, uses)) parts.set(instruction.target, web);
        else expose(instruction, 'after', web, instruction.target);
      }
    }
    return body;
  };
  if (deep.size) for (const { body } of procedures) scan(body);
  return exposures;
}
