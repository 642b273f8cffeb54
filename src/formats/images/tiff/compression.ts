import { decompress } from 'fzstd';
import { inflateZlib } from '../../inflate.ts';
import { unsupported } from '../../refusals.ts';
import { type FaxCoding, unpackFax } from '../codecs/fax.ts';
import { unpackLzw } from '../codecs/lzw.ts';
import { unpackBits } from '../codecs/pack-bits.ts';
import { type Encoding, SAVE_AGAIN } from './encoding.ts';

/** Gives at least the bytes of a block's first `rows` rows, or fewer if the block is cut short. */
type Unpacker = (packed: Uint8Array, rows: number, encoding: Encoding) => Uint8Array;

const NAMES: Partial<Record<number, string>> = {
  6: 'old-style JPEG',
  34887: 'LERC',
  34925: 'LZMA',
  50002: 'JPEG XL',
};

const deflate: Unpacker = (packed, _, encoding) =>
  inflateZlib(packed, encoding.block.height * rowBytesOf(encoding));

/** By the code of the compression. `predicts` says whether the predictor tag applies to it. */
const COMPRESSIONS: Partial<Record<number, { unpack: Unpacker; predicts?: true }>> = {
  1: { unpack: (packed) => packed },
  2: { unpack: fax(() => 'huffman') },
  3: {
    unpack: fax(({ directory }) =>
      directory.number('faxOptions', 0) & 1 ? 'group 3, 2D' : 'group 3',
    ),
  },
  4: { unpack: fax(() => 'group 4') },
  5: { unpack: lzw, predicts: true },
  8: { unpack: deflate, predicts: true },
  32773: { unpack: (packed, rows, encoding) => unpackBits(packed, rows * rowBytesOf(encoding)) },
  32946: { unpack: deflate, predicts: true },
  50000: { unpack: zstandard, predicts: true },
};

export function compressionByCode(code: number): { unpack: Unpacker; predicts?: true } {
  const compression = COMPRESSIONS[code];
  if (compression) return compression;
  throw unsupported(NAMES[code] ? `${NAMES[code]} compression` : `compression ${code}`, SAVE_AGAIN);
}

export function rowBytesOf({ block, blockSamples, type }: Encoding): number {
  return Math.ceil((block.width * blockSamples * type.bits) / 8);
}

function fax(codingOf: (encoding: Encoding) => FaxCoding): Unpacker {
  return (packed, rows, encoding) =>
    unpackFax(packed, { width: encoding.block.width, rows, coding: codingOf(encoding) });
}

/** Before TIFF 6, the codes were packed as in GIF, which shows in the first of them. */
function lzw(packed: Uint8Array, rows: number, encoding: Encoding): Uint8Array {
  const isOld = packed[0] === 0 && packed[1] % 2 === 1;
  return unpackLzw(packed, rows * rowBytesOf(encoding), isOld ? 'gif' : 'tiff');
}

/** Given room for its output, the codec takes no memory of its own. */
function zstandard(packed: Uint8Array, _: number, encoding: Encoding): Uint8Array {
  return decompress(packed, new Uint8Array(encoding.block.height * rowBytesOf(encoding)));
}
