import { InputError } from '../../fpca/errors.ts';
import type { Box, Point, Size } from '../../region/geometry.ts';
import { type Bit, createMask, type Mask } from '../../region/mask.ts';
import { polygon, type Shape } from '../../region/shapes.ts';
import type { MaskLabel } from '../mask-file.ts';
import { damaged } from '../refusals.ts';
import { createLabel, type MaskContent } from './label.ts';

export interface Figure {
  shape: Shape;
  /** 0 cuts the shape out of the figures before it. */
  value?: Bit;
}

/** A shape and its label. With neither rings nor a shape, it is a line or a point. */
export interface Outline extends Pick<MaskLabel, 'name' | 'id' | 'colour' | 'omitted'> {
  /** A ring inside another is a hole. */
  rings?: Point[][];
  shape?: Shape;
}

const ELLIPSE_SIDES = 360;
/** Rasterising takes memory in proportion to how far the edges run up and down. */
const MAX_OUTLINE_RISE = 50_000_000;

/** Outlines of one name become one label. */
export function drawOutlines(
  outlines: Outline[],
  { width, height }: Size,
  notes: string[],
): MaskContent {
  const size = { width, height };
  const groups = new Map<string, { label: Partial<MaskLabel>; figures: Figure[] }>();
  let open = 0;
  for (const { rings, shape = rings && checkedPolygon(rings, size), ...label } of outlines) {
    if (!shape) open++;
    else if (!groups.get(label.name)?.figures.push({ shape })) {
      groups.set(label.name, { label, figures: [{ shape }] });
    }
  }
  const all = [...notes, ...notesOnOpenShapes(open, outlines.length)];
  const labels = drawLabels(
    [...groups].map(([name, { figures }]) => [name, figures]),
    size,
  );
  const isBeyond = ({ x, y }: Point): boolean => Math.min(x, y, width - x, height - y) < -1;
  if (outlines.some(({ rings }) => rings?.some((ring) => ring.some(isBeyond)))) {
    const problem = `An outline reaches beyond the image's ${width} × ${height} pixels.`;
    if (labels.every(({ pixels }) => pixels === 0)) {
      throw new InputError(`${problem} Open the image that it was drawn on.`);
    }
    all.push(problem);
  }
  const described = labels.map((label) => ({ ...groups.get(label.name)?.label, ...label }));
  return { ...size, labels: described, notes: all };
}

/** Paints each label's figures in order. */
export function drawLabels(figuresByName: Iterable<[string, Figure[]]>, size: Size): MaskLabel[] {
  const { width, data } = createMask(size.width, size.height);
  return [...figuresByName].map(([name, figures]) => {
    let [first, end] = [data.length, 0];
    for (const { shape, value = 1 } of figures) {
      shape(size, (y, from, to) => {
        data.fill(value, y * width + from, y * width + to);
        first = Math.min(first, y * width + from);
        end = Math.max(end, y * width + to);
      });
    }
    const runs: number[] = [];
    forEachRun(data.subarray(first, end), (from, to) => runs.push(first + from, to - from));
    data.fill(0, first, end);
    return createLabel(name, runs);
  });
}

/** A polygon whose points come from a file, and so are checked first. */
export function checkedPolygon(rings: Point[][], size: Size): Shape {
  checkRings(rings, size);
  return polygon(rings);
}

export function checkRings(rings: Point[][], { height }: Size): void {
  let rise = 0;
  for (const ring of rings) {
    ring.forEach(({ x, y }, index) => {
      if (!Number.isFinite(x + y)) throw damaged('a coordinate is not a number');
      rise += Math.min(height, Math.abs(y - ring[(index + 1) % ring.length].y));
    });
  }
  if (rise > MAX_OUTLINE_RISE) {
    throw new InputError('Its outline is too intricate to draw. Save the mask as an image.');
  }
}

/** From x, y, x, y, ... */
export function pointsOf(coordinates: number[]): Point[] {
  return Array.from({ length: Math.ceil(coordinates.length / 2) }, (_, i) => ({
    x: coordinates[2 * i],
    y: coordinates[2 * i + 1],
  }));
}

/** A box's corners, turned clockwise about a point: by default its centre. */
export function cornersOf(
  { x, y, width, height }: Box,
  degrees = 0,
  pivot: Point = { x: x + width / 2, y: y + height / 2 },
): Point[] {
  const [right, bottom] = [x + width, y + height];
  return turned(pointsOf([x, y, right, y, right, bottom, x, bottom]), degrees, pivot);
}

/** An ellipse that is turned clockwise about its centre. */
export function ellipseRing(centre: Point, radii: Point, degrees: number): Point[] {
  const ring = Array.from({ length: ELLIPSE_SIDES }, (_, i) => ({
    x: centre.x + radii.x * Math.cos((2 * Math.PI * i) / ELLIPSE_SIDES),
    y: centre.y + radii.y * Math.sin((2 * Math.PI * i) / ELLIPSE_SIDES),
  }));
  return turned(ring, degrees, centre);
}

function turned(points: Point[], degrees: number, pivot: Point): Point[] {
  if (degrees === 0) return points;
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
  return points.map(({ x, y }) => ({
    x: pivot.x + (x - pivot.x) * cos - (y - pivot.y) * sin,
    y: pivot.y + (x - pivot.x) * sin + (y - pivot.y) * cos,
  }));
}

/** The pixels of a mask whose top left corner lies at `corner`. */
export function placedMask(mask: Mask, corner: Point = { x: 0, y: 0 }): Shape {
  return ({ width, height }, onSpan) => {
    for (let y = Math.max(0, corner.y); y < Math.min(height, corner.y + mask.height); y++) {
      const start = (y - corner.y) * mask.width;
      forEachRun(mask.data.subarray(start, start + mask.width), (from, to) => {
        const [left, right] = [Math.max(0, corner.x + from), Math.min(width, corner.x + to)];
        if (left < right) onSpan(y, left, right);
      });
    }
  };
}

/** A mask that is decoded only when it is drawn, so that one at a time is in memory. */
export function deferredMask(decode: () => Mask, corner?: Point): Shape {
  return (size, onSpan) => placedMask(decode(), corner)(size, onSpan);
}

/** Says how many lines and points were passed over, or refuses a file with nothing else. */
export function notesOnOpenShapes(open: number, total: number): string[] {
  if (open === 0) return [];
  if (open === total) {
    throw new InputError(
      'It holds only lines or points, which enclose no area. Draw a closed shape around the region.',
    );
  }
  return [`${open} of ${total} shapes are lines or points, and were left out.`];
}

function forEachRun(bits: Uint8Array, onRun: (from: number, to: number) => void): void {
  for (let from = bits.indexOf(1); from >= 0;) {
    const to = bits.indexOf(0, from);
    onRun(from, to < 0 ? bits.length : to);
    from = to < 0 ? -1 : bits.indexOf(1, to);
  }
}
