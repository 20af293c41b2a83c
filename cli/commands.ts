// The commands and their options.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { createRequire } from 'node:module';
import { print } from '../runtime/system/output.ts';
import { printError, reporting } from './report.ts';

function parseParams(text: string): string[] {
  const names = text.trim() ? text.split(',').map((name) => name.trim()) : [];
  if (names.includes('')) throw new InvalidArgumentError('Give names with commas between, such as a,b.');
  return names;
}

function once(code: string, previous: string | undefined): string {
  if (previous !== undefined) throw new InvalidArgumentError('Give one program: join its statements with ⋄.');
  return code;
}

const params = (): Option =>
  new Option('--params <a,b>', 'make the program a function of these names').argParser(parseParams);

const withModes = (command: Command): Command =>
  command
    .option('--no-optimize', 'do not inline, fuse or strength-reduce')
    .option('--no-simd', 'do not use WebAssembly SIMD');

async function parseAndRun(args: string[]): Promise<number> {
  const { description, version } = createRequire(import.meta.url)('bqn2js/package.json') as Record<string, string>;
  let status = 0;
  const program = new Command('bqn2js')
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .configureOutput({ writeOut: print, writeErr: printError })
    .showHelpAfterError('(add --help for the usage)')
    .exitOverride();

  const building = program
    .command('build')
    .description('compile to self-contained JavaScript modules')
    .argument('[paths...]', '.bqn files, folders of them, or - for standard input')
    .option('-e, --eval <code>', 'compile this code, to standard output unless -o is given', once)
    .option('-o, --output <file>', 'write to this file (default: name.js beside name.bqn)')
    .addOption(new Option('--out-dir <folder>', 'write here, with one shared runtime chunk').conflicts('output'))
    .addOption(params())
    .addOption(new Option('--format <format>', 'module format').choices(['esm', 'cjs']).default('esm'))
    .option('--minify', 'make the output small')
    .option('--source-map', 'write source maps')
    .option('--dts', 'write TypeScript declarations')
    .option('--watch', 'build again whenever a source changes');
  withModes(building).action(async (paths, flags) => {
    status = await (await import('./build.ts')).build(paths, flags);
  });

  program
    .command('types')
    .description('write only declarations, for TypeScript that imports .bqn files')
    .argument('<paths...>', '.bqn files, or folders of them')
    .option('--out-dir <folder>', 'write here (default: name.d.bqn.ts beside name.bqn)')
    .addOption(params())
    .action(async (paths, flags) => {
      status = (await import('./types.ts')).writeTypes(paths, flags);
    });

  program
    .command('check')
    .description('report errors and warnings, without running or writing anything')
    .argument('<paths...>', '.bqn files, folders of them, or - for standard input')
    .addOption(params())
    .action(async (paths, flags) => {
      status = (await import('./check.ts')).checkFiles(paths, flags);
    });

  const running = program
    .command('run')
    .description('run a program')
    .argument('[file]', 'a BQN file, or - for standard input')
    .argument('[args...]', "the program's •args")
    .option('-e, --eval <code>', 'run this code', once)
    .addOption(new Option('-p, --print <code>', 'run this code and print its value').argParser(once).conflicts('eval'))
    .passThroughOptions();
  withModes(running).action(async (_file, _args, flags) => {
    status = await (await import('./run/index.ts')).run(running.args, flags);
  });

  const explaining = program
    .command('explain')
    .description('show the IR, the rules fired and withheld, the loops and the JavaScript')
    .argument('[file]', 'a BQN file, or - for standard input')
    .option('-e, --eval <code>', 'explain this code', once)
    .addOption(params());
  withModes(explaining).action(async (file, flags) => {
    (await import('./explain.ts')).explain(file, flags);
  });

  program
    .command('repl')
    .description('evaluate BQN line by line, at a prompt or from a pipe')
    .action(async () => {
      status = await (await import('./repl.ts')).repl();
    });

  program
    .command('lsp')
    .description('serve an editor, by the Language Server Protocol')
    .option('--stdio', 'use standard input and output, as it does anyway')
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      (await import('./lsp/index.ts')).serve(version);
    });

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode && 2;
    throw error;
  }
}

/**
 * Runs the command that `args` name, and gives its exit status. It reports for itself, as the entry has its own
 * copies of the errors' classes and of the output's buffer.
 */
export const dispatch = (args: string[]): Promise<number> => reporting(() => parseAndRun(args));
