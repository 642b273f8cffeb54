import type { Point } from '../../region/geometry.ts';
import { type Mask, maskBounds } from '../../region/mask.ts';
import type { NamedRegion } from '../../region/named-regions.ts';
import { textBytes, viewOf } from '../bytes.ts';
import { PATH_STEP, ROI_FIELD, ROI_SECOND_FIELD, ROI_TYPE } from '../roi-fields.ts';

const VERSION = 228;

/** A composite ImageJ ROI along the edges of the pixels, so holes and islands are exact. */
export function writeRoi(
  mask: Mask,
  { name = '', colour }: Partial<NamedRegion> = {},
): Uint8Array<ArrayBuffer> {
  const path = outlines(mask).flatMap((ring) => [
    ...ring.flatMap(({ x, y }, index) => [index ? PATH_STEP.line : PATH_STEP.move, x, y]),
    PATH_STEP.close,
  ]);
  const { x, y, width, height } = maskBounds(mask) ?? { x: 0, y: 0, width: 0, height: 0 };
  // ImageJ leaves room for a second header, and other readers count on it.
  const secondHeader = ROI_FIELD.coordinates + 4 * path.length;
  const bytes = new Uint8Array(secondHeader + 64 + 2 * name.length);
  const view = viewOf(bytes);
  bytes.set(textBytes('Iout'));
  view.setUint16(ROI_FIELD.version, VERSION);
  view.setUint8(ROI_FIELD.type, ROI_TYPE.rectangle);
  view.setUint16(ROI_FIELD.top, y);
  view.setUint16(ROI_FIELD.left, x);
  view.setUint16(ROI_FIELD.bottom, y + height);
  view.setUint16(ROI_FIELD.right, x + width);
  view.setUint32(ROI_FIELD.pathLength, path.length);
  view.setUint32(ROI_FIELD.secondHeader, secondHeader);
  path.forEach((value, index) => view.setFloat32(ROI_FIELD.coordinates + 4 * index, value));
  if (colour) view.setUint32(ROI_FIELD.strokeColour, parseInt(`ff${colour.slice(1)}`, 16));
  if (name) {
    view.setUint32(secondHeader + ROI_SECOND_FIELD.name, secondHeader + 64);
    view.setUint32(secondHeader + ROI_SECOND_FIELD.nameLength, name.length);
  }
  for (let i = 0; i < name.length; i++)
    view.setUint16(secondHeader + 64 + 2 * i, name.charCodeAt(i));
  return bytes;
}

/**
 * Rings that enclose the mask under the even-odd rule. Along any row or column of the grid, the
 * corners pair up as the ends of edges, so a ring follows row and column partners in turn.
 */
function outlines(mask: Mask): Point[][] {
  const corners = findCorners(mask);
  const columnPartner = new Int32Array(corners.length);
  const lastInColumn = new Int32Array(mask.width + 1).fill(-1);
  corners.forEach(({ x }, index) => {
    const above = lastInColumn[x];
    if (above >= 0) [columnPartner[above], columnPartner[index]] = [index, above];
    lastInColumn[x] = above >= 0 ? -1 : index;
  });

  const rings: Point[][] = [];
  const visited = new Uint8Array(corners.length);
  for (let first = 0; first < corners.length; first++) {
    const ring: Point[] = [];
    // Corners are in row-major order, so row partners differ in their index's last bit.
    for (let index = first; !visited[index]; index = columnPartner[index ^ 1]) {
      visited[index] = visited[index ^ 1] = 1;
      ring.push(corners[index], corners[index ^ 1]);
    }
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}

/** The grid points that touch one or three pixels of the mask. */
function findCorners({ width, height, data }: Mask): Point[] {
  const corners: Point[] = [];
  for (let y = 0; y <= height; y++) {
    for (let x = 0, previous = 0; x <= width; x++) {
      const above = x < width && y > 0 ? data[(y - 1) * width + x] : 0;
      const below = x < width && y < height ? data[y * width + x] : 0;
      if ((above ^ below) !== previous) corners.push({ x, y });
      previous = above ^ below;
    }
  }
  return corners;
}
