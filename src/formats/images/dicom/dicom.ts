import type { DataSet } from 'dicom-parser';
import type { NumericArray } from '../../../fpca/types.ts';
import { sameSize } from '../../../region/geometry.ts';
import { spanOf } from '../../bytes.ts';
import { damaged } from '../../refusals.ts';
import { fromYCbCr, YCBCR_NOTE } from '../colour.ts';
import type { Picture, PictureFile } from '../picture.ts';
import { stretchToByte } from '../planes.ts';
import { integerRange, wholeNumberArray } from '../samples.ts';
import { type DicomFile, parseDicomFile, TAG } from './data-set.ts';
import { readPixelAspect, readPolarity } from './display.ts';
import { type Cells, compressionOf, frameStream } from './encapsulated.ts';
import { type Encoding, readEncoding } from './encoding.ts';
import { interpretGrey } from './grey.ts';
import { readNativeFrame } from './native.ts';
import { indicesIn, readTable } from './tables.ts';

type Values = Pick<Picture, 'planes' | 'range' | 'palette' | 'window' | 'notes'>;

export function open(bytes: Uint8Array): PictureFile {
  const file = parseDicomFile(bytes);
  const encoding = readEncoding(file);
  const { width, height, frameCount, samples, photometric } = encoding;
  const channelCount = photometric === 'PALETTE COLOR' ? 3 : samples;
  const read = (frame: number): Promise<Picture> => readFrame(file, encoding, frame);
  return { width, height, channelCount, frameCount, read };
}

async function readFrame(file: DicomFile, encoding: Encoding, frame: number): Promise<Picture> {
  const { dataSet } = file;
  const { width, height, element, photometric, bitsStored, type } = encoding;
  const compression = element.hadUndefinedLength ? compressionOf(file.syntax) : undefined;
  const cells: Cells = compression
    ? await compression.decode(frameStream(dataSet.byteArray, encoding, frame), encoding)
    : { width, height, planes: readNativeFrame(dataSet.byteArray, encoding, frame) };
  if (!sameSize(cells, encoding) || cells.planes.length !== encoding.samples) {
    throw damaged('its pixels do not match the size in its header');
  }

  const stored = storedValues(cells, encoding);
  let values = stored;
  if (photometric === 'PALETTE COLOR') {
    values = withPalette(stored.planes[0], dataSet, encoding);
  } else if (bitsStored < 8 && type.kind === 'unsigned') {
    values = { planes: stored.planes.map((plane) => stretchToByte(plane, bitsStored)) };
  } else if (photometric.startsWith('MONOCHROME')) {
    values = interpretGrey(stored, { dataSet, encoding, frame });
  } else if (photometric.startsWith('YBR_FULL') && !cells.isRgb) {
    values = {
      ...stored,
      planes: fromYCbCr(stored.planes, 2 ** bitsStored - 1),
      notes: [YCBCR_NOTE],
    };
  }
  const { inverted, notes } = readPolarity(dataSet, encoding);
  const profile = dataSet.elements[TAG.colourProfile];
  return {
    width,
    height,
    ...values,
    inverted,
    pixelAspect: readPixelAspect(dataSet, frame),
    profile: profile && spanOf(dataSet.byteArray, profile.dataOffset, profile.length),
    notes: [...(values.notes ?? []), ...notes],
    lossy: cells.lossy,
    suspect: cells.suspect,
    format: `${bitsStored}-bit DICOM${compression ? ` (${compression.name})` : ''}`,
  };
}

/** Takes each sample out of its cell, whose other bits may hold anything. */
function storedValues({ planes, bits: codedBits }: Cells, encoding: Encoding): Values {
  const { type, bitsStored } = encoding;
  if (type.kind === 'float' || bitsStored >= 32) return { planes };
  const [bits, shift] = codedBits ? [codedBits, 0] : [bitsStored, encoding.shift];
  const signed = type.kind === 'signed' || planes[0] instanceof Int16Array;
  const range = integerRange(bits, signed);
  const [up, down] = [32 - bits - shift, 32 - bits];
  const extract = (cells: NumericArray): NumericArray => {
    const values = wholeNumberArray(range, cells.length);
    for (let i = 0; i < values.length; i++) {
      values[i] = signed ? (cells[i] << up) >> down : (cells[i] << up) >>> down;
    }
    return values;
  };
  return { planes: planes.map(extract), range };
}

function withPalette(stored: NumericArray, dataSet: DataSet, encoding: Encoding): Values {
  const tables = TAG.paletteData.map((data, c) =>
    readTable(dataSet, { descriptor: TAG.paletteDescriptors[c], data }, encoding.type),
  );
  const range = integerRange(tables[0].bits, false);
  const palette = tables.map(({ entries }) => entries);
  return { planes: [indicesIn(tables[0], stored)], palette, range, window: range };
}
