// Naming a WebAssembly module's routines, which a profile would otherwise show as `wasm-function[2]`.
import { leb, sequence, sized, type Code } from './builder.ts';

const enum Section {
  Custom = 0,
  /** Within the custom section "name". */
  FunctionNames = 1,
  Functions = 3,
}

const HEADER = 8;

function countRoutines(binary: Uint8Array): number {
  let at = HEADER;
  const unsigned = (): number => {
    const byte = binary[at++];
    return byte > 127 ? (byte & 127) + 128 * unsigned() : byte;
  };
  while (at < binary.length) {
    const [id, size] = [binary[at++], unsigned()];
    if (id === Section.Functions) return unsigned();
    at += size;
  }
  return 0;
}

/** The module, with every routine called a kernel of this. A simulated browser may have no encoder, and does without. */
export function withName(binary: Uint8Array<ArrayBuffer>, owner: string): Uint8Array<ArrayBuffer> {
  if (typeof TextEncoder === 'undefined') return binary;
  const text = (words: string): Code => sized([...new TextEncoder().encode(words)]);
  const name = text(`${owner} (kernel)`);
  const count = countRoutines(binary);
  const names = sequence(leb(count), ...Array.from({ length: count }, (_, i) => sequence(leb(i), name)));
  const section = sequence(Section.Custom, sized(sequence(text('name'), Section.FunctionNames, sized(names))));
  const named = new Uint8Array(binary.length + section.length);
  named.set(binary);
  named.set(section, binary.length);
  return named;
}
