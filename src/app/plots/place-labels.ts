import type { Box, Point } from '../../region/geometry.ts';
import { FONT_SIZE, LETTER_WIDTH } from './chart.ts';

export interface Label extends Point {
  text: string;
}

/** Keeps each label that is clear of those kept before it. Each is centred on its point. */
export function withoutOverlaps<Item extends Label>(labels: Item[]): Item[] {
  const taken: Box[] = [];
  return labels.filter(({ x, y, text }) => {
    const box = { x, y, width: (text.length + 1) * LETTER_WIDTH, height: FONT_SIZE + 2 };
    const isClear = taken.every(
      (other) =>
        Math.abs(other.x - x) >= (other.width + box.width) / 2 ||
        Math.abs(other.y - y) >= box.height,
    );
    if (isClear) taken.push(box);
    return isClear;
  });
}
