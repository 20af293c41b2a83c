// A WebAssembly module as text in JavaScript, with a character for each byte.

/** A character's code is its byte plus this, modulo 256, which makes the commonest bytes printable ASCII. */
const BYTE_OFFSET = 43;

/** Only visible characters are used. */
export const toModuleText = (binary: Uint8Array): string =>
  Array.from(binary, (byte) => {
    const code = (byte + BYTE_OFFSET) % 256;
    return String.fromCharCode(/[\p{C}\p{Z}]/u.test(String.fromCharCode(code)) ? code + 256 : code);
  }).join('');

export function fromModuleText(text: string): Uint8Array<ArrayBuffer> {
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i) - BYTE_OFFSET;
  return binary;
}
