declare module '@cornerstonejs/*/decodewasmjs' {
  export interface FrameDecoder {
    /** Room in the codec's memory, to be filled with the stream. */
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getFrameInfo(): {
      width: number;
      height: number;
      bitsPerSample: number;
      componentCount: number;
      isSigned?: boolean;
    };
    getDecodedBuffer(): Uint8Array;
    delete(): void;
  }

  /** Each of the two packages has one of these. */
  export interface Codec {
    J2KDecoder: new () => FrameDecoder & { getIsReversible(): boolean };
    JpegLSDecoder: new () => FrameDecoder & {
      getInterleaveMode(): number;
      getNearLossless(): number;
    };
  }

  export default function create(options: object): Promise<Codec>;
}
