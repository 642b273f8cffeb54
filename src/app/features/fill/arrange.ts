import { NARROWEST_MARGIN, SMALLEST_INNER, type Windows } from '../../../analysis/fill/windows.ts';
import { clamp, padBox, type Box, type Point, type Size } from '../../../region/geometry.ts';

/** The start of a side, neither end of it, or its end. */
type End = -1 | 0 | 1;

/** Where a window is held: by a corner, by an edge, or with 0 and 0 as a whole. */
export interface Grip {
  window: keyof Windows;
  x: End;
  y: End;
}

/** A window along one axis. */
type Span = [from: number, to: number];
type Spans = Record<keyof Windows, Span>;

const USUAL_SHARE_OF_IMAGE = 1 / 12;
const NARROWEST_NEW_RING = 8;

export function defaultWindows(image: Size): Windows {
  const side = Math.round(USUAL_SHARE_OF_IMAGE * Math.min(image.width, image.height));
  const [x, y] = [(image.width - side) >> 1, (image.height - side) >> 1];
  return windowsAround({ x, y, width: side, height: side }, image);
}

/** Gives an inner window a ring as wide as its shorter side. */
export function windowsAround(box: Box, image: Size): Windows {
  const ring = Math.max(NARROWEST_NEW_RING, Math.min(box.width, box.height));
  return confineWindows({ inner: box, outer: padBox(box, ring) }, image);
}

/** The windows after a number was typed. The outer one is resized about the inner one's centre. */
export function typeWindows(
  windows: Windows,
  { window, field, value }: { window: keyof Windows; field: keyof Box; value: number },
  image: Size,
  together: boolean,
): Windows {
  const by = value - windows[window][field];
  if (field === 'x' || field === 'y') {
    return dragWindows(
      windows,
      { window, x: 0, y: 0 },
      { x: 0, y: 0, [field]: by },
      image,
      together,
    );
  }
  const { inner, outer } = windows;
  const axis = field === 'width' ? 'x' : 'y';
  if (window === 'outer') {
    const start = inner[axis] - ((value - inner[field]) >> 1);
    return confineWindows({ inner, outer: { ...outer, [axis]: start, [field]: value } }, image);
  }
  const grown = (box: Box): Box => ({ ...box, [field]: box[field] + by });
  return confineWindows({ inner: grown(inner), outer: together ? grown(outer) : outer }, image);
}

/** Brings the inner window into the image, and the outer one around it as far as the image goes. */
export function encloseWindows(windows: Windows, image: Size): Windows {
  return byAxis(windows, ({ inner, outer }, axis) => {
    const length = lengthOf(image, axis);
    const size = clamp(inner[1] - inner[0], SMALLEST_INNER, length);
    const from = clamp(inner[0], 0, length - size);
    const start = Math.min(outer[0], Math.max(from - NARROWEST_MARGIN, 0));
    const end = Math.max(outer[1], Math.min(from + size + NARROWEST_MARGIN, length));
    return { inner: [from, from + size], outer: [start, end] };
  });
}

/** Also brings the outer window into the image. */
export function confineWindows(windows: Windows, image: Size): Windows {
  return byAxis(encloseWindows(windows, image), ({ inner, outer }, axis) => ({
    inner,
    outer: slideWithin(outer, lengthOf(image, axis)),
  }));
}

/** Sliding, unlike clipping, keeps the size that a scan takes from the window. */
function slideWithin([from, to]: Span, length: number): Span {
  const size = Math.min(to - from, length);
  const start = clamp(from, 0, length - size);
  return [start, start + size];
}

/** `reach` is how near to an edge counts as on it. */
export function gripAt(point: Point, windows: Windows, reach: number): Grip | null {
  const grips = (['inner', 'outer'] as const).flatMap((window) => {
    const box = windows[window];
    const x = endAt(point.x - box.x, box.width, reach);
    const y = endAt(point.y - box.y, box.height, reach);
    return x === null || y === null ? [] : [{ window, x, y }];
  });
  return grips.at(0) ?? null;
}

/** However small a window looks, its middle is left to move it by. */
function endAt(offset: number, length: number, reach: number): End | null {
  if (offset < -reach || offset > length + reach) return null;
  const inwards = Math.min(reach, length / 4);
  return offset <= inwards ? -1 : offset >= length - inwards ? 1 : 0;
}

/**
 * The windows after a grip has moved by whole pixels. Together, both move as one, the outer follows
 * the inner's edges, and the ring grows on opposite sides alike.
 */
export function dragWindows(
  windows: Windows,
  grip: Grip,
  by: Point,
  image: Size,
  together: boolean,
): Windows {
  const dragged = byAxis(windows, (spans, axis) => {
    const length = lengthOf(image, axis);
    if (!grip.x && !grip.y) return move(spans, together ? 'both' : grip.window, by[axis], length);
    const end = grip[axis];
    if (end === 0) return spans;
    const resize = grip.window === 'inner' ? resizeInner : resizeOuter;
    // An end is the start of the mirrored picture.
    const { inner, outer } =
      end < 0
        ? resize(spans, by[axis], together)
        : mirror(resize(mirror(spans, length), -by[axis], together), length);
    return { inner, outer: [Math.max(outer[0], 0), Math.min(outer[1], length)] };
  });
  return confineWindows(dragged, image);
}

function move(
  { inner, outer }: Spans,
  what: keyof Windows | 'both',
  by: number,
  length: number,
): Spans {
  const before = Math.max(inner[0] - outer[0] - NARROWEST_MARGIN, 0);
  const after = Math.max(outer[1] - inner[1] - NARROWEST_MARGIN, 0);
  if (what === 'outer') return { inner, outer: shift(outer, clamp(by, -after, before)) };
  const step = clamp(by, -inner[0], length - inner[1]);
  if (what === 'inner') return { inner: shift(inner, clamp(step, -before, after)), outer };
  // An outer window that the edge of the image held back returns to the inner one's centre.
  const offCentre = Math.trunc((inner[0] + inner[1] - outer[0] - outer[1]) / 2);
  const isHeld = offCentre < 0 ? outer[0] === 0 : outer[1] === length;
  return { inner: shift(inner, step), outer: shift(outer, step + (isHeld ? offCentre : 0)) };
}

function resizeInner({ inner, outer }: Spans, by: number, together: boolean): Spans {
  const lowest = together || outer[0] === 0 ? 0 : outer[0] + NARROWEST_MARGIN;
  const from = clamp(inner[0] + by, lowest, Math.max(inner[0], inner[1] - SMALLEST_INNER));
  return {
    inner: [from, inner[1]],
    outer: together ? [outer[0] + from - inner[0], outer[1]] : outer,
  };
}

function resizeOuter({ inner, outer }: Spans, by: number, together: boolean): Spans {
  if (by === 0) return { inner, outer };
  const from = Math.min(outer[0] + by, inner[0] - NARROWEST_MARGIN);
  const to = together
    ? Math.max(outer[1] + outer[0] - from, inner[1] + NARROWEST_MARGIN)
    : outer[1];
  return { inner, outer: [from, to] };
}

function shift([from, to]: Span, by: number): Span {
  return [from + by, to + by];
}

function mirror({ inner, outer }: Spans, length: number): Spans {
  const flip = ([from, to]: Span): Span => [length - to, length - from];
  return { inner: flip(inner), outer: flip(outer) };
}

function lengthOf(size: Size, axis: keyof Point): number {
  return axis === 'x' ? size.width : size.height;
}

function byAxis(windows: Windows, change: (spans: Spans, axis: keyof Point) => Spans): Windows {
  const [across, down] = (['x', 'y'] as const).map((axis) => {
    const spanOf = (box: Box): Span => [box[axis], box[axis] + lengthOf(box, axis)];
    return change({ inner: spanOf(windows.inner), outer: spanOf(windows.outer) }, axis);
  });
  const boxOf = ([x, right]: Span, [y, bottom]: Span): Box => ({
    x,
    y,
    width: right - x,
    height: bottom - y,
  });
  return { inner: boxOf(across.inner, down.inner), outer: boxOf(across.outer, down.outer) };
}
