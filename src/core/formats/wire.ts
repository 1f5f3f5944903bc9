/** JSON that also carries arrays of doubles bit for bit, and numbers that are not finite. */

const CHUNK = 0x2000;

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK));
  }
  return btoa(binary);
}

function fromBase64(text: string): Float64Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Float64Array(bytes.buffer);
}

export function toWire(message: unknown): string {
  return JSON.stringify(message, (_, value: unknown) => {
    if (value instanceof Float64Array) return { $doubles: toBase64(value) };
    return typeof value === 'number' && !Number.isFinite(value)
      ? { $number: String(value) }
      : value;
  });
}

export function fromWire(text: string): unknown {
  return JSON.parse(text, (_, value: { $doubles?: string; $number?: string } | null) => {
    if (value?.$doubles !== undefined) return fromBase64(value.$doubles);
    return value?.$number === undefined ? value : Number(value.$number);
  });
}
