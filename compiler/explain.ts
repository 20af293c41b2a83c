// What the compiler makes of a program, and why.
import { guarded } from './diagnostics.ts';
import { reportNests, type NestNote } from './nests/report.ts';
import { printOperand, printProgram } from './optimize/print.ts';
import { proceduresOf, walk } from './ir/walk.ts';
import { printFormula, type RuleReport } from './optimize/formula/index.ts';
import type { CompileOptions, Warning } from './options.ts';
import { analyze, generateModule } from './pipeline.ts';
import { weightsIn } from './weights.ts';

export interface Loop {
  /** "line:column" of its last operation. */
  readonly at: string;
  /** The operations fused in it, by the runtime's names, with a closing fold or selection last. */
  readonly steps: readonly string[];
  /** What it computes for each element, after strength reduction. */
  readonly formula: string;
}

export interface Explanation {
  readonly ir: string;
  readonly rules: readonly RuleReport[];
  /** Each chain of two or more operations that runs as one loop. */
  readonly loops: readonly Loop[];
  /** Each export that is a loop nest, with what it stores, and what stays with the runtime. */
  readonly nests: readonly NestNote[];
  /** Each place that brings the compiler, or the general Under or Undo, into the module. */
  readonly weights: readonly NestNote[];
  readonly code: string;
  readonly warnings: readonly Warning[];
}

const ownPlace = (at: string): string => at.split(' ')[0];

export const explain = (source: string, options: CompileOptions = {}): Explanation =>
  guarded(options.filename, () => {
    const analysis = analyze(source, options);
    const loops: Loop[] = [];
    for (const { body } of proceduresOf(analysis.program)) {
      walk(body, (instruction) => {
        if (instruction.kind !== 'let' || instruction.operation.kind !== 'fused') return;
        const { formula, args } = instruction.operation;
        const steps = [
          ...formula.steps.map(({ name }) => name),
          ...(formula.closing ? [`fold of ${formula.closing.name}`] : []),
        ];
        if (steps.length > 1)
          loops.push({
            at: ownPlace(instruction.at),
            steps,
            formula: printFormula(
              formula,
              args.map((arg) => (arg.kind === 'temp' && arg.name) || printOperand(arg)),
            ),
          });
      });
    }
    // A block is compiled once for each valence and each place where it is inlined, often with the same outcome.
    const reports = analysis.report.map((rule) => ({ ...rule, at: ownPlace(rule.at) }));
    const rules = [...new Map(reports.map((rule) => [JSON.stringify(rule), rule])).values()];
    const { code, warnings } = generateModule(analysis, options);
    const home = analysis.files[0].source;
    const nests = reportNests(analysis.nests, analysis.notes, home);
    const weights = (analysis.nests.bare ? [] : weightsIn(analysis.program)).map(({ source, at, part, reason }) => ({
      at: ownPlace(at),
      file: source === home ? undefined : source.file,
      text: `brings in ${part}: ${reason}`,
    }));
    return { ir: printProgram(analysis.program), rules, loops, nests, weights, code, warnings };
  });

const printNote = ({ at, file, text }: NestNote): string => `${file ? `${file}:` : ''}${at}  ${text}`;

export function printExplanation({ ir, rules, loops, nests, weights, code }: Explanation): string {
  const section = (title: string, lines: readonly string[]): string =>
    `== ${title} ==\n${lines.join('\n').trimEnd() || 'none'}\n`;
  const ruleLines = (fired: boolean): string[] =>
    rules.filter((rule) => rule.fired === fired).map(({ at, rule, reason }) => `${at}  ${rule}: ${reason}`);
  return [
    section('IR', [ir]),
    section('Rules fired', ruleLines(true)),
    section('Rules withheld', ruleLines(false)),
    section(
      'Loops',
      loops.map(
        ({ at, steps, formula }) => `${at}  one loop for ${steps.join(', ')}\n${formula.replace(/^/gm, '    ')}`,
      ),
    ),
    section('Loop nests', nests.map(printNote)),
    section('Large parts', weights.map(printNote)),
    section('JavaScript', [code]),
  ].join('\n');
}
