// Where a program's values come from: through copies, fields, imports and calls.
import { letOf, newTemp, runtimeCall } from '../../ir/make.ts';
import type { Cell, Let, Operand, Operation, Procedure, Program } from '../../ir/nodes.ts';
import { proceduresOf, walk } from '../../ir/walk.ts';

/** Those that give their first argument, or a function that calls it. */
const WRAPPERS = ['copy', 'standIn', 'withProperty', 'derivedFrom'];

/** What each of those modifiers takes of its arguments. */
const PARTS: Readonly<Record<string, string>> = {
  each: 'item',
  table: 'item',
  fold: 'item',
  foldStepwise: 'item',
  scan: 'item',
  cells: 'firstCell',
  insert: 'firstCell',
};

/** A chain of origins may be a cycle. */
const MAX_STEPS = 32;

export class Origins {
  readonly definitions = new Map<Operand, Let>();
  /** What is put in each cell, parameter and gathering of results, and what each procedure returns. */
  private readonly flows = new Map<Operand | Cell | Procedure, Operand[]>();

  constructor(program: Program) {
    const calls: (readonly Operand[])[] = [];
    const bodies = [{ body: program.prelude } as Procedure, ...proceduresOf(program)];
    for (const procedure of bodies) {
      walk(procedure.body, (each) => {
        if (each.kind === 'set') this.add(each.cell, each.value);
        else if (each.kind === 'return') this.add(procedure, each.value);
        if (each.kind !== 'let') return;
        const { operation, target } = each;
        this.definitions.set(target, each);
        if (operation.kind === 'call') calls.push(operation.args);
        else if (operation.kind === 'runtime' && operation.name in PARTS) calls.push(this.callIn(program, operation));
        else if (operation.kind === 'native' && operation.name === 'store')
          this.add(operation.args[0], operation.args[1]);
      });
    }
    for (const args of calls)
      this.calleeOf(args[0])?.params.forEach((param, k) => args[k + 1] && this.add(param, args[k + 1]));
  }

  /** A call like those that one of the runtime's modifiers makes of its operand. */
  private callIn(program: Program, { name, args: [f, ...given] }: Operation & { name: string }): Operand[] {
    const parts = given.map((whole) => {
      const part = newTemp(program);
      this.definitions.set(part, letOf(part, runtimeCall(PARTS[name], [whole])));
      return part;
    });
    return [f, parts[0], parts[1] ?? parts[0]];
  }

  private add(place: Operand | Cell | Procedure, value: Operand): void {
    if (!this.flows.get(place)?.push(value)) this.flows.set(place, [value]);
  }

  into(place: Operand | Cell | Procedure | undefined): readonly Operand[] {
    return (place && this.flows.get(place)) ?? [];
  }

  /** The operands of which one is the operation's result, if it only passes a value on. */
  sourcesOf(operation: Operation, steps = MAX_STEPS): readonly Operand[] {
    const { args } = operation;
    if (operation.kind === 'get') return this.into(operation.cell);
    if (operation.kind === 'call') return this.into(this.calleeOf(args[0], steps));
    if (operation.kind === 'field') {
      const whole = this.makerOf(args[0], steps);
      const index = whole?.kind === 'namespace' ? whole.fields.findIndex(({ key }) => key === operation.key) : -1;
      if (whole?.kind !== 'namespace' || index < 0) return [];
      return whole.fields[index].live ? this.into(this.calleeOf(whole.args[index], steps)) : [whole.args[index]];
    }
    if (!('name' in operation)) return [];
    if (operation.name === 'importFile') return this.into(this.calleeOf(args[2], steps));
    return WRAPPERS.includes(operation.name) ? [args[0]] : [];
  }

  /** What a value was when it was first made, or one of the things that it may have been. */
  madeAs(value: Operand, steps = MAX_STEPS): Operand {
    const operation = steps > 0 ? this.definitions.get(value)?.operation : undefined;
    const [source] = operation ? this.sourcesOf(operation, steps >> 1) : [];
    return source ? this.madeAs(source, steps - 1) : value;
  }

  makerOf(value: Operand, steps?: number): Operation | undefined {
    return this.definitions.get(this.madeAs(value, steps))?.operation;
  }

  calleeOf(f: Operand, steps = MAX_STEPS): Procedure | undefined {
    const maker = this.makerOf(f, steps);
    return maker?.kind === 'closure' ? maker.procedure : undefined;
  }
}
