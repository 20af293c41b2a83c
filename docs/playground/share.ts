// Share links. A link must open in every later release, so a new format takes a new version, and the old reader stays.
// Version 1 is "#v1." and the base64url of zlib-compressed JSON. zlib's checksum shows when a link has been damaged.
import { toProgram, type Program } from './program.ts';

/** Far above what a browser's address holds of real code. A short link could otherwise expand to gigabytes. */
const MAX_BYTES = 2 ** 23;

/** Why a link cannot be made or opened, in words for its user. */
export class LinkError extends Error {}

const TOO_LARGE = 'The program is too large for a link, which holds up to 8 MiB.';
const DAMAGED = 'This link is damaged, perhaps cut short when it was copied. Ask for the whole of it.';

async function transform(input: Blob, stream: GenericTransformStream): Promise<Blob> {
  const reader = input.stream().pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
    if ((size += next.value.length) > MAX_BYTES) throw new LinkError(TOO_LARGE);
  }
  return new Blob(chunks);
}

/** The part of a link from its "#". */
export async function toFragment({ code, optimize, simd, timed }: Program): Promise<string> {
  const json = new Blob([JSON.stringify({ code, optimize, simd, timed })]);
  if (json.size > MAX_BYTES) throw new LinkError(TOO_LARGE);
  const bytes = new Uint8Array(await (await transform(json, new CompressionStream('deflate'))).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#v1.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

async function readVersion1(data: string): Promise<Program | undefined> {
  const bytes = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
  const json = await transform(new Blob([bytes]), new DecompressionStream('deflate'));
  return toProgram(JSON.parse(await json.text()));
}

export async function fromFragment(fragment: string): Promise<Program> {
  const [, version, data] = /^#v(\d{1,9})\.(.*)$/.exec(fragment) ?? [];
  if (version && version !== '1') {
    throw new LinkError(
      `This link has version ${version}, but this playground reads version 1. Open it in a newer one.`,
    );
  }
  try {
    const program = version && (await readVersion1(data));
    if (program) return program;
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw new LinkError(DAMAGED);
}
