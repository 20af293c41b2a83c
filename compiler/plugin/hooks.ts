// Node's module hooks for .bqn files. They pass on what `next` returns, so they serve as synchronous or asynchronous hooks.
import { fileURLToPath } from 'node:url';
import { BQNError } from '../../runtime/core/errors.ts';
import { readText } from '../../runtime/system/read.ts';
import { formatError } from '../diagnostics.ts';
import { compileModule } from '../pipeline.ts';
import { asUrl, INTERNAL, withInlineMap } from './linking.ts';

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
  const filename = fileURLToPath(url);
  try {
    const { code, map: json } = compileModule(readText(filename), { filename, sourceMap: true });
    const map = JSON.parse(json as string) as { sources: string[] };
    map.sources = map.sources.map(asUrl);
    return { format: 'module', source: withInlineMap(code, JSON.stringify(map)), shortCircuit: true };
  } catch (error) {
    // The compiler's own calls tell the user nothing.
    if (error instanceof BQNError) error.stack = formatError(error);
    throw error;
  }
}
