// What Node, a web worker and a page all provide. Portable code is compiled with these and no other host's types.

declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

declare class TextEncoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
}

declare const performance: { now(): number };

/** What names a timer is a number in a browser and an object in Node. */
declare function setTimeout(callback: (value?: never) => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

declare function atob(base64: string): string;
declare function btoa(latin1: string): string;
