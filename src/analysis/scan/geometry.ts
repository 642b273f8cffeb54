import { InputError } from '../../fpca/errors.ts';
import { clamp, type Box, type Size } from '../../region/geometry.ts';
import { NARROWEST_MARGIN, SMALLEST_INNER } from '../fill/windows.ts';

/** The sizes of the two windows, which share a centre. */
export interface WindowSizes {
  inner: Size;
  outer: Size;
}

/** How the area is cut into cells along one axis. The inner window stops at every cell. */
export interface Ruler {
  /** Cell i runs from `edges[i]` to `edges[i + 1]`, in pixels. */
  edges: number[];
  /** The cells across the inner window. */
  span: number;
  /** The cells across the ring, on each side. */
  margin: number;
}

export interface ScanGeometry extends WindowSizes {
  /** The rectangle that the region spans. */
  area: Box;
  across: Ruler;
  down: Ruler;
}

export const CELLS_PER_WINDOW = 6;
const SMALLEST_CELL = 2;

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

export function scanGeometry(area: Box, { inner, outer }: WindowSizes): ScanGeometry {
  checkWindowSizes({ inner, outer });
  if (Math.min(area.width - inner.width, area.height - inner.height) < 2 * NARROWEST_MARGIN) {
    throw new InputError(
      `The inner window (${describe(inner)}) leaves no surroundings in the area to scan ` +
        `(${describe(area)}). Choose a smaller window or a larger region.`,
    );
  }
  const across = rule(area.x, area.width, inner.width, outer.width);
  return {
    inner,
    outer,
    area,
    across,
    down: rule(area.y, area.height, inner.height, outer.height),
  };
}

function rule(start: number, length: number, inner: number, outer: number): Ruler {
  const span = Math.min(CELLS_PER_WINDOW, Math.floor(inner / SMALLEST_CELL));
  const cells = Math.max(span + 2, Math.round((length * span) / inner));
  const edges = Array.from(
    { length: cells + 1 },
    (_, i) => start + Math.round((i * length) / cells),
  );
  return { edges, span, margin: Math.max(2, Math.round(((outer - inner) * span) / (2 * inner))) };
}

export function stopsAlong({ edges, span }: Ruler): number {
  return edges.length - span;
}

/** Where a window of `size` pixels starts if it is centred on its cells, within the area. */
export function startAt({ edges, span }: Ruler, stop: number, size: number): number {
  return clamp(
    (edges[stop] + edges[stop + span] - size) >> 1,
    edges[0],
    edges[edges.length - 1] - size,
  );
}

/** The inner window at a stop. Stops are numbered row by row. */
export function innerAt({ across, down, inner }: ScanGeometry, stop: number): Box {
  const x = startAt(across, stop % stopsAlong(across), inner.width);
  return { x, y: startAt(down, Math.floor(stop / stopsAlong(across)), inner.height), ...inner };
}

/** The outer window around a box, with the margins that it has around the inner one. Not clipped. */
export function outerAround(box: Box, { inner, outer }: WindowSizes): Box {
  const [wider, taller] = [outer.width - inner.width, outer.height - inner.height];
  const [x, y] = [box.x - (wider >> 1), box.y - (taller >> 1)];
  return { x, y, width: box.width + wider, height: box.height + taller };
}
