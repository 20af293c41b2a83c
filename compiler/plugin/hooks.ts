// Node's module hooks for .bqn files. They pass on what `next` returns, so they serve as synchronous or asynchronous hooks.
import { fileURLToPath } from 'node:url';
import { moduleFor } from './cached-module.ts';
import { INTERNAL } from './linking.ts';

type Next = (specifier: string, context: object) => unknown;

const isBQN = (url: string | undefined): url is string =>
  !!url?.startsWith('file:') && new URL(url).pathname.endsWith('.bqn');

/** Compiled code gets the runtime of the compiler that made it, wherever its source is. */
export function resolve(specifier: string, context: { parentURL?: string }, next: Next): unknown {
  const ours = INTERNAL.test(specifier) && isBQN(context.parentURL);
  return next(specifier, ours ? { ...context, parentURL: import.meta.url } : context);
}

export function load(url: string, context: object, next: Next): unknown {
  if (!isBQN(url)) return next(url, context);
  return { format: 'module', source: moduleFor(fileURLToPath(url)), shortCircuit: true };
}
