import type { ReactNode } from 'react';
import type { Box, Point } from '../../region/geometry.ts';
import type { Mode } from '../editor/edits.ts';
import { Line } from './konva.ts';

export const MODE_COLOURS: Record<Mode, string> = { add: '#22d3ee', subtract: '#ff7a6b' };
export const CASING = '#000000a0';
const ELLIPSE_CORNERS = 128;

interface Props {
  points: Point[];
  mode: Mode;
  closed?: boolean;
}

/** A line that shows on light and dark alike, and is as thin at any zoom. */
export function Guide({ points, mode, closed }: Props): ReactNode {
  const line = {
    points: points.flatMap(({ x, y }) => [x, y]),
    closed,
    lineJoin: 'round',
    strokeScaleEnabled: false,
  } as const;
  return (
    <>
      <Line {...line} stroke={CASING} strokeWidth={3} />
      <Line {...line} stroke={MODE_COLOURS[mode]} strokeWidth={1.5} />
    </>
  );
}

export function ellipseOutline({ x, y, width, height }: Box): Point[] {
  return Array.from({ length: ELLIPSE_CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / ELLIPSE_CORNERS;
    return {
      x: x + (width * (1 + Math.cos(angle))) / 2,
      y: y + (height * (1 + Math.sin(angle))) / 2,
    };
  });
}
