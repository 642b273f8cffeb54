import create, { type AVIFModule } from '@jsquash/avif/codec/dec/avif_dec.js';
import type { Box, Size } from '../../region/geometry.ts';
import { viewOf } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged, unsupported } from '../refusals.ts';
import { startCodec } from '../wasm.ts';
import { checkedBox } from './animation.ts';
import { boxesIn } from './boxes.ts';
import { profileAmong, readProperties, withPixelInformation } from './item-properties.ts';
import { fileOf, type PictureFile, type Pixels } from './picture.ts';
import { crop, splitRgba } from './planes.ts';

/** EXIF's code for each number of quarter turns to the left: alone, then flipped, then mirrored. */
const ORIENTATIONS = [
  [1, 4, 2],
  [8, 5, 7],
  [3, 2, 4],
  [6, 7, 5],
];
/** In pixels, at AV1's highest defined level. The codec may fail beyond it. */
const LARGEST_AV1_PICTURE = 35_651_584;
const SEQUENCE_NOTE = 'The file is an animation, of which only the first frame can be read.';

/** The codec reports no depth, and applies no crop or turn: those are read here. */
export async function open(bytes: Uint8Array): Promise<PictureFile> {
  const { all, own } = readProperties(bytes);
  const property = (type: string, among = own): Uint8Array | undefined =>
    among.find((box) => box.type === type)?.data;
  for (const { type, data } of all) {
    if (type === 'ispe') checkImageSize(viewOf(data).getUint32(4), viewOf(data).getUint32(8));
  }
  // A grid of tiles has no configuration of its own.
  const flags = (property('av1C') ?? property('av1C', all))?.[2] ?? 0;
  const bits = flags & 0x40 ? (flags & 0x20 ? 12 : 10) : 8;

  const codec = await startCodec<AVIFModule>('avif', create);
  // The codec insists on a property that early encoders left out.
  const decoded =
    codec.decode(bytes as Uint8Array<ArrayBuffer>, bits) ??
    codec.decode(withPixelInformation(bytes, bits), bits);
  if (!decoded) throw failureOf(property('av1C') && property('ispe'));
  const { width, height, data } = decoded;
  const whole: Pixels = { width, height, ...splitRgba(data, 2 ** bits - 1) };

  const [aperture, turns, mirror] = ['clap', 'irot', 'imir'].map((type) => property(type));
  const isSequence = [...boxesIn(bytes)].some(({ type }) => type === 'moov');
  return fileOf({
    ...(aperture ? crop(whole, apertureBox(aperture, whole)) : whole),
    range: [0, 2 ** bits - 1],
    orientation: ORIENTATIONS[(turns?.[0] ?? 0) & 3][mirror ? 1 + (mirror[0] & 1) : 0],
    lossy: true,
    format: `${bits}-bit AVIF`,
    fullScale: bits > 8,
    profile: profileAmong(own) ?? profileAmong(all),
    notes: isSequence ? [SEQUENCE_NOTE] : [],
  });
}

/** `extents` is the size of a picture that is coded in one piece, and not as a grid. */
function failureOf(extents: Uint8Array | undefined): Error {
  const pixels = extents ? viewOf(extents).getUint32(4) * viewOf(extents).getUint32(8) : 0;
  return pixels > LARGEST_AV1_PICTURE
    ? unsupported('one coded picture of over 35 megapixels', 'Convert it to PNG or TIFF.')
    : damaged('the picture cannot be decoded');
}

/** Four fractions: the size, and how far the centre lies from that of the coded picture. */
function apertureBox(aperture: Uint8Array, size: Size): Box {
  const view = viewOf(aperture);
  const [width, height, right, down] = [0, 8, 16, 24].map(
    (offset) => view.getInt32(offset) / view.getUint32(offset + 4),
  );
  checkImageSize(width, height);
  const x = Math.floor(right + (size.width - width) / 2);
  const y = Math.floor(down + (size.height - height) / 2);
  return checkedBox({ x, y, width, height }, size);
}
