// Expressions, in their order of evaluation.
import { type Chain, type Derived, type Expression, type Field, type Train } from '../syntax/tree.ts';
import { constant, NOTHING } from '../ir/constants.ts';
import { evaluateBlock } from './blocks.ts';
import type { Builder } from './builder.ts';
import { apply, makeTrain, modify } from './calls.ts';
import type { Environment, Known } from './known.ts';
import { makeList, match, readPattern } from './patterns.ts';
import { systemField, systemValue } from './system.ts';
import { valueOf } from './values.ts';
import { read } from './variables.ts';

function lowerField(b: Builder, { target, names }: Field, environment: Environment): Known {
  const linked = target.kind === 'system' ? systemField(b, target, names[0]) : undefined;
  let value = linked ?? lowerExpression(b, target, environment);
  for (const { key, at } of names.slice(linked ? 1 : 0)) {
    value = b.let({ kind: 'field', key, required: true, args: [valueOf(b, value)] }, at);
  }
  return value;
}

function lowerDerived(b: Builder, { operand, modifiers }: Derived, environment: Environment): Known {
  const parts: (Known | undefined)[] = [];
  for (let i = modifiers.length; i--;) {
    const { modifier, right } = modifiers[i];
    parts.push(right && lowerExpression(b, right, environment), lowerExpression(b, modifier, environment));
  }
  let f = lowerExpression(b, operand, environment);
  for (const { modifier } of modifiers) f = modify(b, parts.pop() as Known, f, parts.pop(), modifier.at);
  return f;
}

function lowerTrain(b: Builder, { parts }: Train, environment: Environment): Known {
  let h = lowerExpression(b, parts[parts.length - 1], environment);
  for (let i = parts.length - 2; i >= 0; i -= 2) {
    const g = lowerExpression(b, parts[i], environment);
    h = makeTrain(b, i ? lowerExpression(b, parts[i - 1], environment) : NOTHING, g, h, parts[i].at);
  }
  return h;
}

function lowerChain(b: Builder, { start, links }: Chain, environment: Environment): Known {
  let value = start && lowerExpression(b, start, environment);
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    if (link.kind === 'call') {
      const f = lowerExpression(b, link.f, environment);
      value = apply(b, f, value as Known, link.w ? lowerExpression(b, link.w, environment) : NOTHING, link.f.at);
    } else if (link.kind === 'assign') {
      match(b, link.target, value as Known, environment, undefined, link.arrow === '↩');
    } else {
      const f = lowerExpression(b, link.f, environment);
      const old = readPattern(b, link.target, environment);
      value = apply(b, f, value ?? old, value ? old : NOTHING, link.f.at);
      match(b, link.target, value, environment, undefined, true);
    }
  }
  return value as Known;
}

export function lowerExpression(b: Builder, node: Expression, environment: Environment): Known {
  switch (node.kind) {
    case 'literal':
      return constant(node.value);
    case 'nothing':
      return NOTHING;
    case 'primitive': {
      b.takesCells ||= node.glyph === '˘' || node.glyph === '⎉';
      const custom = b.options.dialect?.primitives?.get(node.glyph);
      return custom && custom.glyph !== node.glyph
        ? constant(custom)
        : b.lazy({ kind: 'primitive', glyph: node.glyph }, node.at);
    }
    case 'system':
      return systemValue(b, node);
    case 'name':
      return read(b, node, environment);
    case 'field':
      return lowerField(b, node, environment);
    case 'list': {
      const items: Known[] = [];
      for (let i = 0; i < node.items.length; i++) items.push(lowerExpression(b, node.items[i], environment));
      return makeList(b, items, node.merge, node.at);
    }
    case 'derived':
      return lowerDerived(b, node, environment);
    case 'train':
      return lowerTrain(b, node, environment);
    case 'chain':
      return lowerChain(b, node, environment);
    case 'block':
      return evaluateBlock(b, node, environment);
  }
}
