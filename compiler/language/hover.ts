// What is shown for the token under the pointer.
import type { BQNError } from '../../runtime/values/errors.ts';
import type { Graph } from '../nests/graph/nodes.ts';
import { reportNests } from '../nests/report.ts';
import type { Environment, Value } from '../nests/trace/values.ts';
import { commentsIn } from '../syntax/comments.ts';
import { describeRole } from '../syntax/source.ts';
import { Role, type Variable } from '../syntax/tree.ts';
import { describeType } from './describe.ts';
import type { Document, Span } from './document.ts';
import { nestsOf, signaturesIn } from './exports.ts';
import { GLYPHS, keysOf } from './glyphs.ts';
import { Inference } from './inference.ts';
import type { Project } from './project.ts';
import { definitionsOf, type Reference } from './references.ts';
import { Statements, type Part } from './statements.ts';

/** Plain text. `code` keeps its lines and its spaces. */
export interface Paragraph {
  readonly text: string;
  readonly code?: true;
}

export interface Hover extends Span {
  readonly paragraphs: Paragraph[];
}

const MAX_TYPES = 4;
/** Of the calls of one body. */
const MAX_CALLS = 50;

function partAt(document: Document, at: string): Part {
  const statements = new Statements(document);
  return statements.partFrom([statements.all[statements.indexAt(document.offsetOf(at))]]);
}

function aboutGlyph(text: string): Paragraph[] {
  const glyph = GLYPHS.get(text);
  if (!glyph) return [];
  const uses = glyph.uses.map(({ form, name, meaning }) => ({ text: `${form ?? text}  ${name}: ${meaning}` }));
  return glyph.key === undefined ? uses : [...uses, { text: `Type ${keysOf(text, glyph)}` }];
}

/** The comment on the lines above a definition, or else at the end of its line. */
function commentOn({ document, mention }: Reference): string | undefined {
  const line = parseInt(mention.name.at);
  const { block } = mention;
  // A comment by the line on which a block starts is about the statement around that.
  if (block && parseInt(block.at) === line) return undefined;
  const above = commentsIn(document.file.source).find(({ next }) => next === line);
  const after = document.lexemes.find(
    ({ text, from }) => text[0] === '#' && document.positionOf(from).line === line - 1,
  );
  const text = above?.text ?? after?.text.replace(/^#+/, '');
  return text?.replace(/^!.*| +$|^ +/gm, '').trim() || undefined;
}

/** The types that a variable has in the calls that can be followed, from the file's own code and from its signatures. */
function typesInCalls(
  project: Project,
  document: Document,
  part: Part,
  inference: Inference,
  variable: Variable,
): string[] {
  const calls = (inference.calls.get(variable.scope) ?? []).map((each): [Environment, Graph] => [
    each,
    inference.graph,
  ]);
  const entered = (each: Environment, graph: Graph): unknown =>
    each.scope === variable.scope && calls.push([each, graph]);
  nestsOf(project, document, part, signaturesIn(document).signatures, { optimize: false, entered });
  const types = calls.slice(0, MAX_CALLS).flatMap(([{ slots }, graph]) => {
    const value = slots.get(variable)?.value;
    return (value && value.kind !== 'unknown' && describeType(value, graph)) || [];
  });
  const distinct = [...new Set(types)];
  // Numbers that differ from call to call are only numbers.
  return distinct.length > 1
    ? [...new Set(types.map((type) => type.replace(/^(integer|number), .*/, '$1')))]
    : distinct;
}

function aboutType(project: Project, { document, mention: { name } }: Reference): Paragraph[] {
  const part = partAt(document, name.at);
  const inference = new Inference(project, document, part.body);
  const value: Value | undefined = inference.values.get(name);
  const sure = value && describeType(value, inference.graph);
  if (sure) return [{ text: `${name.spelling}: ${sure}`, code: true }];
  const types = name.variable ? typesInCalls(project, document, part, inference, name.variable) : [];
  if (!types.length) {
    const role = name.role === Role.Subject ? '' : `: ${describeRole(name.role).slice(2)}`;
    return name.special ? [] : [{ text: name.spelling + role, code: true }];
  }
  const lines = types.slice(0, MAX_TYPES).map((type) => `${name.spelling}: ${type}`);
  return [
    { text: [...lines, ...(types.length > MAX_TYPES ? ['…'] : [])].join('\n'), code: true },
    { text: 'That is in the calls that the compiler can follow.' },
  ];
}

/** Whether an export of a file is a loop nest, or what keeps it from that. */
function aboutNest(project: Project, { document, mention }: Reference): Paragraph[] {
  const { source, body } = document.file;
  const exported = body.scope?.exports?.find(({ variable }) => variable === mention.name.variable);
  if (!exported) return [];
  const { spelling, role } = exported;
  const signature = signaturesIn(document).signatures.get(spelling);
  if (!signature) {
    const text = `${spelling} stays with the runtime: it has no signature, such as # @type {(x: Float64Array) => number}`;
    return role === Role.Function ? [{ text }] : [];
  }
  const part = partAt(document, signature.at);
  const faults: BQNError[] = [];
  const nests = nestsOf(project, document, part, new Map([[spelling, signature]]), { optimize: true, faults });
  if (faults.length || !part.sound().has(document.offsetOf(signature.at)))
    return [{ text: `Whether ${spelling} is a nest shows once its errors are mended.` }];
  return reportNests({ ...nests, mustRun: undefined }, [], source).map(({ at, file = source.file, text }) => {
    const place = file === source.file ? at : `${document.nameOf(file)}:${at}`;
    return { text: place === exported.at ? text : `${text} (at ${place})` };
  });
}

function aboutName(project: Project, reference: Reference): Paragraph[] {
  const definitions = definitionsOf(project, reference);
  const [definition] = definitions.length === 1 ? definitions : [];
  if (!definition) return aboutType(project, reference);
  const comment = commentOn(definition);
  const { path } = definition.document;
  const elsewhere = definition.document !== reference.document && path;
  return [
    ...aboutType(project, reference),
    ...(comment ? [{ text: comment }] : []),
    ...aboutNest(project, definition),
    ...(elsewhere ? [{ text: `From ${reference.document.nameOf(path)}` }] : []),
  ];
}

export function hover(project: Project, document: Document, offset: number): Hover | undefined {
  const lexeme = document.lexemeAt(offset);
  if (!lexeme) return undefined;
  const { text, from } = lexeme;
  const mention = document.outline.mentions.get(document.placeOf(from));
  const paragraphs = [...(mention ? aboutName(project, { document, mention }) : []), ...aboutGlyph(text)];
  return paragraphs.length ? { from, to: from + text.length, paragraphs } : undefined;
}
