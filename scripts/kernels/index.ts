// A build step: writes runtime/kernels/index.generated.ts, which has each kernel as WebAssembly, as JavaScript, and as
// a function of typed arrays that chooses between the two.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import binaryen from 'binaryen';
import MagicString from 'magic-string';
import ts from 'typescript';
import { Lane, moduleOf } from '../../runtime/wasm/builder.ts';
import { toModuleText } from '../../runtime/wasm/text.ts';
import { translate, type Choice, type Definitions } from './translate.ts';

const FOLDER = new URL('../../runtime/kernels/', import.meta.url);
/** The files whose exports are not kernels. The first is inlined, and the others are not translated. */
const SUPPORT = ['lanes.ts', 'language.ts', 'words.ts', 'index.generated.ts'];

const LANES: Readonly<Record<string, Lane | undefined>> = {
  Int8Array: Lane.I8,
  Int16Array: Lane.I16,
  Int32Array: Lane.I32,
  Bits: Lane.I32,
  Float64Array: Lane.F64,
};

/** A routine's index has a digit in this base for each type parameter and each `Fold`. */
const BASE = 4;

const definitions = new Map<string, ts.FunctionDeclaration | ts.Expression>();
const statements = new Map<string, ts.Statement>();
const kernels: ts.FunctionDeclaration[] = [];

for (const name of readdirSync(FOLDER).sort()) {
  if (SUPPORT.indexOf(name) > 0) continue;
  const file = ts.createSourceFile(
    `runtime/kernels/${name}`,
    readFileSync(new URL(name, FOLDER), 'utf8'),
    ts.ScriptTarget.Latest,
    true,
  );
  for (const statement of file.statements) {
    const declaration = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
    if (!ts.isVariableDeclaration(declaration) && !ts.isFunctionDeclaration(declaration)) continue;
    const key = declaration.name?.getText() as string;
    if (definitions.has(key)) throw new Error(`The kernels have two definitions of ${key}`);
    definitions.set(
      key,
      ts.isFunctionDeclaration(declaration) ? declaration : (declaration.initializer as ts.Expression),
    );
    statements.set(key, statement);
    if (ts.isFunctionDeclaration(statement) && statement.modifiers?.length && !SUPPORT.includes(name))
      kernels.push(statement);
  }
}

/** The definitions that the JavaScript needs. */
const needed = new Set<string>();

/** A definition without its `export` and its `if (simd)` statements. */
function scalarText(statement: ts.Statement): string {
  const text = new MagicString(statement.getSourceFile().text);
  const visit = (node: ts.Node): void => {
    if (ts.isIfStatement(node) && node.expression.getText() === 'simd') return void text.remove(node.pos, node.end);
    if (
      ts.isIdentifier(node) &&
      statements.has(node.text) &&
      !kernels.includes(statements.get(node.text) as ts.FunctionDeclaration)
    ) {
      needed.add(node.text);
    }
    node.forEachChild(visit);
  };
  visit(statement);
  return text.slice(statement.getStart(), statement.end).replace(/^export /, '');
}

/** The translator gives each value a variable of its own. Without those a module compresses to little over half. */
function optimized(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.NontrappingFPToInt | binaryen.Features.SignExt);
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  module.optimize();
  return new Uint8Array(module.emitBinary());
}

function kernelText(kernel: ts.FunctionDeclaration, known: Definitions): string {
  const name = kernel.name?.text as string;
  const params = kernel.parameters.map((param) => ({
    name: param.name.getText(),
    type: param.type?.getText() as string,
  }));
  const generic = new Map(kernel.typeParameters?.map((each) => [each.name.text, each.constraint?.getText()]));
  // The parameter that decides each digit.
  const deciding = params.filter(
    ({ type }, i) => type === 'Fold' || (generic.has(type) && params.findIndex((each) => each.type === type) === i),
  );
  const routines = Array.from({ length: BASE ** deciding.length }, (_, index) => {
    const digits = deciding.map((_, place) => Math.floor(index / BASE ** place) % BASE);
    if (deciding.some(({ type }, i) => generic.get(type) === 'Integers' && digits[i] === Lane.F64)) return undefined;
    const choices = params.map((param): Choice => {
      if (param.type === 'Fold') return { constant: digits[deciding.indexOf(param)] };
      const lane = LANES[param.type] ?? digits[deciding.findIndex(({ type }) => type === param.type)];
      return lane === undefined ? undefined : { lane };
    });
    return translate(kernel, choices, known);
  });
  const binary = optimized(moduleOf(routines));
  // It throws if the module is not valid.
  new WebAssembly.Module(binary);
  const arrays = params.filter(({ type }) => generic.has(type) || type in LANES);
  const digit = ({ name, type }: (typeof params)[0]): string => (type === 'Fold' ? name : `((${name}.kind & 7) - 1)`);
  const index = deciding.map((param, place) => (place ? `${BASE ** place} * ` : '') + digit(param)).join(' + ') || '0';
  const addressText = ({ name, type }: (typeof params)[0]): string =>
    type === 'Bits' ? `addressOfBits(${name})` : `addressOf(${name})`;
  const run = `routines[${index}](${params.map((param) => param.name + (arrays.includes(param) ? 'At' : '')).join(', ')})`;
  const views = params.map((param) => (arrays.includes(param) ? `viewOf(${param.name}) as never` : param.name));
  const work = `${arrays[0].name}.size${params.some((param) => param.name === 'count') ? ' + count' : ''}`;
  return `
const ${name}Kernel = /* @__PURE__ */ kernel(${JSON.stringify(toModuleText(binary))});

${scalarText(kernel).replace(`function ${name}`, `function ${name}Loop`)}

export function ${name}(${params.map((param) => `${param.name}: ${arrays.includes(param) ? 'Typed' : param.type}`).join(', ')}): ${kernel.type?.getText()} {
  let routines;
  BQN_SIMD: BQN_NAMES: ${name}Kernel.name ??= '${name}';
  BQN_SIMD: if ((routines = engage(${name}Kernel, ${work}))) {
    const ${arrays.map((array) => `${array.name}At = ${addressText(array)}`).join(', ')};
    if (${arrays.map((array) => `${array.name}At`).join(' && ')}) return ${run} as never;
  }
  return ${name}Loop(${views.join(', ')});
}
`;
}

const texts = kernels.map((each) => kernelText(each, definitions));
const helpers: string[] = [];
// Iterating a Set visits what is added meanwhile.
for (const name of needed) helpers.push(scalarText(statements.get(name) as ts.Statement));

writeFileSync(
  new URL('index.generated.ts', FOLDER),
  `// Generated by scripts/kernels/index.ts from the files beside it.
import { addressOf } from '../memory/stores.ts';
import type { Typed } from '../values/types.ts';
import { addressOfBits, engage, kernel, viewOf } from '../wasm/loader.ts';
import { MAGIC } from '../wasm/builder.ts';
import type { Bits, Count, Double, Elements, Fitting, Integers, Word } from './language.ts';
import { Fold, isDoubles, ones, trailingZeros, wordOf } from './words.ts';

${helpers.join('\n\n')}
${texts.join('')}`,
);
