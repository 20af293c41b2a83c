// Finds the `@type` and `@typedef` comments of a file, and the export that each signature is above.
import { warningAt } from '../diagnostics.ts';
import type { Warning } from '../options.ts';
import { commentsIn, type Comment } from '../syntax/comments.ts';
import { namesIn } from '../syntax/scopes.ts';
import { recovering, type SourceFile } from '../syntax/source.ts';
import type { Body } from '../syntax/tree.ts';
import { FileAliases } from './aliases.ts';
import { parseType } from './parse.ts';
import { docOf, placeIn, reading, tagsIn } from './tags.ts';
import { Unreadable } from './tokens.ts';
import { signatureOf, WHOLE, type Alias, type Signature, type Signatures } from './types.ts';

/** For each line that starts or names an export, the first such. An export's definition stands for it too. */
function exportsByLine({ scope, statements }: Body): Map<number, string> {
  if (!scope?.exports) return new Map([[parseInt(statements[statements.length - 1].at), WHOLE]]);
  const spellings = new Map(scope.exports.map(({ key, spelling }) => [key, spelling]));
  const defined = statements
    .flatMap((statement) => (statement.kind === 'chain' ? statement.links : []))
    .flatMap((link) => (link.kind === 'assign' && link.arrow === '←' ? namesIn(link.target) : []));
  const names = [...scope.exports, ...defined.filter(({ key }) => spellings.has(key))].map(({ key, at }) => {
    const [line, column] = at.split(':').map(Number);
    return { spelling: spellings.get(key) as string, line, column };
  });
  return new Map(names.sort((a, b) => b.column - a.column).map(({ line, spelling }) => [line, spelling]));
}

export interface Found {
  readonly signatures: Signatures;
  readonly aliases: readonly Alias[];
  readonly warnings: Warning[];
}

export function findSignatures(source: SourceFile, body: Body): Found {
  const signatures = new Map<string, Signature>();
  const warnings: Warning[] = [];
  if (!source.text.includes('@type')) return { signatures, aliases: [], warnings };
  const exports = exportsByLine(body);
  const comments = commentsIn(source);
  const aliases = new FileAliases(source, comments);
  const typedefsIn = (comment: Comment): [number, number][] =>
    aliases.definitions.filter((each) => each.comment === comment).map(({ start, end }) => [start, end]);
  const named = aliases.definitions.flatMap(({ name, comment, start }): Alias[] => {
    const alone = typedefsIn(comment).length === 1 && !exports.has(comment.next);
    const type = recovering(source, () => aliases.read(name, false, start));
    return type ? [{ name, text: type.text, doc: alone ? docOf(comment, typedefsIn(comment)) : '' }] : [];
  });

  for (const comment of comments) {
    const name = exports.get(comment.next);
    for (const { start, offset } of tagsIn(comment, 'type')) {
      const at = placeIn(comment, start);
      if (name === undefined) {
        warnings.push(warningAt(source, at, 'This signature is ignored: it is not just above an export'));
        continue;
      }
      const read = (): void => {
        if (signatures.has(name)) throw new Unreadable('the export has one already', start);
        const { type, text, end } = parseType(comment.text, offset, aliases);
        const into = type.kind === 'function' && type.result.kind === 'typedArray' ? type.result.name : undefined;
        const parts = [...typedefsIn(comment), [start, end] as const].sort(([a], [z]) => a - z);
        signatures.set(name, { type, text, at, into, doc: docOf(comment, parts) });
      };
      recovering(source, () => reading(source, comment, signatureOf(name), read));
    }
  }
  return { signatures, aliases: named, warnings };
}
