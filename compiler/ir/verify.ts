// What nodes.ts says of the IR, as a check. Only the checking mode calls it.
import type { Instruction, Label, Program } from './nodes.ts';
import { operandsOf, proceduresOf, walk } from './walk.ts';

/** Throws unless each temp is set once, and each temp, cell and label is used only where it is in scope. */
export function verifyProgram(program: Program, pass: string): void {
  const fault = (what: string): never => {
    throw new Error(`After ${pass}, ${what}`);
  };
  const bodies = [{ params: [], body: program.prelude }, ...proceduresOf(program)];
  const homes = new Map<number, Instruction[]>();
  for (const { params, body } of bodies) {
    const define = (id: number): unknown => (homes.has(id) ? fault(`$${id} is defined twice`) : homes.set(id, body));
    for (const { id } of params) define(id);
    walk(body, (each) => {
      if (each.kind === 'let') define(each.target.id);
      else if (each.kind === 'declare') define(each.cell.id);
      else if (each.kind === 'loop' && each.counter) define(each.counter.index.id);
    });
  }
  for (const { params, body: home } of bodies) {
    const check = (body: readonly Instruction[], outer: ReadonlySet<number>[], labels: readonly Label[]): void => {
      const own = new Set<number>();
      const scopes = [...outer, own];
      // A closure may read what its maker defines after it.
      const use = (id: number): unknown =>
        (homes.has(id) && (homes.get(id) !== home || scopes.some((scope) => scope.has(id)))) ||
        fault(`$${id} is out of scope`);
      for (const each of body) {
        for (const operand of operandsOf(each)) if (operand.kind === 'temp') use(operand.id);
        const cell =
          each.kind === 'set' ? each.cell : each.kind === 'let' && each.operation.kind === 'get' && each.operation.cell;
        if (cell && cell.use !== 'persistent') use(cell.id);
        if (each.kind === 'let') own.add(each.target.id);
        else if (each.kind === 'declare') own.add(each.cell.id);
        else if (each.kind === 'if') for (const side of [each.then, each.otherwise]) check(side, scopes, labels);
        else if (each.kind === 'block') check(each.body, scopes, [...labels, each.label]);
        else if (each.kind === 'loop')
          check(each.body, [...scopes, new Set(each.counter ? [each.counter.index.id] : [])], labels);
        else if (each.kind === 'break' && !labels.includes(each.label)) fault('a break is outside its block');
      }
    };
    check(home, [new Set(params.map(({ id }) => id))], []);
  }
}
