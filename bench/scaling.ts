import { createRandom } from '../src/fpca/random.ts';
import { fit, type FitOptions, type Grid } from '../src/index.ts';
import { drawPoisson, plant } from '../src/testing/planted.ts';
import { readXray } from '../src/testing/real-grids.ts';
import { quality, type Row } from './row.ts';
import { timed } from './timing.ts';

/** Inputs that defeat the boundary trick, each beside a tenth of itself. */
export async function* scaling(): AsyncGenerator<Row> {
  const xray = await readXray('hannover2000_normal_2c35005f.jpg');
  const scattered = (side: number): Grid => {
    const { uniform } = createRandom(1);
    const at = (place: number, length: number) => Math.floor((place * length) / side);
    const values = new Float64Array(side * side).map((_, cell) => {
      const pixel =
        at(Math.floor(cell / side), xray.rows) * xray.columns + at(cell % side, xray.columns);
      return uniform() < 0.5 ? NaN : xray.values[pixel];
    });
    return { rows: side, columns: side, values };
  };
  yield* compare('X-ray, half missing at random, rank 16', [632, 2000].map(scattered), {
    kind: 'image',
    rank: 16,
  });

  const counts = [2000, 20_000].map((rows) =>
    plant({
      rows,
      columns: 500,
      rank: 8,
      level: 1,
      spread: 0.7,
      missing: 0.05,
      inverseLink: Math.exp,
      draw: drawPoisson,
    }),
  );
  yield* compare('Poisson counts, rank 8', counts, {
    family: 'poisson',
    model: 'covariance',
    rank: 8,
  });
  yield* compare('Poisson counts, BIC', counts, { family: 'poisson', model: 'covariance' }, 1);
}

async function* compare(
  work: string,
  grids: Grid[],
  options: FitOptions,
  runs = 3,
): AsyncGenerator<Row> {
  let tenth: number | undefined;
  for (const grid of grids) {
    const { seconds, result } = await timed(() => fit(grid, options), runs);
    const growth = tenth ? `, ${(seconds / tenth).toFixed(1)} x the tenth` : '';
    yield {
      work: `${work}, ${grid.rows} x ${grid.columns}`,
      seconds,
      reached: quality(result) + growth,
    };
    tenth = seconds;
  }
}
