import { InputError } from '../../fpca/errors.ts';
import type { Box, Size } from '../../region/geometry.ts';
import { NARROWEST_MARGIN, SMALLEST_INNER } from '../fill/windows.ts';

/** The sizes of the two windows, which share a centre. */
export interface WindowSizes {
  inner: Size;
  outer: Size;
}

/** Where a scan stops: the inner window's left edge at each of `xs`, its top at each of `ys`. */
export interface Layout extends WindowSizes {
  /** The rectangle that the region spans. */
  area: Box;
  xs: number[];
  ys: number[];
}

const STOPS_PER_WINDOW = 6;

const describe = ({ width, height }: Size): string => `${width} x ${height}`;

export function checkWindowSizes({ inner, outer }: WindowSizes): void {
  if (Math.min(inner.width, inner.height) < SMALLEST_INNER) {
    throw new InputError(
      `The inner window is ${describe(inner)}. Make it at least ${SMALLEST_INNER} pixels each way.`,
    );
  }
  if (Math.min(outer.width - inner.width, outer.height - inner.height) < 2 * NARROWEST_MARGIN) {
    throw new InputError(
      `The outer window (${describe(outer)}) leaves no ring around the inner one (${describe(inner)}). ` +
        `Make it at least ${2 * NARROWEST_MARGIN} pixels wider and taller; three times the size works well.`,
    );
  }
}

export function layOut(area: Box, { inner, outer }: WindowSizes): Layout {
  checkWindowSizes({ inner, outer });
  if (Math.min(area.width - inner.width, area.height - inner.height) < 2 * NARROWEST_MARGIN) {
    throw new InputError(
      `The inner window (${describe(inner)}) leaves no surroundings in the area to scan ` +
        `(${describe(area)}). Choose a smaller window or a larger region.`,
    );
  }
  const xs = stops(area.x, area.width, inner.width);
  return { inner, outer, area, xs, ys: stops(area.y, area.height, inner.height) };
}

function stops(start: number, length: number, window: number): number[] {
  const travel = length - window;
  const steps = Math.ceil(travel / Math.max(2, window / STOPS_PER_WINDOW));
  return Array.from({ length: steps + 1 }, (_, i) => start + Math.round((i * travel) / steps));
}

/** The inner window at a stop. Stops are numbered row by row. */
export function innerAt({ xs, ys, inner }: Layout, stop: number): Box {
  return { x: xs[stop % xs.length], y: ys[Math.floor(stop / xs.length)], ...inner };
}

/** The outer window around a box, with the margins that it has around the inner one. Not clipped. */
export function outerAround(box: Box, { inner, outer }: WindowSizes): Box {
  const [wider, taller] = [outer.width - inner.width, outer.height - inner.height];
  const [x, y] = [box.x - (wider >> 1), box.y - (taller >> 1)];
  return { x, y, width: box.width + wider, height: box.height + taller };
}
