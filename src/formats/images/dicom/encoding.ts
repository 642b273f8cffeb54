import type { Element } from 'dicom-parser';
import { InputError } from '../../../fpca/errors.ts';
import type { Size } from '../../../region/geometry.ts';
import { checkImageSize } from '../../limits.ts';
import { damaged, unsupported } from '../../refusals.ts';
import { isMachineType, type SampleType } from '../samples.ts';
import { type DicomFile, TAG } from './data-set.ts';

export const CONVERT = 'Convert it to uncompressed grey or RGB DICOM, with gdcmconv or dcmtk.';

const SAMPLES_BY_PHOTOMETRIC = {
  MONOCHROME1: 1,
  MONOCHROME2: 1,
  'PALETTE COLOR': 1,
  RGB: 3,
  YBR_FULL: 3,
  YBR_FULL_422: 3,
  YBR_ICT: 3,
  YBR_RCT: 3,
};

type Photometric = keyof typeof SAMPLES_BY_PHOTOMETRIC;

/** What a file says about its pixel data. */
export interface Encoding extends Size {
  element: Element;
  photometric: Photometric;
  samples: number;
  planar: boolean;
  frameCount: number;
  /** The cell that holds one sample. */
  type: SampleType;
  /** How many of a cell's bits are the sample, and how many lie below those. */
  bitsStored: number;
  shift: number;
}

export function readEncoding({ dataSet, littleEndian }: DicomFile): Encoding {
  const { elements } = dataSet;
  const element = elements[TAG.pixels] ?? elements[TAG.floatPixels] ?? elements[TAG.doublePixels];
  if (!element && elements[TAG.rows]) throw damaged('the pixel data are missing');
  if (!element) {
    throw new InputError(
      'It holds no image: it is a report, a plan or an index, or it is cut short. ' +
        'Open one of the study’s image files.',
    );
  }
  const [width, height] = [dataSet.uint16(TAG.columns) ?? 0, dataSet.uint16(TAG.rows) ?? 0];
  checkImageSize(width, height);

  const samples = dataSet.uint16(TAG.samplesPerPixel) ?? 1;
  const photometric = dataSet.string(TAG.photometric) ?? (samples === 1 ? 'MONOCHROME2' : 'RGB');
  if (SAMPLES_BY_PHOTOMETRIC[photometric as Photometric] !== samples) {
    const named = /^(YBR_PARTIAL_42[02]|A?RGBA?|CMYK|HSV)$/.test(photometric)
      ? photometric
      : 'colour';
    throw unsupported(`${named} in ${samples} channels`, CONVERT);
  }

  const bits = dataSet.uint16(TAG.bitsAllocated) ?? 0;
  const integer = dataSet.uint16(TAG.pixelRepresentation) === 1 ? 'signed' : 'unsigned';
  const type = {
    kind: element.tag === TAG.pixels ? integer : 'float',
    bits,
    littleEndian,
  } as const;
  if (bits !== 1 && !isMachineType(type)) throw unsupported(`${bits}-bit pixel cells`, CONVERT);
  const bitsStored = Math.min(bits, dataSet.uint16(TAG.bitsStored) || bits);
  const highBit = dataSet.uint16(TAG.highBit) ?? 0;
  return {
    width,
    height,
    element,
    photometric: photometric as Photometric,
    samples,
    planar: dataSet.uint16(TAG.planarConfiguration) === 1,
    frameCount: Math.max(1, dataSet.intString(TAG.frameCount) || 1),
    type,
    bitsStored,
    shift: highBit < bits ? Math.max(0, highBit + 1 - bitsStored) : 0,
  };
}
