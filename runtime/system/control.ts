// •_while_ and •CurrentError.
import { fromString } from '../arrays/text.ts';
import { caughtError } from '../modifiers/catch.ts';
import { whileLoop } from '../modifiers/while.ts';
import { BUILD } from '../values/build.generated.ts';
import { BQNError, detailsOf, fail } from '../values/errors.ts';
import { modifier2 } from '../values/functions.ts';
import { isNamespace } from '../values/types.ts';
import { monadic, named } from './define.ts';

export const systemWhile = /* @__PURE__ */ named('•_while_', /* @__PURE__ */ modifier2(whileLoop));

export const systemCurrentError = /* @__PURE__ */ monadic('•CurrentError', (x) => {
  if (isNamespace(x)) fail('•CurrentError: a namespace as the argument is reserved');
  const error = caughtError() ?? fail('•CurrentError: no error is being handled by ⎊');
  const given = error instanceof BQNError ? detailsOf(error)[BUILD] : undefined;
  return given ?? fromString(error instanceof Error ? error.message : String(error));
});
