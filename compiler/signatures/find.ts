// Finds the `@type` comments of a file, and the export that each is above.
import type { Warning } from '../options.ts';
import { namesIn } from '../syntax/scopes.ts';
import type { SourceFile } from '../syntax/source.ts';
import type { Body } from '../syntax/tree.ts';
import { commentsIn, type Comment } from '../syntax/comments.ts';
import { parseSignature, Unreadable } from './parse.ts';
import { WHOLE, type Signature, type Signatures } from './types.ts';

const TAG = /(?<=^\s*)@type\b|@type(?=\s*\{)/m;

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

function placeIn({ text, line }: Comment, offset: number): Pick<Warning, 'line' | 'column'> {
  const before = text.slice(0, offset).split('\n');
  return { line: line + before.length - 1, column: [...before[before.length - 1]].length + 1 };
}

export function findSignatures(source: SourceFile, body: Body): { signatures: Signatures; warnings: Warning[] } {
  const signatures = new Map<string, Signature>();
  const warnings: Warning[] = [];
  if (!source.text.includes('@type')) return { signatures, warnings };
  const exports = exportsByLine(body);
  for (const comment of commentsIn(source)) {
    const tag = TAG.exec(comment.text);
    if (!tag) continue;
    const name = exports.get(comment.next);
    try {
      if (name === undefined) throw new Unreadable('it is not just above an export', tag.index);
      if (signatures.has(name)) throw new Unreadable('the export has one already', tag.index);
      const [signature, end] = parseSignature(comment.text, tag.index + tag[0].length);
      const rest = comment.text.slice(0, tag.index) + comment.text.slice(end);
      signatures.set(name, { ...signature, doc: rest.replace(/^ +| +$/gm, '').trim() });
      const second = TAG.exec(comment.text.slice(end));
      if (second) throw new Unreadable('the export has one already', end + second.index);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const message = `${name ? `The signature of ${name}` : 'This signature'} is ignored: ${error.message}`;
      warnings.push({ message, file: source.file, ...placeIn(comment, error.offset) });
    }
  }
  return { signatures, warnings };
}
