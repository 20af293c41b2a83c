// The error for a function that has no inverse.
import { fail } from '../../values/errors.ts';
import type { Fn, Value } from '../../values/types.ts';
import { modifierOf } from '../operands.ts';

/** `suffix` is `˜` if it is the swapped function that was to be undone. */
export function failToUndo(f: Fn, suffix: string, w: Value | undefined): never {
  const modifier = modifierOf(f);
  const name = f.glyph ?? f.system ?? (f.train ? 'this train' : modifier && `this use of ${modifier}`);
  const usage = `${suffix && ' under ˜'} with ${w === undefined ? 'one argument' : 'two arguments'}`;
  const hint = name ? '' : `; a block gets one from a header such as ${w === undefined ? '' : '𝕨'}𝕊${suffix}⁼𝕩:`;
  return fail(`⁼: no inverse is known for ${name ?? 'this function'}${usage}${hint}`);
}
