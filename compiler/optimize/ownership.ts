// Makes repeated updates of an array run in place, with no alias ever seeing one. The runtime's `Owner` knows which
// array, if any, is in its web and nowhere else. This pass tells it of each way out of the web (`disown`), and of each
// value in the web that must outlive an update (`hold`).
import { constant, NOTHING } from '../ir/constants.ts';
import { Type, UNKNOWN } from '../ir/facts.ts';
import { letOf, newTemp, reading, runtimeCall } from '../ir/make.ts';
import {
  Effect,
  type Instruction,
  type Let,
  type Operand,
  type Operation,
  type Procedure,
  type Program,
  type Temp,
} from '../ir/nodes.ts';
import { Gives, rowOf } from '../ir/operations.ts';
import { usageOf, type Usage } from '../ir/usage.ts';
import { effectOf, mapBodies, operandsOf, walk } from '../ir/walk.ts';
import { liveAfter, type Live } from './liveness.ts';
import { findExposures, type Exposures } from './parts.ts';
import { findWebs, passesOn, updatedIndex, type Web, type Webs } from './webs.ts';

/** Whether a result may share the storage of an argument. A formula may come to its one input. */
const isViewing = (operation: Operation): boolean =>
  operation.kind === 'fused' ? operation.formula.result.kind === 'input' : rowOf(operation).gives === Gives.View;

/** Whether nothing holds the argument at this index afterwards, except a result that is viewing. */
function onlyReads(operation: Operation, index: number): boolean {
  if (operation.kind === 'native') return operation.name === 'store' ? !index : operation.name !== 'copy';
  if (operation.kind !== 'runtime')
    return operation.kind === 'field' || operation.kind === 'fused' || operation.kind === 'scalar';
  // A unit is only made for a call on all elements at once, which copies what it takes from it.
  if (operation.name === 'asUnit') return true;
  const { gives, holds } = rowOf(operation);
  return gives <= Gives.View && index !== holds;
}

class Rewriter {
  private live = new Map<Instruction, Live>();
  declare private procedure: Procedure;
  /** The parameter by which a caller says that it will not use the result. */
  private unwanted: Temp | undefined;

  constructor(
    private readonly program: Program,
    private readonly usage: Usage,
    private readonly webs: Webs,
    private readonly exposures: Exposures,
    /** Whether any function that this program calls may return an owned array. */
    private readonly lending: boolean,
  ) {}

  private temp(name?: string): Temp {
    return newTemp(this.program, UNKNOWN, name);
  }

  private let(operation: Operation, target = this.temp()): Let {
    return letOf(target, operation);
  }

  private tell(name: string, args: Operand[], target?: Temp): Let {
    return this.let(runtimeCall(name, args), target);
  }

  private webOf(operand: Operand | undefined): Web | undefined {
    return operand?.kind === 'temp' ? this.webs.members.get(operand.id) : undefined;
  }

  private flag(): Operand {
    const { params } = this.procedure;
    if (this.procedure === this.program.main) return NOTHING;
    if (!this.unwanted) {
      while (params.length < 2) params.push(this.temp('unused'));
      params.push((this.unwanted = this.temp('unwanted')));
    }
    return this.unwanted;
  }

  /** The calls of `disown` for the operands that leave their webs here. */
  private escapes(instruction: Instruction): Instruction[] {
    const out: Instruction[] = [];
    for (const [index, operand] of operandsOf(instruction).entries()) {
      const web = this.webOf(operand);
      if (!web) continue;
      const disown = this.tell('disown', [web.owner, operand]);
      if (instruction.kind === 'return') {
        out.push({ kind: 'if', test: this.flag(), then: [], otherwise: [disown] });
      } else if (instruction.kind === 'set') {
        if (this.webs.members.get(instruction.cell.id) !== web) out.push(disown);
      } else if (instruction.kind === 'let') {
        const { operation, target } = instruction;
        const stays = this.webs.updates.has(instruction)
          ? index === updatedIndex(operation)
          : passesOn(operation, index) && this.webOf(target) === web;
        if (stays || onlyReads(operation, index)) continue;
        if (operation.kind === 'call' && index && operation.args[0].facts.types !== Type.Operation) {
          const test = this.let({ kind: 'native', name: 'isFunction', args: [operation.args[0]] });
          out.push(test, { kind: 'if', test: test.target, then: [disown], otherwise: [] });
        } else out.push(disown);
      }
    }
    return out;
  }

  /** Holds the values in these webs that outlive an instruction, and returns what releases them. */
  private hold(instruction: Instruction, concerns: (web: Web) => boolean, out: Instruction[]): Instruction[] {
    const releases: Instruction[] = [];
    for (const place of this.live.get(instruction) ?? []) {
      const web = this.webs.members.get(place.id) as Web;
      if (!concerns(web) || (instruction.kind === 'set' && place === instruction.value)) continue;
      const value = place.kind === 'temp' ? place : this.temp();
      if (place.kind === 'cell') out.push(this.let(reading(place), value));
      out.push(this.tell('hold', [web.owner, value]));
      releases.push(this.tell('release', [web.owner, value]));
    }
    return releases;
  }

  /** The pass that sweeps completes the call of `replace`. A value from outside the web is never taken. */
  private rewriteSet(instruction: Instruction & { kind: 'set' }, out: Instruction[]): void {
    const web = this.webs.members.get(instruction.cell.id);
    if (web?.replaces && web.cell === instruction.cell) {
      const { value } = instruction;
      const foreign = this.webOf(value) !== web ? [constant(1)] : [];
      const releases = this.hold(instruction, (other) => other === web, out);
      out.push(this.tell('replace', [web.owner, value, ...foreign]), ...releases);
    }
    out.push(instruction);
  }

  private rewriteLet(instruction: Let, next: Instruction | undefined, out: Instruction[]): void {
    const { operation, target } = instruction;
    const updated = this.webs.updates.get(instruction);
    const opaque = effectOf(operation) === Effect.Any;
    const releases = this.hold(instruction, (web) => web === updated || (opaque && web.cell.use === 'variable'), out);
    const viewed = new Set(isViewing(operation) ? operation.args.map((arg) => this.webOf(arg)) : []);
    viewed.delete(undefined);
    viewed.delete(updated);
    let step = instruction;
    if (updated && operation.kind === 'runtime') {
      step = {
        ...instruction,
        operation: { ...operation, name: `${operation.name}InPlace`, args: [updated.owner, ...operation.args] },
      };
    }
    for (const web of viewed) {
      const part = this.temp();
      out.push({ ...step, target: part });
      step = this.tell('detach', [(web as Web).owner, part], target);
    }
    if (this.lending && operation.kind === 'call' && operation.args[0].kind !== 'link')
      this.passFlag(instruction, next);
    out.push(step, ...releases);
    const web = this.webOf(target);
    if (web && this.usage.captured[target.id]) out.push(this.tell('disown', [web.owner, target]));
    const source = operation.kind === 'get' ? this.webs.members.get(operation.cell.id) : undefined;
    if (source && source !== web) out.push(this.tell('disown', [source.owner, target]));
  }

  /** Tells a function that its result is not wanted, so that it need not give up an array that it returns. */
  private passFlag({ operation, target }: Let, next: Instruction | undefined): void {
    const uses = this.usage.uses[target.id];
    const flag = !uses
      ? constant(1)
      : uses === 1 && next?.kind === 'return' && next.value === target
        ? this.flag()
        : NOTHING;
    if (flag === NOTHING) return;
    while (operation.args.length < 3) operation.args.push(NOTHING);
    operation.args.push(flag);
  }

  private expose(instruction: Instruction, when: 'before' | 'after', out: Instruction[]): void {
    for (const [{ owner }, value] of this.exposures.get(instruction)?.[when] ?? [])
      out.push(this.tell('disownParts', [owner, value]));
  }

  private rewrite(body: Instruction[]): Instruction[] {
    const out: Instruction[] = [];
    for (const [i, instruction] of body.entries()) {
      mapBodies(instruction, (inner) => this.rewrite(inner));
      for (const escape of this.escapes(instruction)) out.push(escape);
      this.expose(instruction, 'before', out);
      if (instruction.kind === 'let') this.rewriteLet(instruction, body[i + 1], out);
      else if (instruction.kind === 'set') this.rewriteSet(instruction, out);
      else out.push(instruction);
      this.expose(instruction, 'after', out);
      const web = instruction.kind === 'declare' ? this.webs.members.get(instruction.cell.id) : undefined;
      if (web && !web.procedure && instruction.kind === 'declare' && web.cell === instruction.cell)
        out.push(this.tell('newOwner', [], web.owner));
    }
    return out;
  }

  run(procedure: Procedure, loops: readonly Web[]): void {
    const { members } = this.webs;
    this.procedure = procedure;
    this.unwanted = undefined;
    // A variable is not followed: only an update that replaces its value may be in place.
    this.live = liveAfter(
      members.size ? procedure.body : [],
      (place) =>
        members.has(place.id) && (place.kind === 'cell' ? place.use !== 'variable' : !this.usage.captured[place.id]),
    );
    procedure.body = [...loops.map(({ owner }) => this.tell('newOwner', [], owner)), ...this.rewrite(procedure.body)];
  }
}

export function updateInPlace(program: Program): void {
  const usage = usageOf(program);
  const webs = findWebs(program, usage);
  let lending = false;
  for (const { body } of usage.procedures) {
    walk(body, (instruction) => {
      if (instruction.kind === 'let')
        lending ||= instruction.operation.kind === 'runtime' && !!instruction.operation.dynamic;
      else if (instruction.kind === 'return' && instruction.value.kind === 'temp')
        lending ||= webs.members.get(instruction.value.id)?.cell.use === 'variable';
    });
  }
  if (!lending && !webs.members.size) return;
  const loops = new Map<Procedure | undefined, Web[]>();
  for (const web of new Set(webs.members.values()))
    if (!loops.get(web.procedure)?.push(web)) loops.set(web.procedure, [web]);
  const rewriter = new Rewriter(program, usage, webs, findExposures(usage, webs), lending);
  for (const procedure of usage.procedures) {
    let involved = lending;
    walk(
      procedure.body,
      (each) =>
        (involved ||= webs.members.has(
          each.kind === 'let' ? each.target.id : each.kind === 'declare' || each.kind === 'set' ? each.cell.id : -1,
        )),
    );
    if (involved) rewriter.run(procedure, loops.get(procedure) ?? []);
  }
}
