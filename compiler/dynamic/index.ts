// The system values that need the compiler. Only a program that names one of them imports this.
import { items } from '../../runtime/arrays/elements.ts';
import { importModule } from '../../runtime/boundary/modules.ts';
import { runNested } from '../../runtime/compiled/depth.ts';
import { importFile } from '../../runtime/compiled/imports.ts';
import { keep } from '../../runtime/memory/lifetimes.ts';
import { named } from '../../runtime/system/define.ts';
import { needModule } from '../../runtime/system/host.ts';
import { resolvePath } from '../../runtime/system/read.ts';
import { describe, fail } from '../../runtime/values/errors.ts';
import { findField } from '../../runtime/values/namespaces.ts';
import type { Script } from '../../runtime/values/script.ts';
import { isArray, isNamespace, type Fn, type Value } from '../../runtime/values/types.ts';
import { readSource } from '../files.ts';
import { isJavaScript } from '../javascript.ts';
import { findImport } from '../packages.ts';
import type { SourceFile } from '../syntax/source.ts';
import { listPrimitives, readDialect, textOf } from './dialects.ts';
import { withEval, type Runnable } from './link.ts';
import { readLiteral } from './literals.ts';
import { loadFile } from './load-file.ts';
import { load, type Settings } from './load.ts';
import { requireModule } from './require.ts';
import { settingsOf, withSettings } from './scripts.ts';
import { Session } from './session.ts';

interface Compiler {
  readonly load: typeof load;
  readonly loadFile: typeof loadFile;
  readonly Session: typeof Session;
}

/** `bqn2js build` knows this name, and keeps whatever only this reaches as text until it is called. */
const $compiler = (): Compiler => ({ load, loadFile, Session });

let opened: Compiler | undefined;

const compiler = (): Compiler => (opened ??= withEval($compiler));

const MAX_REMEMBERED = 256;

const recent = new WeakMap<Settings, Map<string, Runnable>>();

/** `loader`, remembering the latest programs. Each file is told by its name, and must still have the same text. */
function compile(source: SourceFile, settings: Settings, loader: typeof loadFile): Runnable {
  const remembered = recent.get(settings) ?? new Map<string, Runnable>();
  const key = `${source.file}\0${source.text}`;
  const loaded = remembered.get(key) ?? loader(source, settings);
  if (remembered.size === MAX_REMEMBERED) remembered.clear();
  recent.set(settings, remembered.set(key, loaded));
  return loaded;
}

const asText = (x: Value, who: string, what: string): string =>
  textOf(x) ?? fail(`${who}: ${what} must be a string, but is ${describe(x)}`);

/** The script that `state`, a prefix of `•state`, describes. */
function scriptFor(state: Value | undefined, caller: Script, who: string): Script {
  if (state !== undefined && (!isArray(state) || state.shape.length !== 1 || state.size > 3)) {
    fail(`${who}: the left argument must be a list of at most a path, a name and arguments, but is ${describe(state)}`);
  }
  const [path, name, args] = state ? items(state) : [];
  const folder =
    path === undefined ? undefined : resolvePath(caller, asText(path, who, 'the path')).replace(/[/\\]?$/, '/');
  return {
    path: folder,
    name: name === undefined ? undefined : asText(name, who, 'the name'),
    get args() {
      return args ?? fail(`•args: ${who} was given no arguments for this code`);
    },
    imports: caller.imports,
  };
}

function evaluator(who: string, caller: Script, settings: Settings, session?: Session): Fn {
  return named(who, (x, w) => {
    const source = { file: `(${who})`, text: asText(x, who, 'the code') };
    const literal = w === undefined && !settings.dialect?.primitives ? readLiteral(source) : undefined;
    if (literal !== undefined) return literal;
    keep(w);
    const script = withSettings(scriptFor(w, caller, who), settings);
    return runNested(
      session?.prepare(source, script) ?? compile(source, settings, compiler().load).instantiate(script),
    );
  });
}

export const systemBQN = (script: Script): Fn => evaluator('•BQN', script, settingsOf(script));

export const systemReBQN = (script: Script): Fn =>
  named('•ReBQN', (options) => {
    if (!isNamespace(options)) return fail(`•ReBQN: the options must be a namespace, but are ${describe(options)}`);
    const choice = (name: string, allowed: string[]): string => {
      const given = findField(options, name);
      const word = given === undefined ? 'none' : (textOf(given) ?? '');
      return allowed.includes(word) ? word : fail(`•ReBQN: ${name} must be "${allowed.join('" or "')}"`);
    };
    choice('scope', ['none']);
    const repl = choice('repl', ['none', 'strict', 'loose']);
    const settings = settingsOf(script);
    const dialect = readDialect(options, settings.dialect);
    return evaluator(
      '•ReBQN',
      script,
      { ...settings, dialect },
      repl === 'none' ? undefined : new (compiler().Session)(repl === 'loose'),
    );
  });

export const systemPrimitives = (script: Script): Value => listPrimitives(settingsOf(script).dialect);

export function systemImport(script: Script): Fn {
  const settings = settingsOf(script);
  return named('•Import', (x, w) => {
    needModule('path', '•Import of a file that was not bundled');
    const given = asText(x, '•Import', 'the path');
    const beside = resolvePath(script, given);
    const path = script.imports.has(beside) ? beside : findImport(script.path ?? '', given);
    if (isJavaScript(path)) return importModule(script, requireModule(path), given, w);
    const runnable = ({ completing }: Script): Runnable =>
      completing
        ? compiler().load(readSource(path), { ...settings, shares: 'import' })
        : compile(readSource(path), settings, compiler().loadFile);
    return importFile(
      script,
      script.path !== undefined && path === beside ? given : path,
      (own) => runnable(own).instantiate(withSettings(own, settings))(),
      w,
    );
  });
}
