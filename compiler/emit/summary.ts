// What declarations need to know of a program.
import { UNKNOWN, type Facts } from '../ir/facts.ts';
import type { Exposed, Procedure, Program } from '../ir/nodes.ts';
import type { ModuleSummary, ValueSummary } from './declarations.ts';

/** The comment lines just above "line:column". */
function commentAbove(lines: readonly string[], at: string): string | undefined {
  const end = parseInt(at) - 1;
  let start = end;
  while (start && /^\s*#(?!!)/.test(lines[start - 1])) start--;
  return (
    lines
      .slice(start, end)
      .map((line) => line.replace(/^\s*#+ ?/, ''))
      .join('\n') || undefined
  );
}

const resultOf = (code: Procedure | false | undefined): Facts | false | undefined => code && (code.result ?? UNKNOWN);

/** `signatures` are by the export's spelling, which for a program's one value is empty. */
export function summarize(
  { exposed, main }: Program,
  params: readonly string[] | undefined,
  signatures: ReadonlyMap<string, { text: string; doc: string; into?: string }>,
): Omit<ModuleSummary, 'aliases'> {
  const lines = (main.source.text ?? '').split('\n');
  const summary = ({ value, at, role, monadic, dyadic }: Exposed, name = ''): ValueSummary => ({
    facts: value.facts,
    role,
    declared: signatures.get(name)?.text,
    into: signatures.get(name)?.into,
    doc: signatures.get(name)?.doc ?? commentAbove(lines, at),
    monadic: resultOf(monadic),
    dyadic: resultOf(dyadic),
  });
  if (!(exposed instanceof Map)) return { params, value: summary(exposed), exports: [] };
  const fields = [...exposed].map(([name, each]) => ({ name, ...summary(each, name) }));
  return { params, value: { facts: UNKNOWN, fields }, exports: params ? [] : fields };
}
