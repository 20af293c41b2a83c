// The right argument of •FFI: a function's result, name and arguments.
import { items } from '../../arrays/elements.ts';
import { fail } from '../../values/errors.ts';
import type { Value } from '../../values/types.ts';
import { asList, asString, expected } from '../define.ts';
import { TypeParser } from './parse.ts';
import { pointerType, type CType } from './types.ts';

export type Side = '𝕨' | '𝕩';

export interface Parameter {
  /** What begins a message about it. */
  readonly who: string;
  readonly type: CType;
  readonly side: Side;
  /** `>`: it is the whole of its side, and no item of a list. */
  readonly whole: boolean;
  /** `⥊`: BQN gives only a number of items. */
  readonly counted: boolean;
  /** What it points to after the call is part of the result. */
  readonly returned: boolean;
}

export interface Signature {
  readonly who: string;
  readonly name: string;
  readonly result: CType | undefined;
  /** `"&"`: the result is the one returned parameter, and no list. */
  readonly single: boolean;
  readonly parameters: readonly Parameter[];
}

/** These are koffi's limit, and a part of its stack that leaves the function room to run. */
const MAX_PARAMETERS = 64;
const MAX_BY_VALUE = 1 << 18;

function readParameter(text: string, who: string): Parameter {
  const parser = new TypeParser(text, who);
  const early = parser.take('>');
  const side = parser.take('𝕨') ? '𝕨' : (parser.take('𝕩'), '𝕩');
  const whole = early || parser.take('>');
  const counted = parser.take('⥊');
  if (!counted && !parser.take('&')) return { who, type: parser.rest(), side, whole, counted, returned: false };
  const returned = !parser.take('·');
  const type = pointerType(parser.done && !counted ? undefined : parser.rest(true));
  return { who, type, side, whole, counted, returned };
}

export function readSignature(x: Value): Signature {
  const wanted = 'a list of strings: a result type, a name and any argument types';
  const [resultText, name, ...texts] = items(asList(x, '•FFI', wanted)).map((text) => asString(text, '•FFI'));
  if (name === undefined) expected('•FFI', wanted, x);
  if (name.includes('\0')) fail("•FFI: a function's name cannot hold the character @");
  const who = `•FFI: ${name}`;
  const single = resultText === '&';
  const result = single || !resultText ? undefined : new TypeParser(resultText, `${who}: the result`).rest();
  if (result?.kind === 'array') fail(`${who}: C cannot return the array ${result.text}, unless it is in a struct`);
  const parameters = texts.map((text, i) => readParameter(text, `${who}: argument ${i + 1}`));
  for (const { side } of parameters.filter(({ whole }) => whole)) {
    const count = parameters.filter((other) => other.side === side).length;
    if (count > 1) fail(`${who}: > needs its argument to be the only one from ${side}, but there are ${count}`);
  }
  const returned = parameters.filter((parameter) => parameter.returned).length;
  if (single && returned !== 1) fail(`${who}: the result "&" needs one returned pointer, but there are ${returned}`);
  if (parameters.length > MAX_PARAMETERS) fail(`${who}: a function can have at most ${MAX_PARAMETERS} arguments`);
  const structs = [result, ...parameters.map(({ type }) => type)].map((type) =>
    type?.kind === 'struct' ? type.size : 0,
  );
  if (structs.reduce((a, b) => a + b) > MAX_BY_VALUE)
    fail(`${who}: structs of over ${MAX_BY_VALUE} bytes in all must be passed by pointer`);
  return { who, name, result, single, parameters };
}
