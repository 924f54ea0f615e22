// Messages as one line of JSON each, for a transport that carries only text. Typed arrays travel as their bytes.

const DOUBLES = 'Float64Array in base64';
const INDEXES = 'Uint32Array in base64';
const BYTES = 'Uint8Array in base64';
/** Few enough to pass as the arguments of one call. */
const BYTES_IN_CALL = 8192;

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += BYTES_IN_CALL) {
    text += String.fromCharCode(...bytes.subarray(at, at + BYTES_IN_CALL));
  }
  return btoa(text);
}

function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function encodeMessage(message: object): string {
  return JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    // A Buffer has turned itself into a list of numbers by the time that it is `value`.
    const original = this[key];
    if (original instanceof Float64Array) return { [DOUBLES]: toBase64(original) };
    if (original instanceof Uint32Array) return { [INDEXES]: toBase64(original) };
    return original instanceof Uint8Array ? { [BYTES]: toBase64(original) } : value;
  });
}

/** Throws if the text is not an encoded message. */
export function decodeMessage(text: string): unknown {
  return JSON.parse(text, (_key, value: unknown) => {
    if (typeof value !== 'object' || value === null) return value;
    if (DOUBLES in value) return new Float64Array(fromBase64(String(value[DOUBLES])).buffer);
    if (INDEXES in value) return new Uint32Array(fromBase64(String(value[INDEXES])).buffer);
    return BYTES in value ? fromBase64(String(value[BYTES])) : value;
  });
}
