import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ImageFit, ImageProblem } from '../src/analysis/image/types.ts';
import { readImage } from '../src/formats/read-image.ts';
import { writeMaskPng } from '../src/formats/write/png.ts';
import { boundsOf, type Mask } from '../src/region/mask.ts';
import { dataPath, readData } from '../src/testing/data.ts';
import { centralEllipse } from '../src/testing/masks.ts';
import { fitImage } from '../src/workers/fit-image.ts';
import { InlineRunner } from '../src/workers/inline-runner.ts';
import { byCommand } from './command.ts';
import { against, qualityOfChannels, type Row } from './row.ts';
import { timed } from './timing.ts';

const PHOTOS = {
  Coffee: 'coffee.png',
  Rocket: 'rocket.jpg',
  'Night street': 'night_street_person_CC-BY-SA.png',
  Camera: 'camera.png',
};

/** Times the SVDs of the planes on standard input, on one thread, and prints the median. */
const LAPACK = `
import sys, time, numpy as np
planes = np.frombuffer(sys.stdin.buffer.read(), np.uint8).reshape(*map(int, sys.argv[1:])).astype(float)
times = []
for run in range(7):
    start = time.perf_counter()
    for plane in planes: np.linalg.svd(plane, full_matrices=False)
    times.append(time.perf_counter() - start)
print(np.median(times[2:]))`;

const inline = new InlineRunner();
const fitsOf = ({ channels }: ImageFit) => channels.map(({ fit }) => fit);
const numbersOf = ({ channels }: ImageFit) =>
  channels.reduce((sum, one) => sum + one.numbersStored, 0);

/** Each photo under an ellipse over its middle, with half-axes of 0.42 of its sides. */
export async function* photos(yardstick: number): AsyncGenerator<Row> {
  for (const [label, name] of Object.entries(PHOTOS)) {
    const image = await readImage(readData(`photos/${name}`), { name });
    const problem = { image, region: centralEllipse(image, 0.42), settings: {} };
    const warm = await timed(() => fitImage(inline, problem), 5, 2);
    const limited = (seconds: number, limit: number) =>
      label === 'Coffee' ? against(seconds, limit, yardstick) : { seconds };
    yield {
      work: `${label}, BIC, one thread, warm`,
      reached: qualityOfChannels(fitsOf(warm.result)),
      ...limited(warm.seconds, 1 / 8),
    };
    const cold = withMaskFile(problem.region, (mask) =>
      byCommand([dataPath(`photos/${name}`), '--mask', mask, '--threads', '1'], 5),
    );
    yield {
      work: 'The same, `fitSeconds` of a cold command',
      reached: cold.reached,
      ...limited(cold.seconds, 1 / 5),
    };
    const seconds = lapackSeconds(problem);
    if (seconds) yield { work: "LAPACK's SVD of the ellipse's rectangle in each channel", seconds };
    if (image.channels.length > 1) yield await saving(problem, warm.result);
  }
}

/** What principal colours need for the error of the shared rank. */
async function saving(problem: ImageProblem, shared: ImageFit): Promise<Row> {
  const squares = fitsOf(shared).reduce((sum, { rmse }) => sum + rmse ** 2, 0);
  const targetPsnr = 10 * Math.log10((255 ** 2 * shared.channels.length) / squares);
  const result = await fitImage(inline, {
    ...problem,
    settings: { colour: 'decorrelated', targetPsnr },
  });
  const share = numbersOf(result) / numbersOf(shared);
  return {
    work: 'Principal colours, to the same RMSE',
    reached: `${qualityOfChannels(fitsOf(result))}, ${share.toFixed(2)} of the numbers`,
    target: { text: '0.75', isMet: share <= 0.75 },
  };
}

function withMaskFile<Result>(mask: Mask, work: (path: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'fpca-bench-'));
  try {
    writeFileSync(join(folder, 'mask.png'), writeMaskPng(mask));
    return work(join(folder, 'mask.png'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Undefined without NumPy. */
function lapackSeconds({ image, region }: ImageProblem & { region: Mask }): number | undefined {
  const { x, y, width, height } = boundsOf(region);
  const rows = image.channels.flatMap(({ values }) =>
    Array.from({ length: height }, (_, row) => {
      const start = (y + row) * image.width + x;
      return Uint8Array.from(values.subarray(start, start + width));
    }),
  );
  const shape = [image.channels.length, height, width].map(String);
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: '1',
    OMP_NUM_THREADS: '1',
    MKL_NUM_THREADS: '1',
  };
  try {
    const options = { input: Buffer.concat(rows), env, stdio: 'pipe' } as const;
    return Number(
      execFileSync(process.env.FPCA_PYTHON ?? 'python3', ['-c', LAPACK, ...shape], options),
    );
  } catch {
    return undefined;
  }
}
