// One walk over a file, which lists each name with its use, and says where each variable's values come from.
import { decode } from '../../runtime/arrays/text.ts';
import { isArray, isText } from '../../runtime/values/types.ts';
import {
  Role,
  type Block,
  type Body,
  type Chain,
  type Expression,
  type Name,
  type Pattern,
  type Scope,
  type SystemName,
  type Variable,
} from '../syntax/tree.ts';

/** A value, as far as it may be a namespace or give one. */
export type Origin =
  | { readonly kind: 'data' | 'unknown' }
  /** A function whose results are all data. */
  | { readonly kind: 'flat' }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'block'; readonly node: Block }
  | { readonly kind: 'namespace'; readonly scope: Scope }
  | { readonly kind: 'system'; readonly key: string }
  | { readonly kind: 'field'; readonly of: Origin; readonly key: string }
  /** Of a call, or of a modifier that is given its operands. */
  | { readonly kind: 'result' | 'derived'; readonly of: Origin }
  | Import;

/** `•Import` of a literal path. */
export interface Import {
  readonly kind: 'import';
  readonly path: string;
  /** The places of `•Import` and of the path. */
  readonly at: string;
  readonly pathAt: string;
  readonly block?: Block;
}

export interface Mention {
  readonly name: Name;
  /** A `label` is a header's name for its own block. A `field` is no variable of this file's: it follows `.` or `⇐`. */
  readonly use: 'define' | 'label' | 'read' | 'change' | 'export' | 'field';
  /** What it is a field of. A name in a pattern is one unless the value is a list. */
  readonly of?: Origin;
  /** The innermost block around it. */
  readonly block?: Block;
  /** It is in a statement that has a fault. */
  readonly salvaged: boolean;
}

export interface Outline {
  /** By "line:column". */
  readonly mentions: Map<string, Mention>;
  readonly definitions: Map<Variable, Mention>;
  readonly origins: Map<Variable, Origin[]>;
  readonly results: Map<Body, Origin>;
  /** Each comes after those around it. */
  readonly blocks: Block[];
  readonly imports: Import[];
  readonly system: SystemName[];
}

export const DATA: Origin = { kind: 'data' };
export const UNKNOWN: Origin = { kind: 'unknown' };
const FLAT: Origin = { kind: 'flat' };

/** The functions that may give an argument or an element of one, and the modifiers that always give an array. */
const PICKING = '⊑⊢⊣!';
const MAPPING = '¨⌜˘⎉`';

export const isExported = (variable: Variable): boolean =>
  !!variable.scope.exports?.some((name) => name.variable === variable);

/** The path, if a chain starts by importing a literal one. */
export function importedBy({ start, links: [first] }: Chain): string | undefined {
  if (start?.kind !== 'literal' || first.kind !== 'call' || first.f.kind !== 'system' || first.f.key !== 'import')
    return undefined;
  return isArray(start.value) && isText(start.value) ? decode(start.value) : undefined;
}

export function outlineOf(program: Body): Outline {
  const outline: Outline = {
    mentions: new Map(),
    definitions: new Map(),
    origins: new Map(),
    results: new Map(),
    blocks: [],
    imports: [],
    system: [],
  };
  let block: Block | undefined;
  let salvaged = false;

  function mention(name: Name, use: Mention['use'], of?: Origin): Mention {
    const made = { name, use, of, block, salvaged };
    outline.mentions.set(name.at, made);
    return made;
  }

  /** `of` is what the pattern takes its value from by name. */
  function assign(pattern: Pattern, use: Mention['use'], origin: Origin, of?: Origin): void {
    if (pattern.kind === 'name') {
      const made = mention(pattern, use, of);
      const { variable } = pattern;
      if (!variable || use === 'export') return;
      if (!outline.origins.get(variable)?.push(origin)) outline.origins.set(variable, [origin]);
      if ((use === 'define' || use === 'label') && !outline.definitions.has(variable))
        outline.definitions.set(variable, made);
    } else if (pattern.kind === 'list') {
      const byName = !pattern.merge && use !== 'export' && use !== 'read' && pattern.entries.every(({ key }) => key);
      for (const { target, key, alias } of pattern.entries) {
        if (alias) mention(alias, 'field', origin);
        if (byName) assign(target, use, { kind: 'field', of: origin, key: key as string }, alias ? undefined : origin);
        else assign(target, use, UNKNOWN);
      }
    }
  }

  function visitBody(body: Body): void {
    for (const [key, pattern] of Object.entries(body.header))
      assign(pattern, key === '𝕤' || key === '𝕣' ? 'label' : 'define', UNKNOWN);
    let result = UNKNOWN;
    for (const statement of body.statements) {
      if (statement.kind === 'predicate') visit(statement.test);
      else if (statement.kind !== 'export') result = visit(statement);
      else if (statement.target) assign(statement.target, 'export', UNKNOWN);
    }
    outline.results.set(body, body.scope?.exports ? { kind: 'namespace', scope: body.scope } : result);
  }

  function visitChain(node: Chain): Origin {
    const { start, links } = node;
    const outer = salvaged;
    salvaged ||= !!node.salvaged;
    let value = start ? visit(start) : UNKNOWN;
    const path = importedBy(node);
    for (const link of links) {
      if (link.kind === 'assign') {
        assign(link.target, link.arrow === '↩' ? 'change' : 'define', value);
        continue;
      }
      const of = visit(link.f);
      // A fault in a block does not hide that the block is what is being named.
      if (node.salvaged) value = link === links[0] && link.f.kind === 'block' ? of : UNKNOWN;
      else value = { kind: 'result', of };
      if (link.kind === 'modify') assign(link.target, 'read', value);
      else if (link.w) visit(link.w);
      if (path !== undefined && link === links[0])
        outline.imports.push((value = { kind: 'import', path, at: link.f.at, pathAt: start?.at as string, block }));
    }
    salvaged = outer;
    return node.salvaged ? UNKNOWN : value;
  }

  function visit(node: Expression): Origin {
    switch (node.kind) {
      case 'literal':
      case 'nothing':
        return DATA;
      case 'primitive':
        return node.role === Role.Function ? (PICKING.includes(node.glyph) ? UNKNOWN : FLAT) : UNKNOWN;
      case 'system':
        outline.system.push(node);
        return { kind: 'system', key: node.key };
      case 'name':
        mention(node, 'read');
        return node.variable && !node.special ? { kind: 'variable', variable: node.variable } : UNKNOWN;
      case 'field':
        return node.names.reduce(
          (of: Origin, name) => (mention(name, 'field', of), { kind: 'field', of, key: name.key }),
          visit(node.target),
        );
      case 'list':
        node.items.forEach(visit);
        return DATA;
      case 'train':
        node.parts.forEach(visit);
        return UNKNOWN;
      case 'derived':
        return node.modifiers.reduce((_, { modifier, right }): Origin => {
          const of = visit(modifier);
          if (right) visit(right);
          return modifier.kind === 'primitive' && MAPPING.includes(modifier.glyph) ? FLAT : { kind: 'derived', of };
        }, visit(node.operand));
      case 'chain':
        return visitChain(node);
      case 'block': {
        const outer = block;
        outline.blocks.push((block = node));
        node.bodies.forEach(visitBody);
        block = outer;
        const made: Origin = { kind: 'block', node };
        return node.role === Role.Subject ? { kind: 'result', of: made } : made;
      }
    }
  }

  visitBody(program);
  return outline;
}
