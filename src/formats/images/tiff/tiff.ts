import type { NumericArray } from '../../../fpca/types.ts';
import { damaged, unsupported } from '../../refusals.ts';
import { CMYK_NOTE, fromCmyk, fromYCbCr, YCBCR_NOTE } from '../colour.ts';
import type { Picture, PictureFile } from '../picture.ts';
import { extent, splitSamples, stretchToByte, toAlpha } from '../planes.ts';
import { integerRange, isMachineType, narrowed } from '../samples.ts';
import { JPEG } from './block.ts';
import type { Directory } from './directory.ts';
import { type Layout, PHOTOMETRIC, photometricOf, readLayout, SAVE_AGAIN } from './layout.ts';
import { imageJField, listPages, type Page, storedLength } from './pages.ts';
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
const ALPHA_KINDS = [1, 2];

type Colours = Pick<Picture, 'planes' | 'palette' | 'range' | 'notes'>;

/** Each page is a frame. So is each channel of a grey page that has several. */
export function open(bytes: Uint8Array): PictureFile {
  const pages = listPages(bytes);
  const counts = pages.map(({ directory }) => framesIn(directory));
  const frameCount = counts.reduce((sum, count) => sum + count);
  const { width, height, samples } = readLayout(pages[0].directory);
  const read = (frame: number): Promise<Picture> => decode(bytes, pages, counts, frame);
  return { width, height, channelCount: counts[0] > 1 ? 1 : samples, frameCount, read };
}

async function decode(
  bytes: Uint8Array,
  pages: Page[],
  counts: number[],
  frame: number,
): Promise<Picture> {
  let [page, channel] = [0, frame];
  while (channel >= counts[page]) channel -= counts[page++];

  const { directory, index } = pages[page];
  const layout = readLayout(directory);
  const { width, height, photometric, type, samples } = layout;
  const colourCount = countColours(layout);
  const alphaSample = hasAlpha(directory) && samples > colourCount ? [colourCount] : [];
  const wanted = [...Array.from({ length: colourCount }, (_, i) => channel + i), ...alphaSample];
  const file = bytes.subarray(index * storedLength(directory));
  const { planes, ...quality } = await readPlanes(file, layout, wanted);
  const opacity = planes.at(colourCount);
  const { notes = [], ...colours } = interpret(planes.slice(0, colourCount), layout);
  if (counts[page] > 1) notes.push(`Each of a page’s ${samples} channels is a frame of its own.`);
  else if (samples > wanted.length) notes.push('Channels beyond the colours were left out.');
  return {
    width,
    height,
    ...colours,
    alpha:
      opacity &&
      toAlpha(opacity, type.kind === 'float' ? extent([opacity])[1] || 1 : topOf(layout)),
    window: colours.palette ? undefined : imageJWindow(pages[0].directory),
    inverted: photometric === PHOTOMETRIC.whiteIsZero,
    orientation: directory.number('orientation', 1),
    ...quality,
    format: `${type.bits}-bit ${type.kind === 'unsigned' ? '' : `${type.kind} `}TIFF`,
    profile: directory.has('colourProfile') ? directory.bytes('colourProfile') : undefined,
    notes,
  };
}

function hasAlpha(directory: Directory): boolean {
  const isRgb = photometricOf(directory) === PHOTOMETRIC.rgb;
  return directory.has('extraSamples')
    ? ALPHA_KINDS.includes(directory.number('extraSamples', 0))
    : isRgb;
}

function framesIn(directory: Directory): number {
  const isGrey = photometricOf(directory) <= PHOTOMETRIC.grey;
  return (isGrey && !hasAlpha(directory) && directory.number('samplesPerPixel', 1)) || 1;
}

function countColours({ directory, photometric, samples, type }: Layout): number {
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

function topOf({ type }: Layout): number {
  return integerRange(type.bits, type.kind === 'signed')[1];
}

function interpret(stored: NumericArray[], layout: Layout): Colours {
  const { directory, photometric, type } = layout;
  if (photometric === PHOTOMETRIC.palette)
    return { planes: stored, palette: readPalette(directory) };
  if (photometric === PHOTOMETRIC.cmyk) {
    return { ...atDepth(fromCmyk(stored, topOf(layout)), layout), notes: [CMYK_NOTE] };
  }
  if (photometric === PHOTOMETRIC.ycbcr && directory.number('compression', 1) !== JPEG) {
    return { ...atDepth(fromYCbCr(stored, topOf(layout)), layout), notes: [YCBCR_NOTE] };
  }
  return type.kind === 'float' ? { planes: stored } : atDepth(stored, layout);
}

function atDepth(planes: NumericArray[], { type }: Layout): Colours {
  const { bits, kind } = type;
  if (isMachineType(type)) return { planes: bits === 64 ? narrowed(planes) : planes };
  if (bits < 8 && kind === 'unsigned')
    return { planes: planes.map((own) => stretchToByte(own, bits)) };
  return { planes, range: integerRange(bits, kind === 'signed') };
}

/** Entries take 16 bits, of which the high 8 count. Some programs fill only the low 8. */
function readPalette(directory: Directory): NumericArray[] {
  const entries = directory.numbers('colourMap');
  if (entries.length === 0 || entries.length % 3) throw damaged('the palette is missing');
  const shift = entries.some((entry) => entry > 255) ? 8 : 0;
  return splitSamples(
    Uint8Array.from(entries, (entry) => entry >> shift),
    3,
    true,
  );
}

function imageJWindow(directory: Directory): [number, number] | undefined {
  const [low, high] = [imageJField(directory, 'min'), imageJField(directory, 'max')];
  return low !== undefined && high !== undefined ? [low, high] : undefined;
}
