// What kind of block a pair of braces is, and which calls each of its bodies takes.
import type { ParsedHeader } from './headers.ts';
import { describeRole, fault, type SourceFile } from './source.ts';
import { Role, type Block, type Body, type Name, type Statement } from './tree.ts';

export interface Case {
  readonly at: string;
  header?: ParsedHeader;
  readonly statements: Statement[];
}

const isArgument = ({ key }: Name): boolean => key === '𝕩' || key === '𝕨' || key === '𝕤';

/** The lowest role of a block that may use a special name. */
function leastRole(name: Name): Role {
  if (isArgument(name)) return Role.Function;
  return name.key === '𝕘' || name.role === Role.Modifier2 ? Role.Modifier2 : Role.Modifier1;
}

function classify(source: SourceFile, headers: ParsedHeader[], specials: Name[]): Pick<Block, 'role' | 'immediate'> {
  const role = headers.at(0)?.role ?? specials.reduce((most, name) => Math.max(most, leastRole(name)), Role.Subject);
  for (const name of specials) {
    if (leastRole(name) > role || (name.role >= Role.Modifier1 && name.role !== role)) {
      fault(source, name.at, `${name.spelling} cannot be used in ${describeRole(role)} block`);
    }
  }
  const immediate = role !== Role.Function && !specials.some(isArgument) && !headers.some((each) => each.hasArguments);
  for (const header of headers) {
    if (header.role !== role) {
      fault(
        source,
        header.at,
        `This header is for ${describeRole(header.role)}, but the first is for ${describeRole(role)}`,
      );
    }
    if (header.hasArguments === false && !immediate) {
      fault(source, header.at, 'This header has no arguments, but its block takes them');
    }
  }
  return { role, immediate };
}

/** `specials` are the special names written directly in the block. */
export function toBlock(
  source: SourceFile,
  cases: Case[],
  specials: Name[],
  extent: Pick<Block, 'at' | 'text' | 'size' | 'height'>,
): Block {
  const headers = cases.flatMap(({ header }) => header ?? []);
  const { role, immediate } = classify(source, headers, specials);
  const general: Body[] = [];
  const isGuarded = ({ statements }: Case): boolean => statements.some(({ kind }) => kind === 'predicate');
  // In an immediate block, a first body with only a label takes the place of the one general body.
  const labelled = cases[0].header && cases[0].header.hasArguments === undefined && !isGuarded(cases[0]);
  const mostGeneral = immediate ? (labelled ? 0 : 1) : 2;
  const bodies = cases.map((each): Body => {
    const { at, header, statements } = each;
    const last = statements.at(-1);
    if (!last) fault(source, at, 'A body cannot be empty');
    else if (last.kind === 'predicate') fault(source, last.at, 'A predicate must be followed by a result');
    const { valence, inverse } = header ?? {};
    const body: Body = { at, header: header?.header ?? {}, statements, valence, inverse };
    const isGeneral = !header && !isGuarded(each);
    if (isGeneral ? general.length === mostGeneral : general.length) {
      fault(source, at, 'This body cannot be reached: an earlier one with no header or predicate takes its calls');
    }
    if (isGeneral) general.push(body);
    return body;
  });
  if (general.length === 2) [general[0].valence, general[1].valence] = ['monadic', 'dyadic'];
  return { kind: 'block', role, immediate, bodies, ...extent };
}
