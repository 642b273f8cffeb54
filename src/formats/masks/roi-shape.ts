import type { Box, Point, Size } from '../../region/geometry.ts';
import { ellipse, rectangle, type Shape } from '../../region/shapes.ts';
import { hasText, spanOf, viewOf } from '../bytes.ts';
import { damaged } from '../refusals.ts';
import { PATH_STEP, ROI_FIELD, ROI_TYPE } from '../roi-layout.ts';
import { checkedPolygon } from './drawing.ts';

export interface Roi {
  name: string | undefined;
  bounds: Box;
  /** Undefined for lines, angles and points. */
  shape: Shape | undefined;
  /** ImageJ stores only the knots of a spline, and its curve is approximated here. */
  isSpline: boolean;
}

const OPTION = { spline: 1, subPixel: 128 };
const CURVE_SEGMENTS = 32;

export function parseRoi(bytes: Uint8Array, image: Size): Roi {
  if (!hasText(bytes, 0, 'Iout')) throw damaged('it does not start as an ROI does');
  const header = viewOf(spanOf(bytes, 0, ROI_FIELD.coordinates));
  const type = header.getUint8(ROI_FIELD.type);
  const options = header.getUint16(ROI_FIELD.options);
  const subPixel = (options & OPTION.subPixel) !== 0;
  const isSpline = (options & OPTION.spline) !== 0;
  const bounds = readBounds(header);

  function shapeOfType(): Shape | undefined {
    const pathLength = header.getUint32(ROI_FIELD.pathLength);
    if (pathLength > 0) {
      return checkedPolygon(followPath(floatsAt(bytes, ROI_FIELD.coordinates, pathLength)), image);
    }
    if (type === ROI_TYPE.rectangle || type === ROI_TYPE.oval) {
      const [x, y, width, height] = floatsAt(bytes, ROI_FIELD.extended, 4);
      const box = subPixel && width > 0 && height > 0 ? { x, y, width, height } : bounds;
      if (type === ROI_TYPE.oval) return ellipse(box);
      return roundedRectangle(box, header.getUint16(ROI_FIELD.cornerDiameter));
    }
    if (![ROI_TYPE.polygon, ROI_TYPE.freehand, ROI_TYPE.traced].includes(type)) return undefined;
    const points = readPoints(bytes, bounds, subPixel);
    return checkedPolygon([isSpline ? smoothRing(points) : points], image);
  }

  return { name: readName(bytes), bounds, shape: shapeOfType(), isSpline };
}

function readBounds(header: DataView): Box {
  const [x, y, right, bottom] = [ROI_FIELD.left, ROI_FIELD.top, ROI_FIELD.right, ROI_FIELD.bottom]
    .map((offset) => header.getInt16(offset))
    // ImageJ takes a value far below zero to be an unsigned one.
    .map((value) => (value < -5000 ? value + 65536 : value));
  return { x, y, width: right - x, height: bottom - y };
}

function readName(bytes: Uint8Array): string | undefined {
  const offset = viewOf(bytes).getUint32(ROI_FIELD.secondHeader);
  if (offset === 0) return undefined;
  const header = viewOf(spanOf(bytes, offset, 24));
  const name = spanOf(bytes, header.getUint32(16), 2 * header.getUint32(20));
  return new TextDecoder('utf-16be').decode(name) || undefined;
}

/** All x and then all y, as shorts from the corner; sub-pixel floats may follow in that order. */
function readPoints(bytes: Uint8Array, corner: Point, subPixel: boolean): Point[] {
  const view = viewOf(bytes);
  const count = view.getUint16(ROI_FIELD.pointCount) || view.getUint32(ROI_FIELD.extended);
  const shorts = viewOf(spanOf(bytes, ROI_FIELD.coordinates, 4 * count));
  const floats = subPixel && floatsAt(bytes, ROI_FIELD.coordinates + 4 * count, 2 * count);
  return Array.from({ length: count }, (_, i) =>
    floats
      ? { x: floats[i], y: floats[count + i] }
      : { x: corner.x + shorts.getInt16(2 * i), y: corner.y + shorts.getInt16(2 * (count + i)) },
  );
}

function floatsAt(bytes: Uint8Array, offset: number, count: number): Float32Array {
  const view = viewOf(spanOf(bytes, offset, 4 * count));
  return new Float32Array(count).map((_, i) => view.getFloat32(4 * i));
}

function followPath(path: Float32Array): Point[][] {
  const rings: Point[][] = [];
  for (let at = 0; at < path.length;) {
    const step = path[at++];
    if (step === PATH_STEP.close) continue;
    if (step === PATH_STEP.move) rings.push([]);
    const ring = rings.at(-1);
    if (!ring || !Object.values(PATH_STEP).includes(step)) throw damaged('its outline is invalid');
    // The code of a line or a curve is also its number of points.
    const points = Array.from({ length: step || 1 }, () => ({ x: path[at++], y: path[at++] }));
    ring.push(...(points.length > 1 ? bezier([ring[ring.length - 1], ...points]) : points));
  }
  return rings;
}

/** Points along a Bézier curve, without its first. */
function bezier(controls: Point[]): Point[] {
  return Array.from({ length: CURVE_SEGMENTS }, (_, segment) => {
    const share = (segment + 1) / CURVE_SEGMENTS;
    let points = controls;
    while (points.length > 1) {
      points = points.slice(1).map((to, i) => shifted(points[i], points[i], to, share));
    }
    return points[0];
  });
}

/** The closed Catmull-Rom spline through the knots. */
function smoothRing(knots: Point[]): Point[] {
  return knots.flatMap((_, i) => {
    const [before, from, to, after] = [0, 1, 2, 3].map((step) => knots[(i + step) % knots.length]);
    return bezier([from, shifted(from, before, to, 1 / 6), shifted(to, after, from, 1 / 6), to]);
  });
}

function shifted(point: Point, from: Point, to: Point, share: number): Point {
  return { x: point.x + (to.x - from.x) * share, y: point.y + (to.y - from.y) * share };
}

function roundedRectangle(box: Box, diameter: number): Shape {
  const [width, height] = [Math.min(diameter, box.width), Math.min(diameter, box.height)];
  const corners = [box.x, box.x + box.width - width].flatMap((x) =>
    [box.y, box.y + box.height - height].map((y) => ellipse({ x, y, width, height })),
  );
  const parts = [
    rectangle({ ...box, x: box.x + width / 2, width: box.width - width }),
    rectangle({ ...box, y: box.y + height / 2, height: box.height - height }),
    ...corners,
  ];
  return (size, onSpan) => parts.forEach((part) => part(size, onSpan));
}
