// The error for a function that has no inverse.
import { fail } from '../../values/errors.ts';
import { noInverse } from '../../values/messages.ts';
import type { Fn, Value } from '../../values/types.ts';
import { modifierOf } from '../operands.ts';
import type { Suffix } from './inverses.ts';

export function failToUndo(f: Fn, suffix: Suffix, w: Value | undefined): never {
  const modifier = modifierOf(f);
  const name = f.glyph ?? f.system ?? (f.train ? 'this train' : modifier && `this use of ${modifier}`);
  return fail(noInverse(name, suffix, w !== undefined));
}
