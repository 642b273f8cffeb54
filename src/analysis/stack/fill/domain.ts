import type { Size } from '../../../region/geometry.ts';
import { createSolver } from '../../fill/multigrid.ts';

const TOLERANCE = 2e-3;
/** A slight pull to the frame's mean, which settles an island that is wholly under a gap. */
const PULL = 1e-6;

/** The pixels that are filled, and how they adjoin. Nothing flows across the rest, such as land. */
export class Domain {
  readonly size: Size;
  /** Row-major indices, ascending. Values over the domain are in this order. */
  readonly pixels: Int32Array;
  /** For each pixel of the frame, its place in the domain, or -1. */
  private readonly places: Int32Array;
  /** Four for each place; the place itself where it has no neighbour. */
  private readonly neighbours: Int32Array;

  constructor({ width, height }: Size, pixels: Int32Array) {
    this.size = { width, height };
    this.pixels = pixels;
    this.places = new Int32Array(width * height).fill(-1);
    pixels.forEach((pixel, place) => (this.places[pixel] = place));
    this.neighbours = new Int32Array(4 * pixels.length).map((_, at) => {
      const step = at & 2 ? 1 : -1;
      const other =
        at & 1 ? this.placeBeside(at >> 2, 0, step) : this.placeBeside(at >> 2, step, 0);
      return other < 0 ? at >> 2 : other;
    });
  }

  /** The place at this offset from another, or -1. */
  placeBeside(place: number, dx: number, dy: number): number {
    const { width } = this.size;
    const x = (this.pixels[place] % width) + dx;
    return x < 0 || x >= width ? -1 : (this.places[this.pixels[place] + dy * width + dx] ?? -1);
  }

  /** Averages each value with its four neighbours. */
  blur(values: Float64Array): Float64Array {
    const { neighbours } = this;
    const blurred = values.slice();
    for (let at = 0; at < neighbours.length; at++) blurred[at >> 2] += values[neighbours[at]];
    for (let i = 0; i < blurred.length; i++) blurred[i] /= 5;
    return blurred;
  }

  /** Steepens each value against its neighbours that are not NaN, so a slope runs on into a gap. */
  sharpen(values: Float64Array, amount: number): Float64Array {
    const { neighbours } = this;
    const sharpened = values.slice();
    for (let at = 0; at < neighbours.length; at++) {
      sharpened[at >> 2] += amount * (values[at >> 2] - values[neighbours[at]] || 0);
    }
    return sharpened;
  }

  /**
   * Harmonic inpainting of the places in `gaps`, of which there must be fewer than all. The function
   * reads only the other places, and returns one value for each gap.
   */
  inpainter(gaps: Int32Array): (values: Float64Array) => Float64Array {
    const unknownAt = new Int32Array(this.pixels.length).fill(-1);
    gaps.forEach((place, unknown) => (unknownAt[place] = unknown));
    const diagonal = new Float64Array(gaps.length).fill(PULL);
    const starts = new Int32Array(gaps.length + 1);
    const links = new Int32Array(4 * gaps.length);
    const boundary: number[] = [];
    let count = 0;
    gaps.forEach((place, unknown) => {
      for (let at = 4 * place; at < 4 * place + 4; at++) {
        const other = this.neighbours[at];
        if (other === place) continue;
        diagonal[unknown]++;
        if (unknownAt[other] < 0) boundary.push(unknown, other);
        else links[count++] = unknownAt[other];
      }
      starts[unknown + 1] = count;
    });
    const system = {
      pixels: gaps.map((place) => this.pixels[place]),
      width: this.size.width,
      diagonal,
      starts,
      neighbours: links.subarray(0, count),
      weights: new Float64Array(count).fill(1),
    };
    const solve = createSolver(system, TOLERANCE);

    return (values) => {
      let level = 0;
      for (let i = 0; i < values.length; i++) if (unknownAt[i] < 0) level += values[i];
      level /= values.length - gaps.length;
      const rightSide = new Float64Array(gaps.length);
      for (let at = 0; at < boundary.length; at += 2) {
        rightSide[boundary[at]] += values[boundary[at + 1]] - level;
      }
      return solve(rightSide).map((departure) => level + departure);
    };
  }
}
