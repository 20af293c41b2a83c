// The page's side of a worker, which does one thing at a time and can be stopped.
import type { Reply, Request } from './messages.ts';
// Inline, so that a stopped worker is replaced without a request to the server.
import CompilerWorker from './worker.ts?worker&inline';

export class Engine {
  private worker: Worker | undefined;
  private busy = false;

  /** Gives up on an earlier request that is still under way. */
  send(request: Request, receive: (reply: Reply) => void): void {
    this.stop();
    const worker = (this.worker ??= new CompilerWorker());
    this.busy = true;
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      this.busy = data.kind !== 'done';
      receive(data);
    };
    worker.onerror = (event) => {
      const message = `The compiler stopped: ${event.message || 'the browser could not start it'}`;
      this.stop();
      receive({ kind: 'fault', fault: { message, report: message } });
      receive({ kind: 'done' });
    };
    worker.postMessage(request);
  }

  stop(): void {
    if (!this.busy || !this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = undefined;
    this.busy = false;
  }
}
