import { madd } from './simd';
import { dot } from './orthonormalise';

/** In squares: two vectors with a smaller cosine than this are orthogonal. */
const ORTHOGONAL = 1e-28;
const MOST_SWEEPS = 60;

function rotate(a: usize, b: usize, bytes: usize, cosine: f64, sine: f64): void {
  const cosines = f64x2.splat(cosine);
  const sines = f64x2.splat(sine);
  for (const end = a + bytes; a < end; a += 16, b += 16) {
    const first = v128.load(a);
    const second = v128.load(b);
    v128.store(a, f64x2.sub(f64x2.mul(cosines, first), f64x2.mul(sines, second)));
    v128.store(b, madd(sines, first, f64x2.mul(cosines, second)));
  }
}

/**
 * One-sided Jacobi: rotates `size` rows of twice that length in pairs, until their first halves are
 * orthogonal. `squares` gets those halves' squared lengths.
 */
export function orthogonaliseRows(rows: usize, size: usize, squares: usize): void {
  const bytes = size * 16;
  for (let sweep = 0, largest = 1.0; ; sweep++) {
    for (let i: usize = 0; i < size; i++) {
      store<f64>(squares + i * 8, dot(rows + i * bytes, rows + i * bytes, size));
    }
    // Convergence is quadratic, so a sweep whose cosines were all this small leaves only rounding.
    if (largest * largest < ORTHOGONAL || sweep == MOST_SWEEPS) return;
    largest = 0;
    for (let i: usize = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) {
        const first = load<f64>(squares + i * 8);
        const second = load<f64>(squares + j * 8);
        const product = dot(rows + i * bytes, rows + j * bytes, size);
        const overlap = (product / first) * (product / second);
        if (!(overlap > ORTHOGONAL && min(first, second) > 1e-40 * max(first, second))) continue;
        largest = max(largest, overlap);
        const ratio = (second - first) / (2 * product);
        const tangent = copysign(1 / (abs(ratio) + sqrt(1 + ratio * ratio)), ratio);
        const cosine = 1 / sqrt(1 + tangent * tangent);
        rotate(rows + i * bytes, rows + j * bytes, bytes, cosine, cosine * tangent);
        store<f64>(squares + i * 8, first - tangent * product);
        store<f64>(squares + j * 8, second + tangent * product);
      }
    }
  }
}
