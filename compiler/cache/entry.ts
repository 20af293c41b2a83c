// The bytes of an entry: a checksum, then parts, each after its length. The first part is the whole key, so two keys
// with one hash are never confused. The checksum is against damage, which V8 does not look for in its own bytecode.

const SUM_BYTES = 8;
const LENGTH_BYTES = 4;

/** 64 bits in hexadecimal. It is no defence against forgery, but loading `node:crypto` takes longer than all of this. */
export function digest(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let high = bytes.length;
  let low = 0x2545f491;
  const whole = bytes.length & ~3;
  // A step can be undone, so a change to any one word always changes the result. The last steps take a byte, or nothing.
  for (let i = 0; i < whole + 6; i += i < whole ? 4 : 1) {
    const mixed = Math.imul(low ^ (i < whole ? view.getInt32(i, true) : (bytes[i] ?? 0)), 0x9e3779b1);
    low = high ^ (mixed >>> 15);
    high = mixed;
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

export function encodeEntry(parts: readonly Uint8Array[]): Buffer {
  const bytes = Buffer.alloc(parts.reduce((size, part) => size + LENGTH_BYTES + part.length, SUM_BYTES));
  let at = SUM_BYTES;
  for (const part of parts) {
    at = bytes.writeUInt32LE(part.length, at);
    bytes.set(part, at);
    at += part.length;
  }
  bytes.write(digest(bytes.subarray(SUM_BYTES)), 'hex');
  return bytes;
}

/** Undefined if the entry is damaged. */
export function decodeEntry(bytes: Buffer): Buffer[] | undefined {
  if (bytes.toString('hex', 0, SUM_BYTES) !== digest(bytes.subarray(SUM_BYTES))) return undefined;
  const parts: Buffer[] = [];
  for (let at = SUM_BYTES; at < bytes.length;) {
    const start = at + LENGTH_BYTES;
    at = start + bytes.readUInt32LE(at);
    parts.push(bytes.subarray(start, at));
  }
  return parts;
}
