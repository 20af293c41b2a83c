// A kernel's code, in which a value that is used once needs no variable, and a variable is used again once it is dead.
// So the code for each part of a group is nearly the same, and compresses well.
import { leb, Routine, Scalar, sequence, Wasm, type Code } from '../../../runtime/wasm/builder.ts';

/** An instruction, or the computing of a value that is set only here. */
interface Line {
  code: Code;
  readonly defines?: number;
  /** Code may jump to it or from it. */
  readonly jumps?: boolean;
}

const JUMPS: readonly number[] = [Scalar.Block, Scalar.Loop, Scalar.If, Scalar.Else, Scalar.End, Scalar.BranchIf];

/** Until it is finished, a variable's number is negative, and so unlike any byte. */
const variablesIn = (code: Code): number[] => code.filter((byte) => byte < 0);

export class CompactRoutine extends Routine {
  private lines: Line[] = [];
  private readonly types: Wasm[] = [];

  override variable(type = Wasm.V128): Code {
    return [Scalar.Get, -this.types.push(type)];
  }

  override add(...parts: (Code | number)[]): void {
    this.lines.push({ code: sequence(...parts), jumps: parts.some((part) => JUMPS.includes(part as number)) });
  }

  override assign(value: Code, target?: Code): Code {
    if (!target) return this.define(value, Wasm.V128);
    this.add(value, [Scalar.Set, target[1]]);
    return target;
  }

  /** A value that nothing will change. */
  define(value: Code, type: Wasm): Code {
    const variable = this.variable(type);
    this.lines.push({ code: value, defines: variable[1] });
    return variable;
  }

  /** Moves each value that is used once to its use, unless something between could change it. */
  private inline(): void {
    const uses = new Map<number, number>();
    const count = (code: Code, step: number): void =>
      variablesIn(code).forEach((each) => uses.set(each, (uses.get(each) ?? 0) + step));
    for (const { code } of this.lines) count(code, 1);
    for (const line of this.lines.toReversed()) if (line.defines && !uses.get(line.defines)) count(line.code, -1);
    const waiting = new Map<number, Line>();
    const moved = new Set<Line>();
    const live = this.lines.filter(({ defines }) => !defines || uses.get(defines));
    for (const line of live) {
      line.code = line.code.flatMap((byte, k, { [k + 1]: next }) => {
        const source = waiting.get(byte === Scalar.Get ? next : byte);
        if (source) moved.add(source);
        return !source ? byte : byte < 0 ? source.code : [];
      });
      if (!line.defines) waiting.clear();
      else if (uses.get(line.defines) === 1) waiting.set(line.defines, line);
    }
    this.lines = live.filter((line) => !moved.has(line));
  }

  /** Numbers the variables, and writes the bytes after `first`. */
  finish(first: Code): void {
    this.lines.unshift({ code: first });
    this.inline();
    const [last, stretch] = [new Map<number, Line>(), new Map<number, number>()];
    let jumps = 0;
    for (const line of this.lines) {
      if (line.defines) stretch.set(line.defines, jumps);
      for (const variable of variablesIn(line.code)) {
        last.set(variable, line);
        if (stretch.get(variable) !== jumps) stretch.delete(variable);
      }
      if (line.jumps) jumps++;
    }
    const numbers = new Map<number, number>();
    const free = new Set<number>();
    const numberOf = (variable: number, reuses: boolean): Code => {
      const type = this.types[-1 - variable];
      if (!numbers.has(variable)) {
        const spare = reuses ? Math.min(...[...free].filter((each) => this.variables[each] === type)) : Infinity;
        numbers.set(variable, free.delete(spare) ? spare : this.variables.push(type) - 1);
      }
      return leb(this.params.length + (numbers.get(variable) as number));
    };
    for (const line of this.lines) {
      for (const byte of line.code) this.code.push(...(byte < 0 ? numberOf(byte, false) : [byte]));
      for (const variable of variablesIn(line.code))
        if (stretch.has(variable) && last.get(variable) === line) free.add(numbers.get(variable) as number);
      if (line.defines) this.code.push(Scalar.Set, ...numberOf(line.defines, stretch.has(line.defines)));
    }
  }
}
