// Traversing the IR.
import {
  Effect,
  type Instruction,
  type Let,
  type Native,
  type Operand,
  type Operation,
  type Procedure,
  type Program,
} from './nodes.ts';

const NONE: readonly never[] = [];

export const isNative = (instruction: Instruction | undefined, name: Native): instruction is Let =>
  instruction?.kind === 'let' && instruction.operation.kind === 'native' && instruction.operation.name === name;

/** The operands that an instruction reads, not counting the instructions inside it. */
export function operandsOf(instruction: Instruction): readonly Operand[] {
  switch (instruction.kind) {
    case 'let':
      return instruction.operation.args;
    case 'set':
    case 'return':
      return [instruction.value];
    case 'if':
      return [instruction.test];
    case 'loop':
      return instruction.counter ? [instruction.counter.count] : NONE;
    case 'declare':
    case 'block':
    case 'break':
      return NONE;
  }
}

/** Visits each instruction, and then those inside it. It does not enter closures. */
export function walk(body: readonly Instruction[], visit: (instruction: Instruction) => void): void {
  for (const instruction of body) {
    visit(instruction);
    if (instruction.kind === 'if') {
      walk(instruction.then, visit);
      walk(instruction.otherwise, visit);
    } else if (instruction.kind === 'block' || instruction.kind === 'loop') {
      walk(instruction.body, visit);
    }
  }
}

/** Replaces each list of instructions directly inside this one. */
export function mapBodies(instruction: Instruction, map: (body: Instruction[]) => Instruction[]): void {
  if (instruction.kind === 'if') {
    instruction.then = map(instruction.then);
    instruction.otherwise = map(instruction.otherwise);
  } else if (instruction.kind === 'block' || instruction.kind === 'loop') {
    instruction.body = map(instruction.body);
  }
}

/** All procedures, each after the one that holds its closure. */
export function proceduresOf(program: Program): Procedure[] {
  const procedures = [program.main];
  const collect = (instruction: Instruction): void => {
    if (instruction.kind === 'let' && instruction.operation.kind === 'closure') {
      procedures.push(instruction.operation.procedure);
    }
  };
  walk(program.prelude, collect);
  for (const procedure of procedures) walk(procedure.body, collect);
  return procedures;
}

export function effectOf(operation: Operation): Effect {
  switch (operation.kind) {
    case 'runtime':
    case 'call':
      return operation.effect;
    case 'scalar':
    case 'fused':
      return Effect.Fails;
    case 'native':
      return operation.name === 'isTrue' ? Effect.Fails : Effect.None;
    case 'get':
      return operation.checked ? Effect.Fails : Effect.None;
    case 'list':
      return operation.merge ? Effect.Fails : Effect.None;
    case 'field':
      return operation.required ? Effect.Fails : Effect.None;
    case 'closure':
    case 'namespace':
    case 'sweep':
    case 'script':
    case 'source':
      return Effect.None;
  }
}

/** Whether it only puts values together, so that it need not run unless its result is used. */
export const isInert = ({ body }: Procedure): boolean =>
  body.every((each) => (each.kind === 'let' ? effectOf(each.operation) === Effect.None : each.kind === 'return'));
