/** Each growth costs a garbage collection; pages that are never touched cost nothing. */
const SPARE_PAGES = 256;

let top: usize = (__heap_base + 63) & ~63;

/** Takes `bytes` from a stack. Traps when the memory cannot grow. */
export function reserve(bytes: usize): usize {
  const start = top;
  const end = (<u64>start + <u64>bytes + 63) & ~63;
  const missingPages = <i32>(end >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages + SPARE_PAGES) < 0) unreachable();
  top = <usize>end;
  return start;
}

export function reserveZeroed(bytes: usize): usize {
  const start = reserve(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

export function mark(): usize {
  return top;
}

/** Gives back all that was reserved since `mark` returned `position`. */
export function release(position: usize): void {
  top = position;
}
