// The singular values of a small square tile, from the eigenvalues of its Gram matrix.
import { mark, release, reserve } from './memory';
import { ENTRY, LANES, madd, sumLanes } from './simd';
import { multiplyTile } from './tiles';

/** In squares: an off-diagonal entry this far below the trace is rounding. */
const NEGLIGIBLE = 1e-32;
/** A residual this far below the tile's sum of squares is rounding too. */
const ROUNDING = 1e-14;
const MOST_SHIFTS = 40;

function at(vector: usize, index: usize): f64 {
  return load<f64>(vector + index * 8);
}

function put(vector: usize, index: usize, value: f64): void {
  store<f64>(vector + index * 8, value);
}

/** The full Gram matrix of `side` lines that are laid out as panels. */
function fillGram(panels: usize, side: usize, gram: usize): void {
  const block = reserve(LANES * ENTRY);
  for (let i: usize = 0; i < side; i += LANES) {
    for (let j: usize = 0; j <= i; j += LANES) {
      multiplyTile(panels + j * side * 8, panels + i * side * 8, side, block);
      for (let cell: usize = 0; cell < LANES * LANES; cell++) {
        const row = i + cell / LANES;
        const column = j + (cell % LANES);
        put(gram, row * side + column, at(block, cell));
        put(gram, column * side + row, at(block, cell));
      }
    }
  }
}

/**
 * Householder's reduction, from the last row up. It leaves the diagonal in place, and puts the
 * squared entry that links `i - 1` with `i` in `links[i - 1]`.
 */
function tridiagonalise(gram: usize, side: usize, links: usize): void {
  const normal = reserve(side * 8);
  const image = reserve(side * 8);
  const rowBytes = side * 8;
  for (let last = side - 1; last > 0; last--) {
    // Loops run over pairs, so both vectors end in a zero.
    const bytes = last * 8;
    let squares = 0.0;
    for (let j: usize = 0; j < last; j++) {
      const entry = at(gram, last * side + j);
      put(normal, j, entry);
      squares += entry * entry;
    }
    put(links, last - 1, squares);
    if (squares == 0) continue;
    const pivot = at(normal, last - 1);
    const length = copysign(sqrt(squares), pivot);
    const scale = 1 / (squares + pivot * length);
    put(normal, last - 1, pivot + length);
    put(normal, last, 0);

    let along = 0.0;
    for (let i: usize = 0, row = gram; i < last; i += 2, row += 2 * rowBytes) {
      let first = f64x2.splat(0);
      let second = f64x2.splat(0);
      for (let j: usize = 0; j < bytes; j += 16) {
        const pair = v128.load(normal + j);
        first = madd(v128.load(row + j), pair, first);
        second = madd(v128.load(row + rowBytes + j), pair, second);
      }
      put(image, i, scale * sumLanes(first));
      put(image, i + 1, scale * sumLanes(second));
      along += at(image, i) * at(normal, i) + at(image, i + 1) * at(normal, i + 1);
    }
    along *= scale / 2;
    for (let i: usize = 0; i < last; i++) put(image, i, along * at(normal, i) - at(image, i));
    put(image, last, 0);
    for (let i: usize = 0, row = gram; i < last; i++, row += rowBytes) {
      const ownNormal = v128.load64_splat(normal + i * 8);
      const ownImage = v128.load64_splat(image + i * 8);
      for (let j: usize = 0; j < bytes; j += 16) {
        const partial = madd(ownNormal, v128.load(image + j), v128.load(row + j));
        v128.store(row + j, madd(ownImage, v128.load(normal + j), partial));
      }
    }
  }
}

/** One shifted QL step on the entries from `first` to `last`, in the form that needs no roots. */
function shiftedStep(diagonal: usize, links: usize, first: usize, last: usize): void {
  const link = sqrt(at(links, first));
  const ratio = (at(diagonal, first + 1) - at(diagonal, first)) / (2 * link);
  const shift = at(diagonal, first) - link / (ratio + copysign(sqrt(ratio * ratio + 1), ratio));
  let cosine = 1.0;
  let sine = 0.0;
  let gamma = at(diagonal, last) - shift;
  let pivot = gamma * gamma;
  for (let i = last; i-- > first;) {
    const square = at(links, i);
    const radius = pivot + square;
    if (i + 1 < last) put(links, i + 1, sine * radius);
    const formerCosine = cosine;
    const formerGamma = gamma;
    // Off the chain of dependent divisions, which decides this loop's time.
    const inverseCosine = radius / pivot;
    cosine = pivot / radius;
    sine = square / radius;
    gamma = cosine * (at(diagonal, i) - shift) - sine * formerGamma;
    put(diagonal, i + 1, formerGamma + at(diagonal, i) - gamma);
    pivot = cosine > 1e-200 ? gamma * gamma * inverseCosine : formerCosine * square;
  }
  put(links, first, sine * pivot);
  put(diagonal, first, shift + gamma);
}

/**
 * What the best approximation of rank `rank` leaves of a tile's sum of squares. The tile is laid out
 * as panels, and `side` is a multiple of four.
 */
export function tileResidual(panels: usize, side: usize, rank: usize): f64 {
  const start = mark();
  const gram = reserve(side * side * 8);
  const diagonal = reserve(side * 8);
  const links = reserve(side * 8);
  fillGram(panels, side, gram);
  tridiagonalise(gram, side, links);
  let trace = 0.0;
  let least = Infinity;
  for (let i: usize = 0; i < side; i++) {
    put(diagonal, i, at(gram, i * side + i));
    trace += at(diagonal, i);
    least = min(least, at(diagonal, i));
  }
  // A link well below every eigenvalue that matters is dropped long before it is rounding.
  const negligible = NEGLIGIBLE * trace * trace + 1e-5 * least * least;
  for (let first: usize = 0; first < side; first++) {
    for (let shifts = 0; shifts < MOST_SHIFTS; shifts++) {
      let last = first;
      while (last + 1 < side && at(links, last) > negligible) last++;
      if (last == first) break;
      shiftedStep(diagonal, links, first, last);
    }
  }
  for (let kept: usize = 0; kept < rank; kept++) {
    let largest: usize = 0;
    for (let i: usize = 1; i < side; i++) if (at(diagonal, i) > at(diagonal, largest)) largest = i;
    put(diagonal, largest, 0);
  }
  let residual = 0.0;
  for (let i: usize = 0; i < side; i++) residual += abs(at(diagonal, i));
  release(start);
  return residual > ROUNDING * trace ? residual : 0;
}
