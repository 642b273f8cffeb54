import type { NumericArray } from '../../fpca/types.ts';
import type { Picture } from './picture.ts';
import { arrayLike } from './planes.ts';

/** For each EXIF code: whether the stored columns and rows run backwards, and swap places. */
const TURNS: Partial<Record<number, { columns?: true; rows?: true; swap?: true }>> = {
  2: { columns: true },
  3: { columns: true, rows: true },
  4: { rows: true },
  5: { swap: true },
  6: { swap: true, rows: true },
  7: { swap: true, columns: true, rows: true },
  8: { swap: true, columns: true },
};

export function turnUpright(picture: Picture): Picture {
  const turn = TURNS[picture.orientation ?? 1];
  if (!turn) return { ...picture, orientation: undefined };
  const columnStep = turn.columns ? -1 : 1;
  const rowStep = turn.rows ? -picture.width : picture.width;
  const origin =
    (turn.columns ? picture.width - 1 : 0) + (turn.rows ? (picture.height - 1) * picture.width : 0);
  const [width, height, across, down] = turn.swap
    ? [picture.height, picture.width, rowStep, columnStep]
    : [picture.width, picture.height, columnStep, rowStep];

  function turned<T extends NumericArray>(stored: T): T {
    const upright = arrayLike(stored, stored.length);
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0, from = origin + y * down; x < width; x++, from += across) {
        upright[to++] = stored[from];
      }
    }
    return upright;
  }

  const alpha = picture.alpha && turned(picture.alpha);
  return { ...picture, width, height, planes: picture.planes.map(turned), alpha };
}
