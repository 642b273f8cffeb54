import type { Box } from '../../region/geometry.ts';

/** What lies in the inner window is predicted from the ring between the two. In whole pixels. */
export interface Windows {
  /** Within the image. */
  inner: Box;
  /** The part that overhangs the image, if any, is left out. */
  outer: Box;
}

export const SMALLEST_INNER = 4;
export const NARROWEST_MARGIN = 2;
