import { GEO_TAGS, type GeoPosition } from '../geo-position.ts';
import { Directory } from '../images/tiff/directory.ts';
import { readSamples } from '../images/samples.ts';
import type { Stack } from '../stack.ts';
import { flipRows, NORTH_UP_NOTE } from './grid.ts';

const RASTER_TYPE_KEY = 1025;
const PIXEL_IS_POINT = 2;

/** Gives a TIFF's stack the file's position on the earth, if it has one, and turns it north up. */
export function withPosition(stack: Stack, bytes: Uint8Array): Stack {
  const directory = new Directory(bytes);
  const position: GeoPosition = {};
  for (const tag of GEO_TAGS.filter((own) => directory.has(own))) {
    const type = { kind: 'float', bits: 64, littleEndian: directory.littleEndian } as const;
    const field = directory.bytes(tag);
    const isWhole = tag === 'geoKeys' || tag === 'geoText';
    position[tag] = [
      ...(isWhole ? directory.numbers(tag) : readSamples(field, type, field.length >> 3)),
    ];
  }
  if (!position.tiePoints && !position.transformation) return stack;
  const turned = northUp(position, stack.height);
  if (!turned) return { ...stack, position };
  for (const frame of stack.frames) flipRows(frame, stack.width);
  return { ...stack, position: turned, notes: [...stack.notes, NORTH_UP_NOTE] };
}

/** The position once the rows are reversed, if they run from south to north. */
function northUp(position: GeoPosition, height: number): GeoPosition | undefined {
  const { transformation: matrix, pixelScale: scale, tiePoints: tie, geoKeys = [] } = position;
  const key = geoKeys.findIndex((entry, i) => i > 0 && i % 4 === 0 && entry === RASTER_TYPE_KEY);
  const last = key > 0 && geoKeys[key + 3] === PIXEL_IS_POINT ? height - 1 : height;
  if (matrix?.length === 16 && matrix[5] > 0 && matrix[1] === 0 && matrix[4] === 0) {
    const transformation = matrix.with(5, -matrix[5]).with(7, matrix[7] + last * matrix[5]);
    return { ...position, transformation };
  }
  if (matrix || !scale || !(scale[1] < 0) || tie?.length !== 6) return undefined;
  const tiePoints = tie.with(1, 0).with(4, tie[4] - (last - tie[1]) * scale[1]);
  return { ...position, pixelScale: scale.with(1, -scale[1]), tiePoints };
}
