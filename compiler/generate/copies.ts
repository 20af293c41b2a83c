// A build step: in the compiled runtime, replaces each `copies(count, loop)` by an array of that many copies of the loop.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse, type Statement, type ModuleDeclaration } from 'acorn';
import MagicString from 'magic-string';

const folder = new URL('../../dist/runtime/', import.meta.url);

function expand(statement: Statement | ModuleDeclaration, text: MagicString): void {
  const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (declaration?.type !== 'VariableDeclaration') return;
  for (const { id, init } of declaration.declarations) {
    if (init?.type !== 'CallExpression' || init.callee.type !== 'Identifier' || init.callee.name !== 'copies') continue;
    const [count, loop] = init.arguments;
    if (count.type !== 'Literal' || typeof count.value !== 'number') {
      throw new Error(`The count must be a literal number in ${text.original.slice(id.start, count.end)}`);
    }
    const copy = text.original.slice(loop.start, loop.end);
    text.overwrite(id.end, init.end, ` = [${new Array<string>(count.value).fill(copy).join(', ')}]`);
  }
}

for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
  if (!name.endsWith('.js')) continue;
  const file = new URL(name, folder);
  const text = new MagicString(readFileSync(file, 'utf8'));
  if (!text.original.includes('copies(')) continue;
  for (const statement of parse(text.original, { ecmaVersion: 'latest', sourceType: 'module' }).body)
    expand(statement, text);
  writeFileSync(file, text.toString());
}
