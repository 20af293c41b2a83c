// Shows V8 which names at the top of a shared chunk never change. A chunk cannot be enclosed in a function, as a bundler
// could then drop none of it, and a `var` or an export is looked up at each use.
import { parse } from 'acorn';
import type { Node } from 'estree';
import MagicString from 'magic-string';
import { namesIn } from './names.ts';

/** The bundle, which exports only constants, with `const` wherever it holds and a second name for each export. No line moves. */
export function declareConstants(code: string): string {
  const text = new MagicString(code);
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  const assigned = new Set<string>();
  namesIn(program as Node, assigned);
  for (const node of program.body) {
    if (node.type === 'VariableDeclaration') {
      const fixed = node.declarations.every(
        ({ id, init }) => init && id.type === 'Identifier' && !assigned.has(id.name),
      );
      if (fixed) text.overwrite(node.start, node.start + node.kind.length, 'const');
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const [i, { start, end, local, exported }] of node.specifiers.entries()) {
        text.appendLeft(node.start, `const $export${i} = ${code.slice(local.start, local.end)}; `);
        text.overwrite(start, end, `$export${i} as ${code.slice(exported.start, exported.end)}`);
      }
    }
  }
  return text.toString();
}
