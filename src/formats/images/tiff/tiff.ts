import type { NumericArray } from '../../../fpca/types.ts';
import { sameSize } from '../../../region/geometry.ts';
import { damaged, unsupported } from '../../refusals.ts';
import { CMYK_NOTE, fromCmyk, fromYCbCr, YCBCR_NOTE } from '../colour.ts';
import { pixelsWithin } from '../invalid.ts';
import type { Invalid, Picture, PictureFile, Pixels } from '../picture.ts';
import { stretchToByte } from '../planes.ts';
import { integerRange, isMachineType, narrowed } from '../samples.ts';
import { alphaPlace, withAlpha } from './alpha.ts';
import { JPEG } from './block.ts';
import { type Directory, readColourMap } from './directory.ts';
import {
  type Encoding,
  PHOTOMETRIC,
  photometricOf,
  readEncoding,
  SAVE_AGAIN,
  topOf,
} from './encoding.ts';
import { asImageJ, imageJAxes, type ImageJFields, readImageJFields } from './imagej.ts';
import { findNoData, readNoData } from './no-data.ts';
import { listPages, type Page, storedLength } from './pages.ts';
import { readPlanes } from './planes.ts';

const COLOUR_SAMPLES: Partial<Record<number, number>> = {
  [PHOTOMETRIC.whiteIsZero]: 1,
  [PHOTOMETRIC.grey]: 1,
  [PHOTOMETRIC.palette]: 1,
  [PHOTOMETRIC.rgb]: 3,
  [PHOTOMETRIC.ycbcr]: 3,
  [PHOTOMETRIC.cmyk]: 4,
};
const OTHER_MODELS: Partial<Record<number, string>> = {
  8: 'Lab colour',
  9: 'Lab colour',
  10: 'Lab colour',
  32803: 'a camera’s raw format',
};

type Colours = Pick<Picture, 'planes' | 'palette' | 'range' | 'notes'>;
type Samples = Pick<Pixels, 'planes' | 'lossy' | 'suspect'>;

/** Each page is a frame. So is each band of a grey page that has several. */
export function open(bytes: Uint8Array): PictureFile {
  const pages = listPages(bytes);
  const counts = pages.map(({ directory }) => framesIn(directory));
  const frameCount = counts.reduce((sum, count) => sum + count);
  const first = readEncoding(pages[0].directory);
  const imageJ = readImageJFields(first.directory);
  /** All the bands of the last page, since its blocks hold them together. */
  let kept: { page: Page; samples: Samples } | undefined;

  async function read(frame: number, more = false): Promise<Picture> {
    let [place, band] = [0, frame];
    while (band >= counts[place]) band -= counts[place++];
    const page = pages[place];
    const encoding = readEncoding(page.directory);
    const noData =
      readNoData(page.directory, encoding.type) ?? readNoData(first.directory, encoding.type);
    const file = bytes.subarray(page.index * storedLength(page.directory));
    const { channels, alpha } = placesOf(encoding);
    const wanted = [...(counts[place] > 1 ? [channels[band]] : channels), ...alpha];

    let samples: Samples;
    if (more && counts[place] > 1 && encoding.blockSamples > 1) {
      const all = [...Array(encoding.samples).keys()];
      if (kept?.page !== page)
        kept = { page, samples: await readPlanes(file, encoding, all, noData) };
      const { planes } = kept.samples;
      samples = { ...kept.samples, planes: wanted.map((sample) => planes[sample]) };
    } else {
      samples = await readPlanes(file, encoding, wanted, noData);
    }
    const picture = toPicture(samples, encoding, { noData, imageJ });
    if (counts[place] > 1)
      picture.notes?.push(`Each of a page’s ${counts[place]} channels is a frame of its own.`);
    const masked = page.mask && (await readMask(bytes, page.mask, encoding));
    return masked ? { ...picture, invalid: masked } : picture;
  }

  const bands = { name: 'channel', length: counts[0] } as const;
  return {
    width: first.width,
    height: first.height,
    channelCount: first.photometric <= PHOTOMETRIC.grey ? 1 : Math.max(3, first.samples),
    frameCount,
    axes: counts[0] > 1 && pages.length === 1 ? [bands] : imageJ && imageJAxes(imageJ, frameCount),
    read,
  };
}

function framesIn(directory: Directory): number {
  if (photometricOf(directory) > PHOTOMETRIC.grey) return 1;
  return Math.max(1, directory.number('samplesPerPixel', 1) - Number(alphaPlace(directory) >= 0));
}

/** Which of a pixel's samples are its channels, and which, if any, is alpha. */
function placesOf(encoding: Encoding): { channels: number[]; alpha: number[] } {
  const { directory, samples, photometric } = encoding;
  const colours = countColours(encoding);
  const extra = alphaPlace(directory);
  const alpha = extra >= 0 && colours + extra < samples ? [colours + extra] : [];
  const all = [...Array(photometric <= PHOTOMETRIC.rgb ? samples : colours).keys()];
  return { channels: all.filter((place) => !alpha.includes(place)), alpha };
}

function toPicture(
  { planes: read, ...quality }: Samples,
  encoding: Encoding,
  { noData, imageJ }: { noData?: number; imageJ?: ImageJFields },
): Picture {
  const { directory, width, height, photometric, type, samples } = encoding;
  const { channels, alpha } = placesOf(encoding);
  const stored: ReturnType<typeof withAlpha> =
    alpha.length > 0
      ? withAlpha(read.slice(0, -1), read[read.length - 1], encoding)
      : { planes: read };
  const colours = interpret(stored.planes, encoding);
  const values = imageJ && asImageJ(colours, imageJ, encoding);
  const leftOut = samples > channels.length + alpha.length;
  return {
    width,
    height,
    ...stored,
    ...colours,
    ...values,
    // ImageJ's palettes are only ways of showing grey values.
    ...(values && !values.lut && { palette: undefined }),
    ...quality,
    ...(noData !== undefined && { invalid: findNoData(stored.planes, noData) }),
    inverted: photometric === PHOTOMETRIC.whiteIsZero,
    orientation: directory.number('orientation', 1),
    format: `${type.bits}-bit ${type.kind === 'unsigned' ? '' : `${type.kind} `}TIFF`,
    profile:
      directory.has('colourProfile') && photometric !== PHOTOMETRIC.cmyk
        ? directory.bytes('colourProfile')
        : undefined,
    notes: [
      ...(stored.notes ?? []),
      ...((values ?? colours).notes ?? []),
      ...(leftOut ? ['Channels beyond the colours were left out.'] : []),
    ],
  };
}

/** As in GDAL, a mask takes the place of a nodata value. */
async function readMask(
  file: Uint8Array,
  mask: Directory,
  page: Encoding,
): Promise<Invalid | undefined> {
  const encoding = readEncoding(mask);
  if (!sameSize(encoding, page)) return undefined;
  const { planes } = await readPlanes(file, encoding, [0]);
  return { pixels: pixelsWithin(planes, [0, 0]), reason: 'lying outside the file’s own mask' };
}

function countColours({ directory, photometric, samples, type }: Encoding): number {
  const count = COLOUR_SAMPLES[photometric];
  if (!count)
    throw unsupported(OTHER_MODELS[photometric] ?? `colour model ${photometric}`, SAVE_AGAIN);
  if (count > samples) throw damaged('it has too few channels for its colour model');
  if (photometric > PHOTOMETRIC.rgb && (type.kind !== 'unsigned' || type.bits > 16)) {
    throw unsupported(`${type.bits}-bit ${type.kind} CMYK, YCbCr or palette`, SAVE_AGAIN);
  }
  const isFullChroma = directory.numbers('chromaSubsampling').join() === '1,1';
  if (
    photometric === PHOTOMETRIC.ycbcr &&
    !isFullChroma &&
    directory.number('compression', 1) !== JPEG
  ) {
    throw unsupported('subsampled YCbCr', SAVE_AGAIN);
  }
  return count;
}

function interpret(stored: NumericArray[], encoding: Encoding): Colours {
  const { directory, photometric, type } = encoding;
  if (photometric === PHOTOMETRIC.palette)
    return { planes: stored, palette: readColourMap(directory) };
  if (photometric === PHOTOMETRIC.cmyk) {
    return { ...atDepth(fromCmyk(stored, topOf(encoding)), encoding), notes: [CMYK_NOTE] };
  }
  if (photometric === PHOTOMETRIC.ycbcr && directory.number('compression', 1) !== JPEG) {
    return { ...atDepth(fromYCbCr(stored, topOf(encoding)), encoding), notes: [YCBCR_NOTE] };
  }
  return type.kind === 'float' ? { planes: stored } : atDepth(stored, encoding);
}

function atDepth(planes: NumericArray[], { type }: Encoding): Colours {
  const { bits, kind } = type;
  if (isMachineType(type)) return { planes: bits === 64 ? narrowed(planes) : planes };
  if (bits < 8 && kind === 'unsigned')
    return { planes: planes.map((own) => stretchToByte(own, bits)) };
  return { planes, range: integerRange(bits, kind === 'signed') };
}
