import type { Image } from '../../../formats/image.ts';
import { clipBox, padBox, type Box, type Size } from '../../../region/geometry.ts';
import type { Mask } from '../../../region/mask.ts';
import { resampleChannels } from '../resample.ts';
import { LINKS, minCut } from './min-cut.ts';

/** A part of an image, averaged into cells. */
export interface Cells extends Size {
  /** The pixels that they cover. */
  area: Box;
  /** Lightness, where 255 spans the area's range, and for colour two opponent colours. */
  colours: Float32Array[];
  /** The mean squared difference in colour between neighbours. */
  contrast: number;
}

/** The step along each link of a cell. */
const STEPS_ACROSS = [-1, 1, 0, 0, -1, 1, 1, -1];
const STEPS_DOWN = [0, 0, -1, 1, -1, 1, -1, 1];
const STEP_LENGTHS = STEPS_ACROSS.map((across, link) => Math.hypot(across, STEPS_DOWN[link]));
/** Costs are rounded to whole multiples of one over this. */
const PRECISION = 64;
const CELLS_IN_BOX = 12_000;
/** The strip's width, as a share of the box's side. */
const STRIP = 0.06;
/** Shading changes lightness within an object, so a change of hue says more. */
const HUE_WEIGHT = 2.5;
/** Spreads the dark tones, in which shadows and dark objects would look alike. */
const GAMMA = 0.6;
const TONES = 2048;
/** Of the cost across even colour: along the strongest edge, and along the image's border. */
const [LEAST_COST, BORDER_COST] = [0.05, 0.2];
/** A change in colour below this share of the usual one is noise. */
const NOISE = 0.15;

/** `side` is a cell's, in pixels. */
export function averageIntoCells(image: Image, area: Box, side: number): Cells {
  const [width, height] = [area.width, area.height].map((length) => Math.ceil(length / side));
  const colours = resampleChannels(image, area, { width, height });
  stretch(colours);
  if (colours.length === 3) toOpponent(colours);
  let sum = 0;
  for (const plane of colours) sum += sumOfSquaredChanges(plane, width);
  return { width, height, area, colours, contrast: 1 + sum / (2 * width * height) };
}

/** The cells of a box and of a strip of background around it. */
export function cellsAround(image: Image, box: Box, cellCount = CELLS_IN_BOX): Cells {
  const pixels = box.width * box.height;
  const area = clipBox(padBox(box, Math.max(3, STRIP * Math.sqrt(pixels))), image);
  return averageIntoCells(image, area, Math.max(1, Math.sqrt(pixels / cellCount)));
}

/** A box of pixels, in cells. */
export function inCells({ area, width, height }: Cells, box: Box): Box {
  const [across, down] = [width / area.width, height / area.height];
  const [x, y] = [(box.x - area.x) * across, (box.y - area.y) * down];
  return { x, y, width: box.width * across, height: box.height * down };
}

function sumOfSquaredChanges(plane: Float32Array, width: number): number {
  let sum = 0;
  for (let i = width + 1; i < plane.length; i++) {
    sum += (plane[i] - plane[i - 1]) ** 2 + (plane[i] - plane[i - width]) ** 2;
  }
  return sum;
}

function stretch(planes: Float32Array[]): void {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const plane of planes) {
    for (let i = 0; i < plane.length; i++) {
      if (plane[i] < lowest) lowest = plane[i];
      if (plane[i] > highest) highest = plane[i];
    }
  }
  const gain = (TONES - 1) / (highest - lowest || 1);
  const levels = new Float32Array(TONES).map((_, tone) => 255 * (0.03 + tone / TONES) ** GAMMA);
  for (const plane of planes) {
    for (let i = 0; i < plane.length; i++)
      plane[i] = levels[((plane[i] - lowest) * gain + 0.5) | 0];
  }
}

function toOpponent([red, green, blue]: Float32Array[]): void {
  for (let i = 0; i < red.length; i++) {
    const r = red[i];
    const g = green[i];
    red[i] = (r + g + blue[i]) / 3;
    green[i] = HUE_WEIGHT * 0.41 * (r - g);
    blue[i] = HUE_WEIGHT * 0.24 * (r + g - 2 * blue[i]);
  }
}

export function squaredDifference(colours: Float32Array[], a: number, b: number): number {
  let sum = 0;
  for (let c = 0; c < colours.length; c++) sum += (colours[c][a] - colours[c][b]) ** 2;
  return sum;
}

/** 1 between cells of one colour, and near 0 across an edge. */
function evenness({ colours, contrast }: Cells, a: number, b: number): number {
  return Math.exp((-0.8 * squaredDifference(colours, a, b)) / contrast);
}

/** The change in colour that three quarters of an outline exceed, over the usual change; 0 if there is none. */
export function clarityOf(cells: Cells, { data }: Mask): number {
  const steps: number[] = [];
  for (let cell = 0; cell < data.length; cell++) {
    for (let link = 0; data[cell] && link < LINKS; link++) {
      const other = neighbourOf(cells, cell, link);
      if (other >= 0 && !data[other]) steps.push(squaredDifference(cells.colours, cell, other));
    }
  }
  return Math.sqrt(steps.sort((a, b) => a - b)[steps.length >> 2] / cells.contrast) || 0;
}

export function where({ width, height }: Size, holds: (cell: number) => unknown): Mask {
  return { width, height, data: new Uint8Array(width * height).map((_, i) => (holds(i) ? 1 : 0)) };
}

/** The cell along a link, or -1 past the edge. */
function neighbourOf({ width, height }: Size, cell: number, link: number): number {
  const row = (cell / width) | 0;
  const x = cell - row * width + STEPS_ACROSS[link];
  const y = row + STEPS_DOWN[link];
  return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
}

/**
 * Prepares to label the `open` cells; the others keep their place in `fixed`. The result takes each
 * cell's gain from being inside, and weighs it against the outline, which costs `smoothness` for a
 * step across even colour and far less along an edge.
 */
export function prepareCut(
  cells: Cells,
  open: Mask,
  fixed: Mask,
  smoothness: number,
): (gainAt: (cell: number) => number) => Mask {
  const cellOf: number[] = [];
  const nodeOf = new Int32Array(open.data.length);
  for (let i = 0; i < nodeOf.length; i++) if (open.data[i]) nodeOf[i] = cellOf.push(i) - 1;
  const neighbours = new Int32Array(cellOf.length * LINKS).fill(-1);
  const capacities = new Int32Array(neighbours.length);
  const edgeGains = new Int32Array(cellOf.length);
  cellOf.forEach((cell, node) => {
    for (let link = 0; link < LINKS; link++) {
      const other = neighbourOf(cells, cell, link);
      if (other < 0)
        edgeGains[node] -= Math.round((PRECISION * smoothness * BORDER_COST) / STEP_LENGTHS[link]);
      if (other < 0 || (open.data[other] && other < cell)) continue;
      const cost = (smoothness * (LEAST_COST + evenness(cells, cell, other))) / STEP_LENGTHS[link];
      const capacity = Math.round(PRECISION * cost);
      if (open.data[other]) {
        const there = node * LINKS + link;
        const back = nodeOf[other] * LINKS + (link ^ 1);
        neighbours[there] = nodeOf[other];
        neighbours[back] = node;
        capacities[there] = capacities[back] = capacity;
      } else edgeGains[node] += fixed.data[other] ? capacity : -capacity;
    }
  });
  return (gainAt) => {
    const gains = edgeGains.map(
      (gain, node) => gain + Math.round(PRECISION * gainAt(cellOf[node])),
    );
    const data = fixed.data.slice();
    minCut({ neighbours, capacities: capacities.slice(), gains }).forEach((inside, node) => {
      data[cellOf[node]] = inside;
    });
    return { width: cells.width, height: cells.height, data };
  };
}

/** The cheapest way to each cell from a seed. A step costs its length and its change in colour, weighted. */
export function geodesicDistances(
  cells: Cells,
  seeds: Mask,
  weights: { length: number; colour: number },
): Float32Array {
  const distances = Float32Array.from(seeds.data, (isSeed) => (isSeed ? 0 : Infinity));
  const last = distances.length - 1;
  const [ends, costs] = [
    new Int32Array(distances.length * LINKS),
    new Float32Array(distances.length * LINKS),
  ];
  for (let edge = 0; edge < ends.length; edge++) {
    const cell = (edge / LINKS) | 0;
    const link = edge % LINKS;
    const other = neighbourOf(cells, cell, link);
    ends[edge] = other < 0 ? cell : other;
    const change = Math.sqrt(squaredDifference(cells.colours, cell, ends[edge]) / cells.contrast);
    costs[edge] =
      weights.length * STEP_LENGTHS[link] + weights.colour * Math.max(change - NOISE, 0);
  }
  // Sweeps down and up settle all but the most winding ways.
  for (let sweep = 0; sweep < 4; sweep++) {
    for (let i = 0; i <= last; i++) {
      const cell = sweep % 2 ? last - i : i;
      for (let edge = cell * LINKS; edge < (cell + 1) * LINKS; edge++) {
        const distance = distances[ends[edge]] + costs[edge];
        if (distance < distances[cell]) distances[cell] = distance;
      }
    }
  }
  return distances;
}
