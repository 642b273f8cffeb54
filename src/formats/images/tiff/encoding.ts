import type { Size } from '../../../region/geometry.ts';
import { checkImageSize, checkUnpackedSize } from '../../limits.ts';
import { damaged, unsupported } from '../../refusals.ts';
import { integerRange, isMachineType, type SampleType } from '../samples.ts';
import type { Directory } from './directory.ts';

export const SAVE_AGAIN = 'Save it again as a grey or RGB TIFF with LZW, ZIP or no compression.';

export const PHOTOMETRIC = { whiteIsZero: 0, grey: 1, rgb: 2, palette: 3, cmyk: 5, ycbcr: 6 };

const KINDS: Partial<Record<number, SampleType['kind']>> = {
  1: 'unsigned',
  2: 'signed',
  3: 'float',
  4: 'unsigned',
};

/** How a page's samples are cut into blocks: strips or tiles. */
export interface Encoding extends Size {
  directory: Directory;
  photometric: number;
  type: SampleType;
  samples: number;
  /** The samples of a pixel that one block holds: all of them, or one if the file is planar. */
  blockSamples: number;
  block: Size;
  tiled: boolean;
}

export function readEncoding(directory: Directory): Encoding {
  const [width, height] = [directory.number('width'), directory.number('height')];
  checkImageSize(width, height);
  if (directory.number('depth', 1) > 1) throw unsupported('volume tiles', SAVE_AGAIN);
  const samples = directory.number('samplesPerPixel', 1);
  const tiled = directory.has('tileWidth');
  const block = tiled
    ? { width: directory.number('tileWidth'), height: directory.number('tileHeight') }
    : { width, height: Math.min(height, directory.number('rowsPerStrip', 0) || height) };
  if (!samples || !block.width || !block.height) throw damaged('its strips or tiles are empty');

  const type = readType(directory);
  const paddedWidth = Math.ceil(width / block.width) * block.width;
  const paddedHeight = Math.ceil(height / block.height) * block.height;
  checkUnpackedSize(paddedWidth * paddedHeight * samples * Math.ceil(type.bits / 8));
  const blockSamples = directory.number('planarConfiguration', 1) === 2 ? 1 : samples;
  const photometric = photometricOf(directory);
  return { directory, photometric, width, height, type, samples, blockSamples, block, tiled };
}

export function photometricOf(directory: Directory): number {
  const isColour = directory.number('samplesPerPixel', 1) >= 3;
  return directory.number('photometric', isColour ? PHOTOMETRIC.rgb : PHOTOMETRIC.grey);
}

/** The highest whole number that a sample can hold. */
export function topOf({ type }: Encoding): number {
  return integerRange(type.bits, type.kind === 'signed')[1];
}

function readType(directory: Directory): SampleType {
  const bits = directory.number('bitsPerSample', 1);
  const format = directory.number('sampleFormat', 1);
  const kind = KINDS[format];
  if (!kind) throw unsupported('complex numbers', 'Save their magnitude instead.');
  const isMixed =
    directory.numbers('bitsPerSample').some((own) => own !== bits) ||
    directory.numbers('sampleFormat').some((own) => own !== format);
  if (isMixed) throw unsupported('channels of different depths', SAVE_AGAIN);
  const type = { kind, bits, littleEndian: directory.littleEndian };
  if (isMachineType(type) || (kind !== 'float' && bits > 0 && bits < 32)) return type;
  throw unsupported(`${bits}-bit ${kind} samples`, 'Save it again with 8, 16 or 32 bits.');
}
