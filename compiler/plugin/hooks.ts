// Node's module hook for .bqn files. It passes on what `next` returns, so it serves as a synchronous or an asynchronous one.
import { fileURLToPath } from 'node:url';
import { moduleFor } from './cached-module.ts';
import { asksForAsset, type Attributes } from './ids.ts';

const isBQN = (url: string): boolean => url.startsWith('file:') && new URL(url).pathname.endsWith('.bqn');

export function load(
  url: string,
  context: { importAttributes?: Attributes },
  next: (url: string, context: object) => unknown,
): unknown {
  if (!isBQN(url) || asksForAsset(context.importAttributes)) return next(url, context);
  return { format: 'module', source: moduleFor(fileURLToPath(url)), shortCircuit: true };
}
