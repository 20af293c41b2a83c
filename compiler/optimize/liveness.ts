// Which of some temps and cells will still be read after each instruction.
import type { Cell, Instruction, Label, Temp } from '../ir/nodes.ts';
import { operandsOf } from '../ir/walk.ts';

export type Live = ReadonlySet<Temp | Cell>;

const NONE: Live = new Set();

/** For each `let` and `set` in `body`, the places among those `followed` that are live after it. Its own target is not counted. */
export function liveAfter(
  body: readonly Instruction[],
  followed: (place: Temp | Cell) => boolean,
): Map<Instruction, Live> {
  const result = new Map<Instruction, Live>();
  const exits = new Map<Label, Live>();
  const heads = new Map<Instruction, Live>();
  const union = (a: Live, b: Live): Live => (a === b ? a : new Set([...a, ...b]));
  const plus = (live: Live, place: Temp | Cell): Live =>
    live.has(place) || !followed(place) ? live : new Set(live).add(place);
  const minus = (live: Live, place: Temp | Cell): Live =>
    live.has(place) ? new Set([...live].filter((each) => each !== place)) : live;
  let changed = true;

  const step = (live: Live, instruction: Instruction): Live => {
    switch (instruction.kind) {
      case 'let':
        result.set(instruction, (live = minus(live, instruction.target)));
        return instruction.operation.kind === 'get' ? plus(live, instruction.operation.cell) : live;
      case 'set':
        result.set(instruction, live);
        return minus(live, instruction.cell);
      case 'declare':
        return minus(live, instruction.cell);
      case 'if':
        return union(before(instruction.then, live), before(instruction.otherwise, live));
      case 'block':
        exits.set(instruction.label, live);
        return before(instruction.body, live);
      case 'loop': {
        // What is live at the loop's head only grows, and the whole pass is repeated until it stops growing.
        const head = union(heads.get(instruction) ?? NONE, instruction.counter ? live : NONE);
        const next = union(head, before(instruction.body, head));
        changed ||= next.size > head.size;
        heads.set(instruction, next);
        return next;
      }
      case 'break':
        return exits.get(instruction.label) as Live;
      case 'return':
        return NONE;
    }
  };
  const before = (instructions: readonly Instruction[], after: Live): Live =>
    instructions.reduceRight((live, instruction) => {
      live = step(live, instruction);
      for (const operand of operandsOf(instruction)) if (operand.kind === 'temp') live = plus(live, operand);
      return live;
    }, after);

  while (changed) {
    changed = false;
    before(body, NONE);
  }
  return result;
}
