import type { Image } from '../../formats/image.ts';
import { clamp } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { boundsOf } from '../fill/gap.ts';
import { fittedRegion } from '../image/fitted-region.ts';
import type { Ranking } from './findings.ts';
import { layOut, type Layout, type WindowSizes } from './layout.ts';

export interface ScanPlan {
  /** Without the transparent and the non-finite pixels. */
  region: Mask;
  layout: Layout;
  /** Runs of stops, each a piece of work for one thread. They do not depend on how many there are. */
  bands: { from: number; to: number }[];
}

export interface Scan extends Ranking {
  region: Mask;
  layout: Layout;
  /** The time from decoded pixels to findings. */
  seconds: number;
}

const STOPS_PER_BAND = 2000;
/** A band sums the pixels of its outer windows first, which a thin one would not repay. */
const FEWEST_ROWS = 6;

export function planScan(image: Image, drawn: Mask | null, sizes: WindowSizes): ScanPlan {
  const region = fittedRegion(image, drawn);
  const layout = layOut(boundsOf(region), sizes);
  const across = layout.xs.length;
  const stops = across * layout.ys.length;
  const length = across * Math.max(FEWEST_ROWS, Math.round(STOPS_PER_BAND / across));
  const bands = Array.from({ length: Math.ceil(stops / length) }, (_, band) => ({
    from: band * length,
    to: Math.min(stops, (band + 1) * length),
  }));
  return { region, layout, bands };
}

/** The windows' scores at their centres, interpolated between them. NaN outside the region. */
export function scoreMap({ region, layout, scores }: Scan): Float32Array {
  const { width, height, data } = region;
  const columns = betweenStops(layout.xs, layout.inner.width, width);
  const rows = betweenStops(layout.ys, layout.inner.height, height);
  const across = layout.xs.length;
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
  return Math.max(3, Math.ceil(findings[0]?.score ?? 0));
}

/** For each pixel, the stop centred before it and the share of the way to the next. */
function betweenStops(
  stops: number[],
  window: number,
  length: number,
): { stop: number; share: number }[] {
  let stop = 0;
  return Array.from({ length }, (_, pixel) => {
    const start = pixel - (window >> 1);
    while (stop + 2 < stops.length && start >= stops[stop + 1]) stop++;
    return { stop, share: clamp((start - stops[stop]) / (stops[stop + 1] - stops[stop]), 0, 1) };
  });
}

function mix(a: number, b: number, share: number): number {
  return a + share * (b - a);
}
