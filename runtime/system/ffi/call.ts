// A call of a C function: its arguments are checked and copied, and its results are gathered.
import type { LibraryHandle, TypeObject } from 'koffi';
import { item, list } from '../../arrays/elements.ts';
import { checkSize, MAX_BOXED, reshaped } from '../../arrays/make.ts';
import { fail } from '../../values/errors.ts';
import { isArray, type Fn, type Value } from '../../values/types.ts';
import { asNatural, expected, named, needsLeft } from '../define.ts';
import { flushOutput } from '../output.ts';
import { lend, type Copy } from './addresses.ts';
import { decode, decodeRow, decodeScalar, type Decoding } from './decode.ts';
import { encode, encodeArrayArgument, encodePointer, encodeRow } from './encode.ts';
import { checkNumber, newBytes, type Bytes } from './formats.ts';
import { koffi } from './koffi.ts';
import { pointerObject } from './pointers.ts';
import type { Parameter, Side, Signature } from './signature.ts';
import { flatFormat, nativeType, pointerType, type CType } from './types.ts';

/** The state of one call. */
interface Call {
  readonly copies: Copy[];
  /** For each returned parameter, what gives its value afterwards. */
  readonly outputs: (() => Value)[];
}

/** C has only the addresses of a call's copies, which would not stop the engine from collecting them. */
const running: { call?: Call } = {};

/** Room for `x` items. */
function allocate(type: CType, x: Value, { who, returned }: Parameter): Bytes {
  const size = asNatural(x, who) * type.size;
  const format = flatFormat(type);
  if (returned && format && (8 * size) % format.bits)
    expected(who, `a count that fills whole elements for ${type.text}`, x);
  if (!returned) checkSize(size);
  else if (format) checkSize((8 * size) / format.bits);
  else checkSize(size / type.size, MAX_BOXED);
  return newBytes(size);
}

function passPointer(target: CType | undefined, x: Value, parameter: Parameter, { copies, outputs }: Call): bigint {
  const { who, counted, returned } = parameter;
  if (!target || !(counted || (returned && isArray(x)))) {
    if (returned) outputs.push(() => x);
    return encodePointer(target, x, { who, copies });
  }
  const given = !counted && isArray(x) ? x : undefined;
  const bytes = given ? encodeRow(target, given, { who, copies }) : allocate(target, x, parameter);
  if (returned)
    outputs.push(() => {
      const changed = decodeRow(target, bytes, { who, copies, objectOf: pointerObject });
      return given ? reshaped(changed, given.shape) : changed;
    });
  return lend(bytes, copies);
}

/** An argument as koffi takes it. */
function pass(x: Value, parameter: Parameter, call: Call): unknown {
  const { type, who } = parameter;
  switch (type.kind) {
    case 'number':
      return checkNumber(type.format, x, who);
    case 'pointer':
      return passPointer(type.target, x, parameter, call);
    case 'array':
      return encodeArrayArgument(type, x, who, call.copies);
    case 'converted':
    case 'struct':
      return koffi().decode(encode(type, x, { who, copies: call.copies }), nativeType(type));
  }
}

function receive(type: CType, raw: unknown, decoding: Decoding): Value {
  if (type.kind === 'number' || type.kind === 'pointer') return decodeScalar(type, raw as number | bigint, decoding);
  const bytes = newBytes(type.size);
  koffi().encode(bytes, nativeType(type), raw);
  return decode(type, bytes, 0, decoding);
}

/** What checks that `𝕨` or `𝕩` has as many values as the function takes from it. */
function checkerOf(side: Side, { who, parameters }: Signature): (x: Value | undefined) => void {
  const own = parameters.filter((parameter) => parameter.side === side);
  const whole = own.some((parameter) => parameter.whole);
  return (x) => {
    if (x === undefined) {
      if (own.length) needsLeft(who);
    } else if (!whole && !(isArray(x) && x.shape.length === 1 && x.size === own.length)) {
      expected(who, `a list of length ${own.length} as ${side}`, x);
    }
  };
}

function findFunction(library: LibraryHandle, place: string, signature: Signature): (...args: unknown[]) => unknown {
  const { who, name, result, parameters } = signature;
  const passed = ({ type }: Parameter): TypeObject => nativeType(type.kind === 'array' ? pointerType(type.item) : type);
  const [resultType, types] = [result ? nativeType(result) : 'void', parameters.map(passed)];
  try {
    return library.func(name, resultType, types);
  } catch (error) {
    const { message } = error as Error;
    return fail(
      message.startsWith('Cannot find') ? `•FFI: there is no function "${name}" in ${place}` : `${who}: ${message}`,
    );
  }
}

/** The function of this signature in a library, which messages call `place`. */
export function foreignFunction(library: LibraryHandle, place: string, signature: Signature): Fn {
  const { result, single, parameters } = signature;
  const native = findFunction(library, place, signature);
  const [checkLeft, checkRight] = [checkerOf('𝕨', signature), checkerOf('𝕩', signature)];
  const who = `${signature.who}: the result`;
  return named('(foreign function)', (x, w) => {
    checkLeft(w);
    checkRight(x);
    const call: Call = (running.call = { copies: [], outputs: [] });
    let [left, right] = [0, 0];
    const args = parameters.map((parameter) => {
      const fromLeft = parameter.side === '𝕨';
      const given = fromLeft ? (w as Value) : x;
      return pass(
        parameter.whole || !isArray(given) ? given : item(given, fromLeft ? left++ : right++),
        parameter,
        call,
      );
    });
    // The function may print too.
    flushOutput();
    const raw = native(...args);
    running.call = undefined;
    const value = result && receive(result, raw, { who, copies: call.copies, objectOf: pointerObject });
    if (!call.outputs.length) return value ?? '\0';
    const outputs = call.outputs.map((output) => output());
    return single ? outputs[0] : list(value === undefined ? outputs : [value, ...outputs]);
  });
}
