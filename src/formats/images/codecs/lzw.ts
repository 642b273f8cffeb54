import { damaged } from '../../refusals.ts';

const MAX_WIDTH = 12;

/**
 * Unpacks exactly `length` bytes. GIF packs its codes lowest bit first; TIFF packs them highest
 * bit first, and widens them one code earlier.
 */
export function unpackLzw(
  packed: Uint8Array,
  length: number,
  dialect: 'gif' | 'tiff',
  literalBits = 8,
): Uint8Array {
  const isGif = dialect === 'gif';
  const clear = 1 << literalBits;
  const output = new Uint8Array(length);
  // Every entry of the dictionary is a stretch of the output so far.
  const starts = new Uint32Array(1 << MAX_WIDTH);
  const lengths = new Uint16Array(1 << MAX_WIDTH);
  let [entries, width, previousLength] = [clear + 2, literalBits + 1, 0];
  for (let from = 0, to = 0, buffer = 0, held = 0; to < length;) {
    for (; held < width; held += 8) {
      if (from >= packed.length) throw damaged('the data end early');
      buffer = isGif ? buffer | (packed[from++] << held) : (buffer << 8) | packed[from++];
    }
    held -= width;
    const code = (isGif ? buffer : buffer >> held) & ((1 << width) - 1);
    if (isGif) buffer >>= width;

    if (code === clear) {
      [entries, width, previousLength] = [clear + 2, literalBits + 1, 0];
      continue;
    }
    if (previousLength > 0 && entries < starts.length) {
      starts[entries] = to - previousLength;
      lengths[entries++] = previousLength + 1;
      if (entries + (isGif ? 0 : 1) >= 1 << width && width < MAX_WIDTH) width++;
    }
    if (code === clear + 1 || code >= entries) throw damaged('the compressed data are invalid');
    if (code < clear) {
      output[to++] = code;
      previousLength = 1;
    } else {
      previousLength = lengths[code];
      const end = Math.min(length, to + previousLength);
      for (let source = starts[code]; to < end;) output[to++] = output[source++];
    }
  }
  return output;
}
