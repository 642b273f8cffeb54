import type { Box, Point, Size } from '../../region/geometry.ts';
import { ellipse, rectangle, type Shape } from '../../region/shapes.ts';
import { hasText, spanOf, viewOf } from '../bytes.ts';
import { damaged } from '../refusals.ts';
import { PATH_STEP, ROI_FIELD, ROI_SECOND_FIELD, ROI_TYPE } from '../roi-fields.ts';
import { checkedPolygon } from './drawing.ts';
import { hex } from './label.ts';

export interface Roi {
  name: string | undefined;
  colour: string | undefined;
  bounds: Box;
  /** Its slice of a stack, and its channel, slice and time in a hyperstack: from 1, or 0 for all. */
  position: number;
  hyperPosition: number[];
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
      return filled(followPath(floatsAt(bytes, ROI_FIELD.coordinates, pathLength)), image);
    }
    if (type === ROI_TYPE.rectangle || type === ROI_TYPE.oval) {
      const [x, y, width, height] = floatsAt(bytes, ROI_FIELD.extended, 4);
      // A sub-pixel box is filled to whole-number bounds.
      const whole = {
        x: Math.trunc(x),
        y: Math.trunc(y),
        width: Math.ceil(width),
        height: Math.ceil(height),
      };
      const box = subPixel && width > 0 && height > 0 ? whole : bounds;
      if (type === ROI_TYPE.oval) return ellipse(box);
      return roundedRectangle(box, header.getUint16(ROI_FIELD.cornerDiameter));
    }
    if (![ROI_TYPE.polygon, ROI_TYPE.freehand, ROI_TYPE.traced].includes(type)) return undefined;
    const points = readPoints(bytes, bounds, subPixel);
    return filled([isSpline ? smoothRing(points) : points], image);
  }

  const stroke = header.getUint32(ROI_FIELD.strokeColour);
  return {
    ...readSecondHeader(bytes),
    colour: stroke ? hex(stroke & 0xffffff) : undefined,
    bounds,
    position: Math.max(0, header.getInt32(ROI_FIELD.position)),
    shape: shapeOfType(),
    isSpline,
  };
}

/** ImageJ counts a centre that lies on a right or bottom edge, and not one on a left or top edge. */
function filled(rings: Point[][], image: Size): Shape {
  const nudged = rings.map((ring) => ring.map(({ x, y }) => ({ x: x + 1e-7, y: y + 1e-11 })));
  return checkedPolygon(nudged, image);
}

function readBounds(header: DataView): Box {
  const [x, y, right, bottom] = [ROI_FIELD.left, ROI_FIELD.top, ROI_FIELD.right, ROI_FIELD.bottom]
    .map((offset) => header.getInt16(offset))
    // ImageJ takes a value far below zero to be an unsigned one.
    .map((value) => (value < -5000 ? value + 65536 : value));
  return { x, y, width: right - x, height: bottom - y };
}

function readSecondHeader(bytes: Uint8Array): Pick<Roi, 'name' | 'hyperPosition'> {
  const offset = viewOf(bytes).getUint32(ROI_FIELD.secondHeader);
  if (offset === 0) return { name: undefined, hyperPosition: [0, 0, 0] };
  const header = viewOf(spanOf(bytes, offset, 24));
  const { channel, slice, time, name, nameLength } = ROI_SECOND_FIELD;
  const text = spanOf(bytes, header.getUint32(name), 2 * header.getUint32(nameLength));
  return {
    name: new TextDecoder('utf-16be').decode(text) || undefined,
    hyperPosition: [channel, slice, time].map((field) => Math.max(0, header.getInt32(field))),
  };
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
