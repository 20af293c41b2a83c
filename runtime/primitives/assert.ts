// Assert, and the message that its error shows.
import { squeeze } from '../arrays/elements.ts';
import { decode, fromString } from '../arrays/text.ts';
import { format } from '../display/format.ts';
import { kept } from '../memory/lifetimes.ts';
import { fail } from '../values/errors.ts';
import { asserted } from '../values/messages.ts';
import { isArray, isText, type Value } from '../values/types.ts';

const PLAIN = /* @__PURE__ */ asserted();
const plainMessage = /* @__PURE__ */ fromString(PLAIN);

function raise(message: Value): never {
  const text = isArray(message) && message.shape.length === 1 ? squeeze(message) : undefined;
  return fail(text && isText(text) ? decode(text) : format(message), kept(message));
}

/** `!x` */
export const assert = (x: Value): Value => (x === 1 ? x : typeof x === 'number' ? fail(PLAIN, plainMessage) : raise(x));

/** `w!x` */
export const assertWithMessage = (w: Value, x: Value): Value => (x === 1 ? x : raise(w));
