export const LANES: usize = 4;
/** Bytes in one entry of a panel. */
export const ENTRY: usize = 32;

export function padded(count: usize): usize {
  return (count + 3) & ~3;
}

/**
 * a * b + c, fused where the engine has relaxed SIMD. Not in single precision, where the difference
 * would be enough for a browser and the command to stop at different sweeps.
 */
export function madd<T = f64>(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD && sizeof<T>() == 8) return v128.relaxed_madd<T>(a, b, c);
  return v128.add<T>(v128.mul<T>(a, b), c);
}

export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function addTo<T = f64>(address: usize, lanes: v128): void {
  v128.store(address, v128.add<T>(v128.load(address), lanes));
}

export function loadSingles(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}
