// A program as the text of a JavaScript function: the `Factory` of link.ts.
import type * as js from 'estree';
import type { Value } from '../../runtime/values/types.ts';
import { ModuleWriter, type Target } from '../emit/module.ts';
import { isBulky, print } from '../emit/print.ts';
import type { Program } from '../ir/nodes.ts';
import * as b from '../emit/builders.ts';

interface Written {
  readonly code: string;

  readonly usesCompiler: boolean;
}

const PARAMETERS = ['$runtime', '$dynamic', '$source', '$script', '$constants', '$variables'];

/** Writes a constant as a reference to the factory's `constants`, to which it is added. */
export const passedIn =
  (constants: Value[]) =>
  (value: Value): js.Expression =>
    b.index(b.id('$constants'), b.number(constants.push(value) - 1));

/** `write` gives the declarations and what the factory returns, which is by default the program's `main`. */
export function writeFactory(
  program: Program,
  constant: Target['constant'],
  write = (module: ModuleWriter): { statements: js.Statement[]; main: js.Expression } => module.write(),
): Written {
  const module = new ModuleWriter(program, {
    countsCalls: true,
    constant,
    source: () => b.id('$source'),
    script: () => b.id('$script'),
  });
  const { statements, main } = write(module);
  const imports = module.imports.flatMap((names, i) =>
    [...names].map(([name, local]) => b.declare('const', local, b.member(b.id(PARAMETERS[i]), name))),
  );
  const body = print(b.block([...imports, ...statements, b.returns(main)]), isBulky(program), { indent: '' });
  return {
    code: `(function(${PARAMETERS.join()}){"use strict";${body}})`,

    usesCompiler: module.imports[1].size > 0,
  };
}
