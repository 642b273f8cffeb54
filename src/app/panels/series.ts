import type { CSSProperties } from 'react';

const PRIMARIES = ['red', 'green', 'blue'];
/** Successive hues this far apart stay distinct, however many there are. */
const GOLDEN_ANGLE = 137.5;

/** Sets `--series` to a channel's colour: the one that it is named after, or else one by its place. */
export function seriesStyle(name: string, place: number): CSSProperties {
  const hue = 215 + place * GOLDEN_ANGLE;
  const byPlace =
    place === 0 ? 'var(--accent)' : `light-dark(oklch(0.5 0.13 ${hue}), oklch(0.8 0.12 ${hue}))`;
  return {
    '--series': PRIMARIES.includes(name) ? `var(--series-${name})` : byPlace,
  } as CSSProperties;
}
