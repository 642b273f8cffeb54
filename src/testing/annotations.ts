import { concatenate, textBytes } from '../formats/bytes.ts';
import { boundsOf, cropMask, type Mask } from '../region/mask.ts';
import { drawn, pixelsOf } from './masks.ts';

// Each writer saves a mask as a tool would, with one square for each pixel where it needs outlines.

export const json = (value: unknown) => new TextEncoder().encode(JSON.stringify(value));

const squaresOf = (mask: Mask) =>
  pixelsOf(mask).map(({ x, y }) => [
    [x, y],
    [x + 1, y],
    [x + 1, y + 1],
    [x, y + 1],
  ]);

function yolo(mask: Mask) {
  const shares = ([x, y]: number[]) =>
    `${(x / mask.width).toFixed(6)} ${(y / mask.height).toFixed(6)}`;
  return textBytes(
    squaresOf(mask)
      .map((square) => `3 ${square.map(shares).join(' ')}\r\n`)
      .join(''),
  );
}

function kaggle(mask: Mask) {
  const starts = pixelsOf(mask).map(({ x, y }) => x * mask.height + y + 1);
  return textBytes(`ImageId,EncodedPixels\na.png,${starts.join(' 1 ')} 1\n`);
}

function via(mask: Mask) {
  const regions = pixelsOf(mask).map((corner) => ({
    shape_attributes: { name: 'rect', ...corner, width: 1, height: 1 },
  }));
  return json({ 'a.png12': { filename: 'a.png', regions } });
}

function geoJson(mask: Mask) {
  const coordinates = squaresOf(mask).map((square) => [[...square, square[0]]]);
  return json([{ type: 'Feature', geometry: { type: 'MultiPolygon', coordinates } }]);
}

/** Pixels take turns at being a run of one value and four single values. */
function labelStudio({ width, height, data }: Mask) {
  const bits = (value: number, count: number) => value.toString(2).padStart(count, '0');
  const runs = [...data].map((inside, i) =>
    i % 2
      ? `100011${bits(200 * inside, 8)}`
      : `0010011${bits(9, 8).repeat(3)}${bits(200 * inside, 8)}`,
  );
  const stream = bits(4 * data.length, 32) + bits(7, 5) + '0010001101111111' + runs.join('');
  const rle = stream.match(/.{1,8}/g)?.map((byte) => parseInt(byte.padEnd(8, '0'), 2));
  const result = [{ original_width: width, original_height: height, value: { rle } }];
  return json([{ data: { image: '/data/upload/1/0a1b2c3d-a.png' }, annotations: [{ result }] }]);
}

/** A DICOM element in explicit little-endian. A list of lists is a sequence of items. */
function element(tag: number, type: string, value: number | string | Uint8Array | Uint8Array[][]) {
  const short = (number: number) => Uint8Array.of(number, number >> 8);
  const long = (number: number) => concatenate([short(number), short(number >>> 16)]);
  const item = (parts: Uint8Array[]) =>
    concatenate([long(0xe000fffe), long(concatenate(parts).length), ...parts]);
  let body = value as Uint8Array;
  if (typeof value === 'number') body = short(value);
  if (typeof value === 'string') body = textBytes(value);
  if (Array.isArray(value)) body = concatenate(value.map(item));
  const even = body.length + (body.length % 2);
  const length = /SQ|OB/.test(type) ? [short(0), long(even)] : [short(even)];
  const padding = new Uint8Array(even - body.length);
  return concatenate([short(tag >>> 16), short(tag), textBytes(type), ...length, body, padding]);
}

/** A binary DICOM segmentation. `slice` is the frame of the source image, from 1. */
export function segmentation(frames: { mask: Mask; segment: number; slice?: number }[]) {
  const bits = frames.flatMap(({ mask }) => [...mask.data]);
  const packed = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, i) => (packed[i >> 3] |= bit << (i & 7)));
  const source = (slice: number) =>
    element(0x00089124, 'SQ', [
      [element(0x00082112, 'SQ', [[element(0x00081160, 'IS', `${slice}`)]])],
    ]);
  const groups = frames.map(({ segment, slice }) => [
    ...(slice ? [source(slice)] : []),
    element(0x0062000a, 'SQ', [[element(0x0062000b, 'US', segment)]]),
  ]);
  const segments = ['Liver', 'Spleen'].map((name, i) => [
    element(0x00620004, 'US', i + 1),
    element(0x00620005, 'LO', name),
  ]);
  return concatenate([
    textBytes(`${'\0'.repeat(128)}DICM`),
    element(0x00020002, 'UI', '1.2.840.10008.5.1.4.1.1.66.4'),
    element(0x00020010, 'UI', '1.2.840.10008.1.2.1'),
    element(0x00280008, 'IS', `${frames.length}`),
    element(0x00280010, 'US', frames[0].mask.height),
    element(0x00280011, 'US', frames[0].mask.width),
    element(0x00280100, 'US', 1),
    element(0x00620002, 'SQ', segments),
    element(0x52009230, 'SQ', groups),
    element(0x7fe00010, 'OB', packed),
  ]);
}

/** Cropped to the mask. Pixels take turns between two layers. */
function slicer(whole: Mask) {
  const box = boundsOf(whole);
  const { width, height, data } = cropMask(whole, box);
  const segments = [0, 1].map((i) =>
    ['ID:=s', `Name:=Part ${i}`, `Layer:=${i}`, 'LabelValue:=2'].map(
      (line) => `Segment${i}_${line}`,
    ),
  );
  const header = [
    'NRRD0004',
    'type: unsigned char',
    'dimension: 4',
    `sizes: 2 ${width} ${height} 1`,
    'kinds: list domain domain domain',
    'encoding: raw',
    ...segments.flat(),
    `Segmentation_ReferenceImageExtentOffset:=${box.x} ${box.y} 0`,
  ];
  const voxels = [...data].flatMap((bit, i) => (i % 2 ? [0, 2 * bit] : [2 * bit, 0]));
  return concatenate([textBytes(`${header.join('\n')}\n\n`), Uint8Array.from(voxels)]);
}

export const ANNOTATION_WRITERS = {
  Slicer: slicer,
  YOLO: yolo,
  Kaggle: kaggle,
  VIA: via,
  GeoJSON: geoJson,
  'Label Studio': labelStudio,
  'DICOM segments': (mask: Mask) => {
    const half = (parity: number) => ({
      ...mask,
      data: mask.data.map((bit, i) => (i % 2 === parity ? bit : 0)),
    });
    return segmentation([0, 1].map((parity) => ({ mask: half(parity), segment: parity + 1 })));
  },
};

/** A small file of each. */
export const ANNOTATIONS = Object.fromEntries(
  Object.entries(ANNOTATION_WRITERS).map(([name, write]) => [
    name,
    write(drawn('.#..', '#...', '...#')),
  ]),
);
