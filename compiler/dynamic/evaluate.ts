// A program as the default export that its module would have, with no module between.
import { exportAs, exportFunction, linkObjects, toJS, type Give } from '../../runtime/boundary/index.ts';
import * as typed from '../../runtime/boundary/typed/index.ts';
import { describeWarning, guarded } from '../diagnostics.ts';
import { ANONYMOUS, parseFile } from '../files.ts';
import { lower } from '../lower/index.ts';
import { optimize } from '../optimize/index.ts';
import type { CompileOptions } from '../options.ts';
import { follow, recipeFor } from '../signatures/converters.ts';
import { findSignatures } from '../signatures/find.ts';
import { cleanText } from '../syntax/source.ts';
import { toRunnable } from './load.ts';
import { firstScript } from './scripts.ts';

export function evaluateProgram(text: string, options: CompileOptions): unknown {
  const { filename, params, optimize: enabled = true } = options;
  const source = { file: filename ?? ANONYMOUS, text: cleanText(text) };
  const [runnable, recipe] = guarded(source.file, () => {
    const file = parseFile(source, undefined, { params });
    const { signatures, warnings } = findSignatures(source, file.body);
    for (const warning of warnings) console.warn(describeWarning(warning));
    const program = lower(file, { optimize: enabled, signatures });
    optimize(program, enabled);
    return [toRunnable(source, program), recipeFor(program)] as const;
  });
  const give = recipe
    ? (follow<unknown>(recipe, {
        helper: (name, args) => (args ? (typed[name] as (...args: unknown[]) => unknown)(...args) : typed[name]),
        data: (value) => value,
      }) as Give)
    : toJS;
  linkObjects();
  const main = runnable.instantiate(firstScript(filename, undefined, { optimize: enabled }));
  const linkage = { simd: options.simd !== false };
  return params ? exportFunction(params, main, linkage, give) : exportAs(main, linkage, give);
}
