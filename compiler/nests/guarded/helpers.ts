// The likely types of the results of those functions of the runtime that are not traced.
import { FOLDED } from '../../optimize/formula/definitions.ts';
import { arrayOf, itemOf, loosened, NUMBER, STRING, type Found, type Likely } from './types.ts';

/** `typeAt` gives an argument's type by its position, from the end if that is negative. */
type Rule = (typeAt: (position: number) => Found) => Found;

const rankOf = (type: Found): number => (type?.kind === 'array' ? type.shape.length : 0);

const always =
  (type: Likely): Rule =>
  () =>
    type;

const RULES: readonly (readonly [names: string, Rule])[] = [
  ['systemFLines fileLines systemArgs', always(arrayOf(STRING))],
  ['systemFChars fileChars systemFBytes systemRepr systemFmt', always(STRING)],
  // Where the rank is not known.
  ['range', always(arrayOf(arrayOf(NUMBER), 2))],
  ['systemParseFloat', always(NUMBER)],
  ['item spreadItem foldStart', (typeAt) => itemOf(typeAt(0))],
  ['first', (typeAt) => itemOf(typeAt(0), 0)],
  ['pickAt ravelPick pickUnder', (typeAt) => itemOf(typeAt(-1))],
  [[...FOLDED.keys()].join(' '), (typeAt) => loosened(itemOf(typeAt(0)))],
  ['foldFrom', (typeAt) => loosened(itemOf(typeAt(1)))],
  ['asArray', (typeAt) => (typeAt(0)?.kind === 'atom' ? arrayOf(typeAt(0), 0) : typeAt(0))],
  ['checkFoldArgument selection', (typeAt) => typeAt(0)],
  ['frameOf', (typeAt) => typeAt(rankOf(typeAt(0)) > rankOf(typeAt(1)) ? 0 : 1)],
  ['putPath', (typeAt) => typeAt(1)],
  ['under', (typeAt) => typeAt(2)],
  ['repeatBy repeatWith repeatOneWay', (typeAt) => typeAt(-2)],
  // For arguments on which they cannot be traced.
  [
    'sortUp sortDown deduplicate reverse rotate replicate take drop joinTo',
    (typeAt) => loosened(typeAt(-1) ?? typeAt(0)),
  ],
];

const BY_NAME = new Map(RULES.flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule] as const)));

/** What puts a part back gives something like the whole, which is its last argument. */
export const ruleFor = (name: string): Rule | undefined =>
  BY_NAME.get(name) ?? (name.startsWith('put') ? (typeAt) => typeAt(-1) : undefined);
