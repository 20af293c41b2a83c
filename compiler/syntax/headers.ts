// The grammar of a block's header.
import { joinStrands, type Item } from './expressions.ts';
import { toPattern } from './patterns.ts';
import { reject, type SourceFile } from './source.ts';
import { Role, type Body, type Expression, type Header } from './tree.ts';

export interface ParsedHeader extends Pick<Body, 'at' | 'header' | 'valence' | 'inverse'> {
  readonly role: Role;
  /** Whether it shows that the block takes arguments; undefined for a lone name, which does not tell. */
  readonly hasArguments?: boolean;
}

const FORMS = 'Its forms are 𝕊 𝕩, 𝕨 𝕊 𝕩, 𝔽 _𝕣 and 𝔽 _𝕣_ 𝔾, with names or patterns in their places';

export function parseHeader(source: SourceFile, items: Item[], colon: string): ParsedHeader {
  const at = items.at(0)?.at ?? colon;
  const malformed = (place = at): never => reject(source, place, `Malformed header. ${FORMS}`);
  const terms = joinStrands(source, items).map((item) => (item.kind === 'mark' ? malformed(item.at) : item));
  const header: Header = {};
  const bind = (key: keyof Header, term: Expression | undefined, mayBeFunction = false): void => {
    if (!term || (key !== '𝕤' && key !== '𝕣' && term.role > (mayBeFunction ? Role.Function : Role.Subject)))
      malformed();
    else if (term.kind !== 'name' || !term.special) header[key] = toPattern(source, term, 'header');
    else if (term.key !== key || term.grouped) malformed(term.at);
  };
  const take = (glyph: string): boolean => {
    const term = terms.at(0);
    return term?.kind === 'primitive' && term.glyph === glyph && !term.grouped && !!terms.shift();
  };

  const labels = terms.map((term) => (term.kind === 'name' && !term.grouped ? term.role : Role.Subject));
  let name = labels.findIndex((role) => role >= Role.Modifier1);
  if (name < 0) name = labels.indexOf(Role.Function);
  if (name < 0) {
    const [term] = terms.length === 1 ? terms : malformed();
    const label = term.kind === 'name' && !term.special && !term.grouped;
    // As in CBQN, a lone name in parentheses is the argument, however it is spelled.
    bind(label ? '𝕤' : '𝕩', term.kind === 'name' ? { ...term, role: Role.Subject } : term);
    return label
      ? { at, header, role: Role.Subject }
      : { at, header, role: Role.Function, hasArguments: true, valence: 'monadic' };
  }

  const { role } = terms[name];
  bind(role === Role.Function ? '𝕤' : '𝕣', terms[name]);
  if (terms.length === 1) return { at, header, role };
  const left = terms.splice(0, name + 1).slice(0, -1);
  if (role !== Role.Function) bind('𝕗', left.pop(), true);
  if (role === Role.Modifier2) bind('𝕘', terms.shift(), true);
  const swapped = take('˜');
  const inverse = take('⁼') ? (swapped ? 'swapUndo' : 'undo') : swapped ? malformed() : undefined;
  if (left.length > 1 || terms.length > 1) malformed();
  const [w, x] = [left.at(0), terms.at(0)];
  if (!x && (w || (inverse && role !== Role.Function))) malformed();
  if (x && swapped && !w) malformed();
  if (w) bind('𝕨', w);
  if (x) bind('𝕩', x);
  const valence = swapped || header.𝕨 ? 'dyadic' : x && !w ? 'monadic' : undefined;
  return { at, header, role, hasArguments: !!(x ?? inverse), valence, inverse };
}
