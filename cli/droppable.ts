// Lets a later bundler drop what it does not need of a shared chunk. It leaves out the package's own files whole, as
// they are known to have no effects. In a chunk it must prove that of each statement, and cannot for `2 ** 31`.
import { parse, type AnyNode, type Expression, type VariableDeclarator } from 'acorn';
import type { Node } from 'estree';
import { walk } from 'estree-walker';
import MagicString from 'magic-string';

const isFunction = ({ type }: Node | AnyNode): boolean => type.includes('Function');

/** Whether evaluating it sets a variable, as a static block of a class may. */
function assigns(value: Expression): boolean {
  let found = false;
  walk(value as Node, {
    enter(node) {
      if (isFunction(node)) this.skip();
      found ||= node.type === 'AssignmentExpression' && node.left.type === 'Identifier';
    },
  });
  return found;
}

/** Whether the statement is a call that fills in this variable's object, as for a module's namespace. */
function fills(statement: AnyNode | undefined, { id }: VariableDeclarator): boolean {
  const call = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const first = call?.type === 'CallExpression' ? call.arguments[0] : undefined;
  return first?.type === 'Identifier' && id.type === 'Identifier' && first.name === id.name;
}

/** The bundle, with each value at its top made by a call that is marked as pure. No line moves, for a source map's sake. */
export function markDroppable(code: string): string {
  const text = new MagicString(code);
  const { body } = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  for (const [i, statement] of body.entries()) {
    if (statement.type !== 'VariableDeclaration') continue;
    for (const declarator of statement.declarations) {
      const { id, init } = declarator;
      if (!init || init.type === 'Literal' || isFunction(init) || assigns(init)) continue;
      const name = code.slice(id.start, id.end);
      // The value's own mark and brackets are outside its node.
      const start = code.indexOf('=', id.end) + 1;
      const next = body[i + 1];
      if (declarator === statement.declarations.at(-1) && fills(next, declarator)) {
        text.appendLeft(start, ` /* @__PURE__ */ (() => { ${name} =`).appendLeft(next.end, ` return ${name}; })();`);
      } else {
        // A class takes its name from its variable.
        const [open, close] =
          init.type === 'ClassExpression' ? [`{ const ${name} =`, `; return ${name}; }`] : ['(', ')'];
        text.appendLeft(start, ` /* @__PURE__ */ (() => ${open}`).appendLeft(declarator.end, `${close})()`);
      }
    }
  }
  return text.toString();
}
