import type { Image } from '../../formats/image.ts';
import { clamp } from '../../region/geometry.ts';
import { boundsOf, type Mask } from '../../region/mask.ts';
import { fittedRegion } from '../image/fitted-region.ts';
import type { Ranking } from './findings.ts';
import { averageCells, type CellGrid } from './grid.ts';
import {
  scanGeometry,
  startAt,
  stopsAlong,
  type ScanGeometry,
  type Ruler,
  type WindowSizes,
} from './geometry.ts';
import { mix } from './mix.ts';

export interface ScanPlan {
  /** Without the transparent and the non-finite pixels. */
  region: Mask;
  geometry: ScanGeometry;
  grid: CellGrid;
  /** Runs of stops, each a piece of work for one thread. They do not depend on how many there are. */
  bands: { from: number; to: number }[];
}

export interface Scan extends Ranking {
  region: Mask;
  geometry: ScanGeometry;
  /** The time from decoded pixels to findings. */
  seconds: number;
}

const STOPS_PER_BAND = 2000;

export function planScan(image: Image, drawn: Mask | null, sizes: WindowSizes): ScanPlan {
  const region = fittedRegion(image, drawn);
  const geometry = scanGeometry(boundsOf(region), sizes);
  const stops = stopsAlong(geometry.across) * stopsAlong(geometry.down);
  const bands = Array.from({ length: Math.ceil(stops / STOPS_PER_BAND) }, (_, band) => ({
    from: band * STOPS_PER_BAND,
    to: Math.min(stops, (band + 1) * STOPS_PER_BAND),
  }));
  return { region, geometry, grid: averageCells(image, region, geometry), bands };
}

/** The windows' scores at their centres, interpolated between them. NaN outside the region. */
export function scoreMap({ region, geometry, scores }: Scan): Float32Array {
  const { width, height, data } = region;
  const columns = betweenStops(geometry.across, geometry.inner.width, width);
  const rows = betweenStops(geometry.down, geometry.inner.height, height);
  const across = stopsAlong(geometry.across);
  const map = new Float32Array(data.length);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const at = rows[y].stop * across + columns[x].stop;
      const above = mix(scores[at], scores[at + 1], columns[x].share);
      const below = mix(scores[at + across], scores[at + across + 1], columns[x].share);
      map[i] = data[i] ? mix(above, below, rows[y].share) : NaN;
    }
  }
  return map;
}

/** The top of the score map's scale. It keeps a scan in which nothing stands out looking calm. */
export function topScore({ findings }: Ranking): number {
  return Math.max(10, Math.ceil(findings[0]?.score ?? 0));
}

/** For each pixel, the stop centred before it and the share of the way to the next. */
function betweenStops(
  ruler: Ruler,
  window: number,
  length: number,
): { stop: number; share: number }[] {
  const stops = Array.from({ length: stopsAlong(ruler) }, (_, stop) =>
    startAt(ruler, stop, window),
  );
  let stop = 0;
  return Array.from({ length }, (_, pixel) => {
    const start = pixel - (window >> 1);
    while (stop + 2 < stops.length && start >= stops[stop + 1]) stop++;
    return {
      stop,
      share: clamp((start - stops[stop]) / (stops[stop + 1] - stops[stop] || 1), 0, 1),
    };
  });
}
