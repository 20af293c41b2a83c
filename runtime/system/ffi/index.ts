// •FFI. koffi only makes the call: the types, the checks and the copying are those of BQN's specification.
import { fail } from '../../values/errors.ts';
import type { Script } from '../../values/script.ts';
import { isArray, type Fn, type Value } from '../../values/types.ts';
import { asString, dyadic, expected } from '../define.ts';
import { locate } from '../file/paths.ts';
import { needModule } from '../host.ts';
import { foreignFunction } from './call.ts';
import { loadKoffi, openLibrary } from './koffi.ts';
import { readSignature } from './signature.ts';

/** The path to load, and its description. A bare name that is not beside the script is left to the system to find. */
function findLibrary(script: Script, w: Value): [path: string | null, shown: string] {
  if (w === '\0') return [null, 'the process'];
  if (!isArray(w) || !w.size) expected('•FFI', "a library's path or @ on the left", w);
  const given = asString(w, '•FFI');
  if (given.includes('\0')) fail("•FFI: a library's path cannot hold the character @");
  const path = locate(script, w, '•FFI');
  const bare = needModule('path', '•FFI').basename(given) === given;
  if (!bare || needModule('fs', '•FFI').existsSync(path)) return [path, `"${path}"`];
  return [given, `"${given}" (there is no "${path}", so the system's folders were searched)`];
}

export const systemFFI = (script: Script): Fn =>
  dyadic('•FFI', (w, x) => {
    loadKoffi(script);
    const signature = readSignature(x);
    const [path, shown] = findLibrary(script, w);
    return foreignFunction(openLibrary(path, shown), shown, signature);
  });
