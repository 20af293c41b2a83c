// Semantic tokens: each token is coloured by its role. The types are standard ones, for which themes have colours.
import { SemanticTokensBuilder, type SemanticTokens, type SemanticTokensLegend } from 'vscode-languageserver';
import type { Document } from '../../compiler/language/document.ts';
import { classOf } from '../../compiler/syntax/lexemes.ts';

const TYPES: Readonly<Record<string, string>> = {
  subject: 'variable',
  function: 'function',
  modifier1: 'macro',
  modifier2: 'keyword',
  number: 'number',
  string: 'string',
  comment: 'comment',
};

export const LEGEND: SemanticTokensLegend = { tokenTypes: Object.values(TYPES), tokenModifiers: [] };

export function semanticTokens(document: Document): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { text, from } of document.lexemes) {
    const type = LEGEND.tokenTypes.indexOf(TYPES[classOf(text)]);
    if (type < 0) continue;
    const { line, character } = document.positionOf(from);
    // Not every editor takes a token of several lines.
    text.split('\n').forEach((part, i) => part && builder.push(line + i, i ? 0 : character, part.length, type, 0));
  }
  return builder.build();
}
