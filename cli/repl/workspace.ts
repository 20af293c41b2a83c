// What the REPL does with an entry: runs it among the variables so far, or carries out its command.
import { runMain } from '../../compiler/dynamic/run.ts';
import { firstScript } from '../../compiler/dynamic/scripts.ts';
import { Session } from '../../compiler/dynamic/session.ts';
import { compileModule } from '../../compiler/pipeline.ts';
import { lexemes } from '../../compiler/syntax/lexemes.ts';
import type { SourceFile } from '../../compiler/syntax/source.ts';
import { tokenize } from '../../compiler/syntax/tokens.ts';
import { list } from '../../runtime/arrays/elements.ts';
import { forgetDepths } from '../../runtime/compiled/depth.ts';
import { formatDuration } from '../../runtime/display/duration.ts';
import { Exit } from '../../runtime/system/exit.ts';
import { print } from '../../runtime/system/output.ts';
import { fail, normalize } from '../../runtime/values/errors.ts';
import type { Value } from '../../runtime/values/types.ts';
import { report } from '../report.ts';
import { COMMAND } from './entries.ts';
import { HELP } from './help.ts';

const isBlank = (code: string): boolean => [...lexemes(code)].every(({ text }) => /^[#⋄,]/.test(text));

export class Workspace {
  private readonly session = new Session(true);
  private readonly script = firstScript(undefined, list([]), {});

  constructor(private readonly display: (value: Value) => string) {}

  /** Prints an entry's value or its error, and tells whether it succeeded. `file` names it in errors. */
  run(entry: string, file: string): boolean {
    const command = COMMAND.exec(entry);
    const source = { file, text: entry.slice(command?.[0].length) };
    try {
      if (command) print(`${this.carryOut(command[1], command[2], source)}\n`);
      else if (!isBlank(entry)) print(`${this.display(runMain(this.session.prepare(source, this.script)))}\n`);
      return true;
    } catch (error) {
      if (error instanceof Exit) throw error;
      report(normalize(error));
      return false;
    }
  }

  /** An interruption runs no handler, and so leaves imports marked as under way, and calls too. */
  recover(): void {
    forgetDepths();
    for (const [key, result] of this.script.imports) if (result === null) this.script.imports.delete(key);
  }

  private carryOut(name: string, count: string | undefined, source: SourceFile): string {
    if (count !== undefined && name !== 'time') fail(`Only )time takes a count. )help lists the commands`);
    if ((name === 'time' || name === 'js') && isBlank(source.text)) fail(`)${name} needs code, as in )${name} +´↕10`);
    switch (name) {
      case 'time':
        return this.time(source, count ?? '1');
      case 'js':
        return this.javaScript(source);
      case 'vars':
        return this.session.defined.join(' ');
      case 'help':
        return HELP;
      case 'exit':
        throw new Exit(0);
      default:
        return fail(`${name ? `Unknown command )${name}` : 'This ) closes nothing'}. )help lists the commands`);
    }
  }

  private time(source: SourceFile, count: string): string {
    const times = Number(count);
    if (!Number.isInteger(times) || times < 1) fail(`)time: the count must be 1 or more, as in )time:100 +´↕10`);
    const run = this.session.prepare(source, this.script);
    const start = performance.now();
    for (let i = 0; i < times; i++) runMain(run);
    return formatDuration((performance.now() - start) / times);
  }

  /** The module that `compile` gives, with the variables that the code names as its parameters. */
  private javaScript(source: SourceFile): string {
    const unseen = new Set(this.session.defined);
    const params = tokenize(source).flatMap((token) =>
      token.kind === 'name' && unseen.delete(token.key) ? token.spelling : [],
    );
    return compileModule(source.text, { params: params.length ? params : undefined }).code.trimEnd();
  }
}
