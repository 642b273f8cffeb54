import { damaged } from '../../refusals.ts';

/** Reads up to 16 bits at a time, highest first. */
export class BitReader {
  private readonly bytes: Uint8Array;
  private position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get remaining(): number {
    return 8 * this.bytes.length - this.position;
  }

  /** Bits beyond the end are zeros. */
  peek(count: number): number {
    const { bytes, position } = this;
    const at = Math.floor(position / 8);
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return (window >> (24 - (position & 7) - count)) & ((1 << count) - 1);
  }

  skip(count: number): void {
    if (count > this.remaining) throw damaged('the data end early');
    this.position += count;
  }

  read(count: number): number {
    const value = this.peek(count);
    this.skip(count);
    return value;
  }

  skipToByte(): void {
    this.skip(this.remaining % 8);
  }
}
