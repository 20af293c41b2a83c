// A program as the default export that its module would have, with no module between.
import { exportAs, exportFunction, linkObjects, toJS, type Give } from '../../runtime/boundary/index.ts';
import * as typed from '../../runtime/boundary/typed/index.ts';
import * as runtime from '../../runtime/internal.ts';
import { describeWarning, guarded } from '../diagnostics.ts';
import * as b from '../emit/builders.ts';
import { ANONYMOUS, parseFile } from '../files.ts';
import type { Program } from '../ir/nodes.ts';
import { lower } from '../lower/index.ts';
import { addNests } from '../nests/guarded/index.ts';
import { compileNests, writeNests, type Nests } from '../nests/index.ts';
import { optimize } from '../optimize/index.ts';
import type { CompileOptions } from '../options.ts';
import { follow, recipeFor } from '../signatures/converters.ts';
import { findSignatures } from '../signatures/find.ts';
import { cleanText, type SourceFile } from '../syntax/source.ts';
import { passedIn, writeFactory } from './code.ts';
import { evaluateFactory } from './link.ts';
import { toRunnable } from './load.ts';
import { firstScript } from './scripts.ts';

/** The function of each nest, by the spelling of its export. */
function loadNests(source: SourceFile, program: Program, nests: Nests): Record<string, unknown> {
  if (!nests.compiled.size) return {};
  const { code } = writeFactory(program, passedIn([]), (module) => {
    const main = b.object([...writeNests(nests, module)].map(([spelling, nest]) => b.property(spelling, nest)));
    return { statements: module.hoisted, main };
  });
  return evaluateFactory(code)(runtime, {}, source, undefined as never) as never;
}

export function evaluateProgram(text: string, options: CompileOptions): unknown {
  const { filename, params, optimize: enabled = true } = options;
  const source = { file: filename ?? ANONYMOUS, text: cleanText(text) };
  const [runnable, recipe, functions] = guarded(source.file, () => {
    const file = parseFile(source, undefined, { params });
    const { signatures, warnings } = findSignatures(source, file.body);
    const nests = compileNests(file, signatures, options);
    for (const warning of [...warnings, ...nests.warnings]) console.warn(describeWarning(warning));
    const program = lower(file, { optimize: enabled, signatures, nested: nests.compiled });
    addNests(program);
    optimize(program, enabled);
    return [
      toRunnable(source, program),
      recipeFor(program, nests.compiled),
      loadNests(source, program, nests),
    ] as const;
  });
  const give = recipe
    ? (follow<unknown>(recipe, {
        helper: (name, args) => (args ? (typed[name] as (...args: unknown[]) => unknown)(...args) : typed[name]),
        nest: (spelling) => functions[spelling],
        data: (value) => value,
      }) as Give)
    : toJS;
  linkObjects();
  const main = runnable.instantiate(firstScript(filename, undefined, { optimize: enabled }));
  const linkage = { simd: options.simd !== false };
  return params ? exportFunction(params, main, linkage, give) : exportAs(main, linkage, give);
}
