import parser, { type DataSet } from 'dicom-parser';
import { concatenate, hasText, spanOf, textAt, textBytes, viewOf } from '../../bytes.ts';
import { inflatePieces } from '../../inflate.ts';
import { checkUnpackedSize } from '../../limits.ts';
import { damaged } from '../../refusals.ts';

/** All that is ever read from a file. None of it identifies a patient. */
export const TAG = {
  transferSyntax: 'x00020010',
  imagerSpacing: 'x00181164',
  series: 'x0020000e',
  instanceNumber: 'x00200013',
  position: 'x00200032',
  orientation: 'x00200037',
  samplesPerPixel: 'x00280002',
  photometric: 'x00280004',
  planarConfiguration: 'x00280006',
  frameCount: 'x00280008',
  rows: 'x00280010',
  columns: 'x00280011',
  spacing: 'x00280030',
  aspectRatio: 'x00280034',
  bitsAllocated: 'x00280100',
  bitsStored: 'x00280101',
  highBit: 'x00280102',
  pixelRepresentation: 'x00280103',
  /** Each is a value, then the other end of a range. */
  padding: ['x00280120', 'x00280121'],
  floatPadding: ['x00280122', 'x00280124'],
  doublePadding: ['x00280123', 'x00280125'],
  windowCentre: 'x00281050',
  windowWidth: 'x00281051',
  intercept: 'x00281052',
  slope: 'x00281053',
  windowFunction: 'x00281056',
  paletteDescriptors: ['x00281101', 'x00281102', 'x00281103'],
  paletteData: ['x00281201', 'x00281202', 'x00281203'],
  colourProfile: 'x00282000',
  modalityTable: 'x00283000',
  tableDescriptor: 'x00283002',
  tableData: 'x00283006',
  displayTable: 'x00283010',
  frameMeasures: 'x00289110',
  frameWindow: 'x00289132',
  frameRescale: 'x00289145',
  presentationShape: 'x20500020',
  sharedGroups: 'x52009229',
  frameGroups: 'x52009230',
  floatPixels: 'x7fe00008',
  doublePixels: 'x7fe00009',
  pixels: 'x7fe00010',
} as const;

const SYNTAX = {
  implicit: '1.2.840.10008.1.2',
  explicit: '1.2.840.10008.1.2.1',
  bigEndian: '1.2.840.10008.1.2.2',
  deflated: '1.2.840.10008.1.2.1.99',
};

const UNDEFINED_LENGTH = 0xffffffff;

export interface DicomFile {
  dataSet: DataSet;
  syntax: string;
  littleEndian: boolean;
}

/** Parses up to the start of the pixel data, so that what follows them does not matter. */
export function parseDicomFile(bytes: Uint8Array): DicomFile {
  try {
    const { syntax, body: stored } = splitMeta(bytes);
    const body = syntax === SYNTAX.deflated ? inflateBody(stored) : stored;
    // The first element shows its own coding, which a file may state wrongly or not at all.
    const isExplicit = /^[A-Z]{2}$/.test(textAt(body, 4, 2));
    const littleEndian = !isExplicit || (syntax ? syntax !== SYNTAX.bigEndian : body[0] !== 0);
    const explicit = littleEndian ? SYNTAX.explicit : SYNTAX.bigEndian;
    const options = {
      TransferSyntaxUID: isExplicit ? explicit : SYNTAX.implicit,
      untilTag: TAG.pixels,
    };
    const known = isExplicit ? withKnownTypes(body, littleEndian) : body;
    return { dataSet: parser.parseDicom(known, options), syntax, littleEndian };
  } catch (error) {
    if (error instanceof Error) throw error;
    // The parser throws all that it has read, patient's name included, which must reach no log.
    throw damaged('its header is invalid');
  }
}

/** The preamble, the prefix and the elements of group 2 may each be absent. */
function splitMeta(bytes: Uint8Array): { syntax: string; body: Uint8Array } {
  const prefix = [128, 0].find((offset) => hasText(bytes, offset, 'DICM'));
  const start = prefix === undefined ? 0 : prefix + 4;
  const stream = new parser.ByteStream(parser.littleEndianByteArrayParser, bytes, start);
  let syntax = '';
  while (viewOf(spanOf(bytes, stream.position, 2)).getUint16(0, true) === 2) {
    const { tag, dataOffset, length } = parser.readDicomElementExplicit(stream);
    if (tag !== TAG.transferSyntax) continue;
    syntax = /^[\d.]*/.exec(textAt(bytes, dataOffset, Math.min(length, 64)))?.[0] ?? '';
  }
  return { syntax, body: bytes.subarray(stream.position) };
}

/** The parser does not know the 64-bit types OV, SV and UV, but OB is laid out alike. */
function withKnownTypes(body: Uint8Array, littleEndian: boolean): Uint8Array {
  const view = viewOf(body);
  let known = body;
  /** How many sequences and items are open since an element of unknown type, which hold no types. */
  let untyped = 0;
  // Sequences and their items are entered, so that their elements come up in turn.
  for (let at = 0; at + 12 <= body.length;) {
    const [group, element] = [0, 2].map((offset) => view.getUint16(at + offset, littleEndian));
    const type = textAt(body, at + 4, 2);
    if (group === 0xfffe || untyped > 0) {
      const length = view.getUint32(at + 4, littleEndian);
      const closes = group === 0xfffe && element !== 0xe000;
      at += 8 + (untyped > 0 && length !== UNDEFINED_LENGTH ? length : 0);
      if (untyped > 0) untyped += closes ? -1 : Number(length === UNDEFINED_LENGTH);
    } else if (/O[BDFLVW]|S[QV]|U[CNRTV]/.test(type)) {
      const length = view.getUint32(at + 8, littleEndian);
      if (type.endsWith('V')) {
        if (known === body) known = new Uint8Array(body);
        known.set(textBytes('OB'), at + 4);
      }
      if (type !== 'SQ' && length === UNDEFINED_LENGTH) untyped = 1;
      at += 12 + (type === 'SQ' || untyped ? 0 : length);
    } else {
      at += 8 + view.getUint16(at + 6, littleEndian);
    }
  }
  return known;
}

function inflateBody(packed: Uint8Array): Uint8Array {
  let length = 0;
  // Measured first, so that a stream beyond the limit takes no memory.
  for (const piece of inflatePieces(packed)) checkUnpackedSize((length += piece.length));
  return concatenate([...inflatePieces(packed)]);
}

/** An item of a sequence. */
export function itemOf(dataSet: DataSet | undefined, tag: string, index = 0): DataSet | undefined {
  return dataSet?.elements[tag]?.items?.[index]?.dataSet;
}

/** Where a frame's setting is. An enhanced file has groups: the frame's own, or those all share. */
export function settingsOf(dataSet: DataSet, frame: number, group: string): DataSet {
  const own = itemOf(itemOf(dataSet, TAG.frameGroups, frame), group);
  return own ?? itemOf(itemOf(dataSet, TAG.sharedGroups), group) ?? dataSet;
}

/** Undefined where the element is absent or empty, and NaN where it is not a number. */
export function decimal(dataSet: DataSet, tag: string, index = 0): number | undefined {
  const text = dataSet.string(tag)?.split('\\')[index]?.trim();
  return text ? Number(text.replace(',', '.')) : undefined;
}
