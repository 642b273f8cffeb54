import { bytesOf, concatenate, textBytes, viewOf } from '../bytes.ts';
import { GEO_TAGS, type GeoPosition, type GeoTag } from '../geo-position.ts';
import { TAGS } from '../images/tiff/directory.ts';
import { interleave, type Bitmap } from './bitmap.ts';

const [ASCII, SHORT, LONG, DOUBLE] = [2, 3, 4, 12] as const;
const ARRAYS = {
  [ASCII]: Uint8Array,
  [SHORT]: Uint16Array,
  [LONG]: Uint32Array,
  [DOUBLE]: Float64Array,
};
const GEO_TYPES: Partial<Record<GeoTag, Field[1]>> = { geoKeys: SHORT, geoText: ASCII };
const UNSPECIFIED = 0;
const HEADER = 'II*\0\x08\0\0\0';
/** The directory, then values too long for it, then the samples. */
const VALUES_OFFSET = 256;

type Field = [tag: number, type: keyof typeof ARRAYS, values: number[]];

/** Uncompressed 32-bit floats, signs and NaN kept. Three planes are RGB, and any others bands. */
export function writeFloatTiff(
  { width, height, planes }: Bitmap,
  position: GeoPosition = {},
): Uint8Array<ArrayBuffer> {
  const samples = bytesOf(interleave(planes, new Float32Array(width * height * planes.length)));
  const bands = planes.length === 3 ? [] : planes.slice(1).map(() => UNSPECIFIED);
  const extras: Field[] = bands.length > 0 ? [[TAGS.extraSamples, SHORT, bands]] : [];
  const geo = GEO_TAGS.flatMap((tag): Field[] =>
    position[tag] ? [[TAGS[tag], GEO_TYPES[tag] ?? DOUBLE, position[tag]]] : [],
  );
  // Three fields hold a short for each plane.
  const length = VALUES_OFFSET + 8 * (planes.length + geo.flatMap(([, , values]) => values).length);
  const header = writeHeader(length, [
    [TAGS.width, LONG, [width]],
    [TAGS.height, LONG, [height]],
    [TAGS.bitsPerSample, SHORT, planes.map(() => 32)],
    [TAGS.compression, SHORT, [1]],
    [TAGS.photometric, SHORT, [planes.length === 3 ? 2 : 1]],
    [TAGS.stripOffsets, LONG, [length]],
    [TAGS.samplesPerPixel, SHORT, [planes.length]],
    [TAGS.rowsPerStrip, LONG, [height]],
    [TAGS.stripLengths, LONG, [samples.length]],
    [TAGS.planarConfiguration, SHORT, [1]],
    ...extras,
    [TAGS.sampleFormat, SHORT, planes.map(() => 3)],
    ...geo,
  ]);
  return concatenate([header, samples]);
}

function writeHeader(length: number, fields: Field[]): Uint8Array {
  const header = new Uint8Array(length);
  const view = viewOf(header);
  header.set(textBytes(HEADER));
  view.setUint16(HEADER.length, fields.length, true);
  let free = VALUES_OFFSET;
  fields.forEach(([tag, type, values], index) => {
    const entry = HEADER.length + 2 + 12 * index;
    const data = bytesOf(new ARRAYS[type](values));
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, type, true);
    view.setUint32(entry + 4, values.length, true);
    if (data.length <= 4) return header.set(data, entry + 8);
    view.setUint32(entry + 8, free, true);
    header.set(data, free);
    free += data.length;
  });
  return header;
}
