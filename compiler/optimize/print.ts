// The IR as text.
import { repr } from '../../runtime/display/index.ts';
import { isArray } from '../../runtime/values/types.ts';
import { printFormula } from './formula/index.ts';
import type { Cell, Instruction, Operand, Operation, Procedure, Program } from '../ir/nodes.ts';
import { proceduresOf } from '../ir/walk.ts';

const MAX_CONSTANT = 60;

export function printOperand(operand: Operand | Cell): string {
  if (operand.kind === 'link') return operand.name;
  if (operand.kind !== 'constant') return `${operand.name ?? ''}$${operand.id}`;
  const { value } = operand;
  if (value === undefined) return '·';
  if (typeof value === 'string' && [...value].length !== 1) return JSON.stringify(value);
  if (isArray(value) && value.size > MAX_CONSTANT) return `(${value.shape.join('‿')}⥊…)`;
  const chars = [...repr(value)];
  return chars.length > MAX_CONSTANT ? `${chars.slice(0, MAX_CONSTANT).join('')}…` : chars.join('');
}

export function printProgram(program: Program): string {
  const procedures = proceduresOf(program);
  const numbers = new Map(procedures.map((procedure, i) => [procedure, i]));
  const nameOf = (procedure: Procedure): string =>
    numbers.get(procedure) ? `procedure${numbers.get(procedure)}` : 'main';

  const printOperation = (operation: Operation): string => {
    const args = operation.args.map(printOperand);
    switch (operation.kind) {
      case 'scalar':
      case 'runtime':
      case 'native':
        return `${operation.name}(${args.join(', ')})`;
      case 'fused':
        return `fused { ${printFormula(operation.formula, args).replaceAll('\n', '; ')} }`;
      case 'call':
        return `call ${args[0]}(${args.slice(1).join(', ')})`;
      case 'closure':
        return `closure ${nameOf(operation.procedure)}`;
      case 'get':
        return `get ${printOperand(operation.cell)}${operation.checked ? ' (checked)' : ''}`;
      case 'list':
        return operation.merge ? `[${args.join(', ')}]` : `⟨${args.join(', ')}⟩`;
      case 'namespace':
        return `namespace { ${operation.fields.map(({ spelling }, i) => `${spelling}⇐${args[i]}`).join(', ')} }`;
      case 'field':
        return `${args[0]}.${operation.key}${operation.index === undefined ? '' : ` or element ${operation.index}`}`;
      case 'sweep':
        return `sweep since ${args[0]}, keeping ${[...args.slice(1), ...operation.cells.map(printOperand)].join(', ') || 'nothing'}`;
      case 'source':
      case 'script':
        return operation.kind;
    }
  };

  const under = (heading: string, body: readonly Instruction[]): string[] => [
    heading,
    ...body.flatMap(print).map((line) => `  ${line}`),
  ];

  const print = (instruction: Instruction): string[] => {
    switch (instruction.kind) {
      case 'let':
        return [`${printOperand(instruction.target)} = ${printOperation(instruction.operation)}`];
      case 'declare':
        return [`cell ${printOperand(instruction.cell)}`];
      case 'set':
        return [`set ${printOperand(instruction.cell)} = ${printOperand(instruction.value)}`];
      case 'if': {
        const { test, then, otherwise } = instruction;
        if (!then.length) return under(`unless ${printOperand(test)}`, otherwise);
        return [...under(`if ${printOperand(test)}`, then), ...(otherwise.length ? under('else', otherwise) : [])];
      }
      case 'block':
        return under(`block ${instruction.label.name}`, instruction.body);
      case 'loop': {
        const { counter, body } = instruction;
        return under(
          counter
            ? `for ${printOperand(counter.index)} in ${counter.down ? '⌽' : ''}↕${printOperand(counter.count)}`
            : 'loop',
          body,
        );
      }
      case 'break':
        return [`break ${instruction.label.name}`];
      case 'return':
        return [`return ${printOperand(instruction.value)}`];
    }
  };

  const parts = procedures.map((each) =>
    under(`${nameOf(each)}(${each.params.map(printOperand).join(', ')})`, each.body),
  );
  if (program.prelude.length) parts.unshift(under('prelude', program.prelude));
  return parts.map((lines) => lines.join('\n')).join('\n\n');
}
