// The only globals beyond ECMAScript that the core may use. Node and every browser have them.

declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean });
  decode(bytes: Uint8Array): string;
}

declare class TextEncoder {
  encode(text: string): Uint8Array;
}

declare function btoa(bytes: string): string;
