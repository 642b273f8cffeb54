import { ENTRY, LANES } from './simd';

/** Copies four lines of `factors`, from `first` on, into a panel; lanes past the end get zero. */
export function gatherLines(
  factors: usize,
  lines: usize,
  size: usize,
  first: usize,
  panel: usize,
): void {
  for (let r: usize = 0; r < size; r++) {
    for (let lane: usize = 0; lane < LANES; lane++) {
      const line = first + lane;
      const value = line < lines ? load<f64>(factors + (r * lines + line) * 8) : 0;
      store<f64>(panel + r * ENTRY + lane * 8, value);
    }
  }
}

/** The reverse of `gatherLines`. */
export function scatterLines(
  factors: usize,
  lines: usize,
  size: usize,
  first: usize,
  panel: usize,
): void {
  const lanes = min(LANES, lines - first);
  for (let r: usize = 0; r < size; r++) {
    const source = panel + r * ENTRY;
    const target = factors + (r * lines + first) * 8;
    if (lanes == LANES) {
      v128.store(target, v128.load(source));
      v128.store(target, v128.load(source, 16), 16);
    } else {
      for (let at: usize = 0; at < lanes * 8; at += 8)
        store<f64>(target + at, load<f64>(source + at));
    }
  }
}
