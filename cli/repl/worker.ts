// The entry of the thread that holds the REPL's variables. It reads a pipe itself, or takes entries from the prompt.
import { runInNewContext } from 'node:vm';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { preview } from '../../runtime/boundary/preview.ts';
import { codeOf } from '../../runtime/system/host.ts';
import { flushOutput } from '../../runtime/system/output.ts';
import { printError, report, reporting } from '../report.ts';
import { useStreamsDirectly } from '../streams.ts';
import { runPipe } from './pipe.ts';
import { Workspace } from './workspace.ts';

/** Answers once when it is ready, and then once for each entry. */
function serve(port: MessagePort): void {
  const workspace = new Workspace((value) => {
    const { text, note } = preview(value);
    return note ? `${text}\n${note} •Show prints it all.` : text;
  });
  // Node loads these on first use, and one that Ctrl-C stops half-way stays broken.
  for (const name of ['tty', 'net', 'os', 'child_process', 'url', 'util']) process.getBuiltinModule(`node:${name}`);
  for (const name of ['performance', 'TextDecoder', 'TextEncoder', 'crypto']) Reflect.get(globalThis, name);
  port.on('message', (entry: string) => {
    try {
      // Of all the ways to stop running code, this alone keeps the thread's heap.
      runInNewContext('run()', { run: () => workspace.run(entry, '<repl>') }, { breakOnSigint: true });
      flushOutput();
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') process.exit(report(error));
      workspace.recover();
      printError('\nInterrupted');
    }
    port.postMessage('ready');
  });
  port.postMessage('ready');
}

useStreamsDirectly();

if (workerData === 'pipe') process.exitCode = await reporting(runPipe);
else serve(parentPort as MessagePort);
