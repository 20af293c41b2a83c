// System values, and `•Import` of a path that is known.
import { list } from '../../runtime/arrays/elements.ts';
import { decode, fromString } from '../../runtime/arrays/text.ts';
import { systemValues, type SystemValue } from '../../runtime/system/names.ts';
import { BQNError, detailsOf } from '../../runtime/values/errors.ts';
import { isArray, isText } from '../../runtime/values/types.ts';
import { absolutePath, folderOf, relativePath } from '../files.ts';
import { constant, link, NO_VALUE, OPERATION } from '../ir/constants.ts';
import { UNKNOWN } from '../ir/facts.ts';
import { Effect, type Operand } from '../ir/nodes.ts';
import { isJavaScript } from '../javascript.ts';
import { reject } from '../syntax/source.ts';
import { suggestName } from '../syntax/suggestions.ts';
import type { Name, SystemName } from '../syntax/tree.ts';
import type { Builder, Site } from './builder.ts';
import { lowerFile, type Importer, type ParsedFile } from './index.ts';
import type { Known } from './known.ts';

/** The system values that need the compiler. */
const DYNAMIC: Readonly<Record<string, SystemValue>> = {
  bqn: { spelling: '•BQN', export: 'systemBQN', script: true, operation: true },
  rebqn: { spelling: '•ReBQN', export: 'systemReBQN', script: true, operation: true },
  import: { spelling: '•Import', export: 'systemImport', script: true, operation: true },
  primitives: { spelling: '•primitives', export: 'systemPrimitives', script: true },
};

/** It becomes a constant, since the compiler knows which system values the code may use. So it has no export. */
const listsys: SystemValue = { spelling: '•listSys', export: '' };

export const SYSTEM_VALUES: ReadonlyMap<string, SystemValue> = new Map(
  Object.entries({ ...systemValues, ...DYNAMIC, listsys }),
);

const PURE_LINKS: ReadonlySet<string> = new Set([
  ...[...SYSTEM_VALUES.values()].filter(({ pure }) => pure).map((value) => value.export),
  ...Object.values(systemValues.math.fields ?? {}),
]);

export const isPureLink = (f: Operand): boolean => f.kind === 'link' && PURE_LINKS.has(f.name);

function linkValue(b: Builder, name: string, { script, operation }: Partial<SystemValue>, at: string): Operand {
  const facts = operation || PURE_LINKS.has(name) ? OPERATION : UNKNOWN;
  if (!script) return link(name, facts);
  const { unit } = b.site;
  const dynamic = Object.values(DYNAMIC).some((value) => value.export === name);
  const make = (effect: Effect, place: string): Operand =>
    b.let({ kind: 'runtime', name, dynamic, effect, args: [unit.script] }, place, facts);
  if (!operation) return make(Effect.Fails, at);
  const value = unit.system.get(name) ?? b.within(unit.start as Site, () => make(Effect.None, ''));
  if (at && value.kind === 'temp') value.written ??= { source: unit.source, at };
  unit.system.set(name, value);
  return value;
}

/** The message for a name that is none of the system values, or none of those `allowed`. */
export function unknownSystemValue({ key, spelling }: SystemName, allowed?: ReadonlyMap<string, unknown>): string {
  const spellings = [...SYSTEM_VALUES].filter(([each]) => allowed?.has(each) ?? true);
  const hint = suggestName(key, new Map(spellings.map(([each, { spelling }]) => [each, spelling])));
  return `Unknown system value ${spelling}${hint}`;
}

export function systemValue(b: Builder, name: SystemName): Known {
  const { key, at } = name;
  const allowed = b.options.dialect?.system;
  const custom = allowed?.get(key);
  if (custom !== undefined) return constant(custom);
  const value = allowed?.has(key) === false ? undefined : SYSTEM_VALUES.get(key);
  if (!value) reject(b.site.unit.source, at, unknownSystemValue(name, allowed));
  if (value === listsys) return constant(list([...(allowed ?? SYSTEM_VALUES).keys()].map(fromString)));
  if (key === 'while') return b.lazy({ kind: 'primitive', glyph: '•_while_' }, at);
  return key === 'import' ? b.lazy({ kind: 'import' }, at) : linkValue(b, value.export, value, at);
}

/** A field of a system namespace, linked without the others. */
export function systemField(b: Builder, target: SystemName, { key, at }: Name): Operand | undefined {
  const value = b.options.dialect?.system ? undefined : SYSTEM_VALUES.get(target.key);
  if (!value?.fields || !Object.hasOwn(value.fields, key)) return undefined;
  return linkValue(b, value.fields[key], { script: value.script }, at);
}

export const importValue = (b: Builder): Operand => linkValue(b, DYNAMIC.import.export, DYNAMIC.import, '');

/** `w •Import path` of a file that is compiled into the program; undefined if it must be found when the program runs. */
function importBundled(b: Builder, importer: Importer, path: string, w: Known, at: string): Known | undefined {
  const { unit, once, nesting } = b.site;
  const certain = unit.certain && once && !nesting;
  let absolute: string | undefined;
  let file: ParsedFile;
  try {
    absolute = importer.resolve(path, unit.path);
    if (!absolute) return undefined;
    file = importer.load(absolute);
  } catch (error) {
    if (!(error instanceof BQNError)) throw error;
    // The program may be ready for the failure, and a file that it may never import may be there when it runs.
    const unreadable = !detailsOf(error).trace.length;
    if (!certain && (unreadable || unit.source.text.includes('⎊'))) return undefined;
    if (unreadable) reject(unit.source, at, error.message);
    throw error;
  }
  const excerpt = once && b.options.optimize ? importer.excerpt(absolute, unit.source, at) : undefined;
  const key = excerpt ? `${absolute}\0${excerpt.fields?.map(({ key }) => key)}` : absolute;
  importer.connect(unit.path, absolute, !excerpt);
  if (!b.shared.has(key)) {
    const script = b.temp('script', NO_VALUE);
    const run = b.globally(() =>
      b.closure(lowerFile(b, excerpt ?? file, script, [script], certain), 'file', 'runFile'),
    );
    b.shared.set(key, run);
  }
  // With arguments, an evaluation is no other importer's.
  const args = excerpt ? constant(list([])) : w;
  // The runtime knows of no packages, so it is given the way to the file.
  const folder = folderOf(unit.path);
  const spelling = absolutePath(folder, path) === absolute ? path : relativePath(folder, absolute);
  return b.runtime(
    'importFile',
    [unit.script, constant(spelling), b.shared.get(key) as Operand, args, constant(importer.indexOf(absolute))],
    at,
    Effect.Any,
  );
}

/** A link that is named by a specifier stands for that module's namespace object. */
function linkJavaScript(b: Builder, importer: Importer, path: string, at: string): Operand {
  const { unit } = b.site;
  try {
    return link(importer.specifierOf(path, unit.path), NO_VALUE);
  } catch (error) {
    if (!(error instanceof BQNError)) throw error;
    return reject(unit.source, at, error.message);
  }
}

export function callImport(b: Builder, x: Known, w: Known, at: string): Known {
  const path =
    x.kind === 'constant' && isArray(x.value) && isText(x.value) && x.value.shape.length === 1
      ? decode(x.value)
      : undefined;
  const { importer } = b.options;
  if (importer && path !== undefined && isJavaScript(path)) {
    const module = linkJavaScript(b, importer, path, at);
    return b.runtime('importModule', [b.site.unit.script, module, constant(path), w], at, Effect.Any);
  }
  const bundled = importer && path !== undefined ? importBundled(b, importer, path, w, at) : undefined;
  return bundled ?? b.call(importValue(b), x, w, at);
}
