// Assert, and the message that its error shows.
import { squeeze } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import { decode, fromString } from '../core/text.ts';
import { isArray, isText, type Value } from '../core/values.ts';
import { format } from '../display/index.ts';

const PLAIN = 'Assertion error';
const plainMessage = /* @__PURE__ */ fromString(PLAIN);

function raise(message: Value): never {
  const text = isArray(message) && message.shape.length === 1 ? squeeze(message) : undefined;
  return fail(text && isText(text) ? decode(text.data) : format(message), message);
}

/** `!x` */
export const assert = (x: Value): Value => (x === 1 ? x : typeof x === 'number' ? fail(PLAIN, plainMessage) : raise(x));

/** `w!x` */
export const assertWithMessage = (w: Value, x: Value): Value => (x === 1 ? x : raise(w));
