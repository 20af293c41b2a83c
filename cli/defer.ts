// Keeps the compiler that a built module carries as text, until the program first needs it. Most programs that name
// `•BQN` only read numbers with it, and to parse the compiler takes longer than many of them run. It needs eval anyway.
import { parse } from 'acorn';
import { transform } from 'esbuild';
import type { Node } from 'estree';
import { PROGRAM } from './esbuild.ts';
import { namesIn } from './names.ts';

/** The function in compiler/dynamic/index.ts through which alone the compiler is reached. */
const GATE = '$compiler';

/** A statement at the top of a bundle, where esbuild has given no inner variable the name of an outer one. */
interface Statement {
  readonly text: string;
  /** The file that it came from. esbuild's own helpers have none. */
  readonly file: string | undefined;
  readonly declares: readonly string[];
  /** In order. */
  readonly mentions: ReadonlySet<string>;
}

const isGate = ({ file, declares }: Statement): boolean => file !== PROGRAM && declares.includes(GATE);

function declaredBy(node: Node): string[] {
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => [...namesIn(id)]);
  return node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration' ? [node.id.name] : [];
}

/** Adds to `assigned` each name that changes after its declaration. */
function statementsOf(code: string, assigned: Set<string>): Statement[] {
  let file: string | undefined;
  let last = 0;
  const { body } = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  return body.map((node, i) => {
    // Exports come last, with no comment to name their file.
    file = node.type.startsWith('Export')
      ? PROGRAM
      : (/^\/\/ (.*)\n$/m.exec(code.slice(last, node.start))?.[1] ?? file);
    // Licences come after the last statement.
    const text = code.slice(last, (last = i + 1 < body.length ? node.end : code.length));
    return { text, file, declares: declaredBy(node as Node), mentions: namesIn(node as Node, assigned) };
  });
}

/** The statements that the program reaches without passing the gate. */
function neededAtOnce(statements: readonly Statement[], assigned: ReadonlySet<string>): Set<Statement> {
  const homes = new Map(statements.flatMap((each) => each.declares.map((name) => [name, each] as const)));
  // A variable that changes cannot be passed across, so its users stay with it. So does a statement that sets it up.
  const followers = new Map<Statement | undefined, Statement[]>();
  for (const each of statements) {
    const mentioned = [...each.mentions];
    const leaders = mentioned.filter((name) => assigned.has(name)).map((name) => homes.get(name));
    if (!each.declares.length) leaders.push(mentioned.map((name) => homes.get(name)).find((home) => home?.file));
    for (const leader of leaders) if (!followers.get(leader)?.push(each)) followers.set(leader, [each]);
  }
  const isRoot = ({ file, declares, mentions }: Statement): boolean =>
    file === PROGRAM || (!file && !declares.length) || mentions.has('import');
  const needed = new Set(statements.filter(isRoot));
  for (const each of needed) {
    if (isGate(each)) continue;
    for (const name of each.mentions) if (homes.has(name)) needed.add(homes.get(name) as Statement);
    for (const follower of followers.get(each) ?? []) needed.add(follower);
  }
  return needed;
}

/** A bundle that is not minified, with what only the gate reaches as a string. */
export async function deferCompiler(code: string): Promise<string> {
  const assigned = new Set<string>();
  const statements = statementsOf(code, assigned);
  const needed = neededAtOnce(statements, assigned);
  const gate = statements.find(isGate);
  if (!gate) return code;
  const later = statements.filter((each) => each === gate || !needed.has(each));
  const mentioned = new Set(later.flatMap(({ mentions }) => [...mentions]));
  const shared = [...needed].flatMap(({ declares }) => declares.filter((name) => name !== GATE && mentioned.has(name)));
  // As a module, its own names are shortened and those that it is given are not.
  const body = `${later.map(({ text }) => text).join('')}\n$opened = ${GATE}();`;
  const { code: short } = await transform(body, { format: 'esm', minify: true, charset: 'utf8' });
  const parts = [shared.join(), `"use strict";let $opened;${short}return $opened`].map((part) => JSON.stringify(part));
  const opening = `\nvar ${GATE} = () => new Function(${parts.join(', ')})(${shared.join(', ')});`;
  return statements.map((each) => (each === gate ? opening : needed.has(each) ? each.text : '')).join('');
}
