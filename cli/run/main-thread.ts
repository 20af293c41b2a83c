// What Node lets only the main thread do: change the folder or the umask, and hear signals. The program's thread asks it
// and waits, so that imported JavaScript need not know where it runs.
import type { EventEmitter } from 'node:events';
import type { MessagePort, Worker } from 'node:worker_threads';

interface Request {
  readonly service: 'chdir' | 'umask' | 'listen' | 'ignore';
  readonly argument: string;
  readonly reply: MessagePort;
  readonly done: Int32Array;
}

/** A copy of an error lacks its `code` and the like, so those are sent beside it. */
type Reply = { value: unknown } | { error: Error; details: object };

/** The main thread's side. */
export function serveThread(worker: Worker): Worker {
  const forward = (...signal: unknown[]): void => worker.postMessage(signal);
  const services: Record<Request['service'], (argument: string) => unknown> = {
    chdir: (folder) => process.chdir(folder),
    umask: (mask) => process.umask(mask),
    listen: (signal) => void process.on(signal, forward),
    ignore: (signal) => void process.off(signal, forward),
  };
  return worker.on('message', (request?: Request) => {
    // A library that finds itself on a thread may send messages of its own.
    if (!request?.reply || !request.done) return;
    try {
      request.reply.postMessage({ value: services[request.service](request.argument) } satisfies Reply);
    } catch (error) {
      request.reply.postMessage({ error: error as Error, details: { ...(error as Error) } } satisfies Reply);
    }
    Atomics.store(request.done, 0, 1);
    Atomics.notify(request.done, 0);
  });
}

/** The side of the program's thread. */
export function useMainThread(): void {
  const threads = process.getBuiltinModule('node:worker_threads');
  const port = threads.parentPort as MessagePort;

  function ask(service: Request['service'], argument: unknown): unknown {
    const { port1, port2: reply } = new threads.MessageChannel();
    const done = new Int32Array(new SharedArrayBuffer(4));
    port.postMessage({ service, argument, reply, done }, [reply]);
    Atomics.wait(done, 0, 0);
    const answer = threads.receiveMessageOnPort(port1)?.message as Reply;
    port1.close();
    if ('error' in answer) throw Object.assign(answer.error, answer.details);
    return answer.value;
  }

  process.chdir = (folder) => void ask('chdir', folder);
  process.umask = (mask?: string | number) => ask('umask', mask) as number;

  const isUnheardSignal = (event: string | symbol): boolean =>
    String(event).startsWith('SIG') && !process.listenerCount(event);
  const hear = ([name, number]: [NodeJS.Signals, number]): boolean =>
    (process as EventEmitter).emit(name, name, number);
  process.on('removeListener', (event) => isUnheardSignal(event) && ask('ignore', event));
  process.on('newListener', (event) => {
    if (!isUnheardSignal(event)) return;
    ask('listen', event);
    port.off('message', hear).on('message', hear).unref();
  });
}
