import type { Stack } from '../../formats/stack.ts';
import { writeNpzPieces, type PiecewiseArray } from '../../formats/write/npz-pieces.ts';
import { interleave } from '../../formats/write/bitmap.ts';
import { reconstruct } from '../../fpca/tall/reconstruct.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { isLarge } from '../report/arrays.ts';
import type { StackResult } from './types.ts';

/** Few enough that interleaving them stays in the processor's cache. */
const PIECE_VALUES = 2 ** 17;
/** Doubles past this would take the archive past a zip's 4 GB. */
const MOST_DOUBLES = 80_000_000;

/** The bytes of arrays.npz, made as they are asked for: whole, they are larger than the stack. */
export function stackArrays(stack: Stack, result: StackResult): Iterable<Uint8Array> {
  const { fit, fill, heldOut } = result;
  const { width, height, frames } = stack;
  const pixels = width * height;
  const isWide = frames.some((own) => own.BYTES_PER_ELEMENT > 2 && !(own instanceof Float32Array));
  const floatsFor = (values: number): Float32ArrayConstructor | Float64ArrayConstructor =>
    isLarge(values) && (!isWide || values > MOST_DOUBLES) ? Float32Array : Float64Array;

  function byPixels(
    depth: number,
    piece: (from: number, to: number) => NumericArray,
  ): PiecewiseArray {
    const step = Math.ceil(PIECE_VALUES / depth);
    function* pieces(): Generator<NumericArray> {
      for (let from = 0; from < pixels; from += step)
        yield piece(from, Math.min(pixels, from + step));
    }
    return { shape: [height, width, depth], pieces: pieces() };
  }
  const piecesOf = (planes: NumericArray[], from: number, to: number): NumericArray => {
    const piece = new (floatsFor(pixels * planes.length))((to - from) * planes.length);
    interleave(
      planes.map((plane) => plane.subarray(from, to)),
      piece,
    );
    for (let pixel = from, at = 0; pixel < to; pixel++, at += planes.length) {
      if (!fit.covered.data[pixel]) piece.fill(NaN, at, at + planes.length);
    }
    return piece;
  };
  const cube = (planes: NumericArray[]): PiecewiseArray =>
    byPixels(planes.length, (from, to) => piecesOf(planes, from, to));
  const flat = (data: NumericArray, ...shape: number[]): PiecewiseArray => ({
    shape,
    pieces: [data],
  });

  const rank = fit.loadings.length;
  const centre = { ofColumns: fit.frameMeans, ofRows: fit.pixelMeans };
  const model = { centre, scores: fit.components, loadings: fit.loadings };
  return writeNpzPieces({
    observed: cube(frames),
    fitted: byPixels(frames.length, (from, to) =>
      reconstruct(
        model,
        from,
        new (floatsFor(pixels * frames.length))((to - from) * frames.length),
      ),
    ),
    region: byPixels(frames.length, (from, to) =>
      fit.cells === pixels * frames.length
        ? new Uint8Array((to - from) * frames.length).fill(1)
        : presenceOf(piecesOf(frames, from, to)),
    ),
    ...(fill && { filled: cube(fill.frames) }),
    components: cube(fit.components),
    loadings: flat(
      interleave(fit.loadings, new Float64Array(frames.length * rank)),
      frames.length,
      rank,
    ),
    frame_means: flat(fit.frameMeans, frames.length),
    pixel_means: flat(fit.pixelMeans, height, width),
    unexplained: flat(fit.unexplained, height, width),
    ...(heldOut && { held_out_residual: cube(heldOut.residuals) }),
  });
}

function presenceOf(values: NumericArray): Uint8Array {
  const present = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) present[i] = 1;
  return present;
}
