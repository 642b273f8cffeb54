// exp and log of two numbers at once, to about 1e-15. WebAssembly has neither.
import { madd } from './simd';

// Constants are read from memory: V8 would rebuild a literal vector at each use.
const LIMITS = memory.data<f64>([-300, 300]);
/** Adding the second of these rounds to an integer, which is then the low bits of the sum. */
const REDUCTION = memory.data<f64>([Math.LOG2E, 6755399441056767.0, -Math.LN2, Math.LN2]);
const INVERSE_FACTORIALS = memory.data<f64>([
  1,
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
]);
const ATANH_SERIES = memory.data<f64>([
  2,
  2.0 / 3,
  2.0 / 5,
  2.0 / 7,
  2.0 / 9,
  2.0 / 11,
  2.0 / 13,
  2.0 / 15,
  2.0 / 17,
  2.0 / 19,
  2.0 / 21,
  2.0 / 23,
]);
const ROOT_TWO = memory.data<f64>([Math.SQRT2]);

function constant(table: usize, index: usize): v128 {
  return v128.load64_splat(table + index * 8);
}

export function one(): v128 {
  return constant(INVERSE_FACTORIALS, 0);
}

function cubic(table: usize, x: v128, square: v128): v128 {
  const low = madd(constant(table, 1), x, constant(table, 0));
  return madd(madd(constant(table, 3), x, constant(table, 2)), square, low);
}

/** Twelve coefficients, by Estrin's scheme, whose steps do not all wait for each other. */
function polynomial(table: usize, x: v128): v128 {
  const square = f64x2.mul(x, x);
  const fourth = f64x2.mul(square, square);
  const high = madd(cubic(table + 64, x, square), fourth, cubic(table + 32, x, square));
  return madd(high, fourth, cubic(table, x, square));
}

/** The argument is clamped so that the result and its square stay finite. */
export function exp(argument: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(argument, constant(LIMITS, 0)), constant(LIMITS, 1));
  const biased = madd(x, constant(REDUCTION, 0), constant(REDUCTION, 1));
  const rest = madd(f64x2.sub(biased, constant(REDUCTION, 1)), constant(REDUCTION, 2), x);
  return f64x2.mul(polynomial(INVERSE_FACTORIALS, rest), i64x2.shl(biased, 52));
}

/** What `exp` cuts off the top of its argument. */
export function clampedAway(argument: v128): v128 {
  return f64x2.pmax(f64x2.sub(argument, constant(LIMITS, 1)), f64x2.splat(0));
}

/** For positive, normal numbers. */
export function log(x: v128): v128 {
  const exponent = i64x2.shr_u(f64x2.mul(x, constant(ROOT_TWO, 0)), 52);
  const power = i64x2.shl(exponent, 52);
  const ratio = f64x2.div(f64x2.sub(x, power), f64x2.add(x, power));
  const bias = constant(REDUCTION, 1);
  const twos = f64x2.sub(i64x2.add(bias, i64x2.sub(exponent, i64x2.shr_u(one(), 52))), bias);
  const series = polynomial(ATANH_SERIES, f64x2.mul(ratio, ratio));
  return madd(twos, constant(REDUCTION, 3), f64x2.mul(ratio, series));
}
