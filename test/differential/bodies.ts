// The bodies that the grammar allows and CBQN calls unreachable. They are found without the parser that is under test.
import { PRELUDE } from './grammar.ts';

/** The places of a body's tokens, less those of the blocks inside it. */
type Body = number[];

function blocksOf(tokens: readonly string[]): Body[][] {
  const blocks: Body[][] = [];
  const open: Body[][] = [];
  for (const [at, token] of tokens.entries()) {
    const block = open.at(-1);
    if (token === '{') open.push([[]]);
    else if (token === '}') blocks.push(...open.splice(-1));
    else if (token === ';') block?.push([]);
    else block?.at(-1)?.push(at);
  }
  return blocks;
}

/** A program from `randomTokens`, changed in just the two ways that make CBQN take such bodies. */
export function reachable(program: string): string {
  const tokens = program.slice(PRELUDE.length).split(' ');
  const find = (body: Body, token: string): number => body.findIndex((at) => tokens[at] === token);
  const isGeneral = (body: Body): boolean => find(body, ':') < 0 && find(body, '?') < 0;
  for (const bodies of blocksOf(tokens)) {
    // A body for one argument after a headed or guarded one that needs 𝕨: that one no longer does.
    for (const body of bodies.slice(0, -1).filter((each) => !isGeneral(each)))
      for (const at of body.slice(find(body, ':') + 1)) tokens[at] = tokens[at].replace('𝕨', '𝕩').replace('𝕎', '𝕏');
    // A body after one with only a label: that one gets a guard. If it is the first, both refuse a general body.
    for (const body of bodies.slice(bodies.some(isGeneral) ? 1 : 0, -1)) {
      const colon = find(body, ':');
      const header = body.slice(0, colon).filter((at) => !/^[⋄,\n]$/.test(tokens[at]));
      if (find(body, '?') < 0 && header.length === 1) tokens[body[colon]] = ': 1 ?';
    }
  }
  return PRELUDE + tokens.join(' ');
}
