import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createInterpolator } from '../src/analysis/fill/interpolate.ts';
import type { Stack } from '../src/formats/stack.ts';
import { readStack } from '../src/formats/stacks/read-stack.ts';
import { writeNpy } from '../src/formats/write/npy.ts';
import { createRandom } from '../src/fpca/random.ts';
import { addMultiple } from '../src/fpca/tall/eigen.ts';
import { analyseStack } from '../src/index.ts';
import { dataPath, readData } from '../src/testing/data.ts';
import { against, type Row } from './row.ts';
import { timed } from './timing.ts';

const PEERS = fileURLToPath(new URL('stacks.py', import.meta.url));
const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
const PRINT_PEAK = `data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;
const SCENES = [
  ['Landsat', 'stacks/L7_ETMs.tif', 3],
  ['Samson', 'stacks/samson_156_bands.tif', 5],
] as const;
/** A day, and the day whose clouds are laid over it. */
const SPLITS = [0, 1, 2, 3, 4, 5, 6].map((day) => [day, (day + 4) % 10]);

const read = async (name: string) => (await readStack(readData(name), { name })).stack;
const explained = (share: number) => `${(100 * share).toFixed(4)}% explained`;

/** `fpca stack` in a new process, beside NumPy and scikit-learn on one thread. */
export async function* stacks(yardstick: number): AsyncGenerator<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'fpca-stacks-'));
  const array = join(folder, 'frames.npy');
  const save = (data: Float32Array, ...shape: number[]) =>
    writeFileSync(array, writeNpy({ data, shape }));

  function command(...words: string[]) {
    const start = performance.now();
    const call = [
      '--import',
      PRINT_PEAK,
      'dist/cli/fpca.js',
      'stack',
      ...words,
      '--out',
      join(folder, 'out'),
    ];
    const printed = execFileSync(process.execPath, call, { encoding: 'utf8', stdio: 'pipe' });
    const wall = (performance.now() - start) / 1000;
    const { fitSeconds, channels } = JSON.parse(
      readFileSync(join(folder, 'out/summary.json'), 'utf8'),
    );
    const megabytes = Math.max(...printed.split('\n').map(Number)) / 1000;
    return {
      wall,
      fitSeconds,
      megabytes,
      reached: `rank ${channels[0].rank}, ${explained(channels[0].explained)}`,
    };
  }

  function* peers(rank: number): Generator<Row> {
    const python = process.env.FPCA_PYTHON ?? '/usr/bin/python3';
    const { status, stdout } = spawnSync(python, [PEERS, array, `${rank}`], {
      encoding: 'utf8',
      env: ONE_THREAD,
    });
    if (status !== 0) return yield { work: '  scikit-learn is not installed' };
    for (const [name, seconds, share] of stdout
      .trim()
      .split('\n')
      .map((line) => line.split('\t'))) {
      yield { work: `  ${name}`, seconds: Number(seconds), reached: explained(Number(share)) };
    }
  }

  try {
    for (const [work, name, rank] of SCENES) {
      const { fitSeconds, reached } = command(dataPath(name), '--rank', `${rank}`);
      yield { work, reached, ...against(fitSeconds, 0.1, yardstick) };
      const { frames, width, height } = await read(name);
      save(Float32Array.from(frames.flatMap((frame) => [...frame])), frames.length, height, width);
      yield* peers(rank);
    }

    save(plantedFrames(100, 1e6, 6), 100, 1000, 1000);
    const large = command(array, '--rank', '6');
    yield {
      work: '1000 x 1000 x 100',
      reached: large.reached,
      ...against(large.fitSeconds, 2, yardstick),
    };
    yield {
      work: '  with reading and writing',
      seconds: large.wall,
      reached: `${Math.round(large.megabytes)} MB at the peak`,
      target: { text: '1,200 MB', isMet: large.megabytes < 1200 },
    };
    yield* peers(6);

    const { wall, reached } = command(dataPath('lungs/images'), '--mask', dataPath('lungs/masks'));
    yield {
      work: '560 X-rays with masks, read, fitted and scored',
      reached,
      ...against(wall, 5, yardstick),
    };
    const found = command(dataPath('lungs/images'), '--select', 'lungs');
    yield {
      work: 'The same, finding their lungs',
      reached: found.reached,
      ...against(found.wall, 5, yardstick),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
  yield await fillRow(await read('stacks/alboranSST_small.nc'), yardstick);
}

function plantedFrames(count: number, pixels: number, rank: number): Float32Array {
  const { normal, uniform } = createRandom(1);
  const images = Array.from({ length: rank + 1 }, () => new Float64Array(pixels).map(normal));
  const noise = images.splice(rank)[0];
  const frames = new Float32Array(count * pixels);
  for (let f = 0; f < count; f++) {
    // The same noise at another shift is as good as new.
    const shift = Math.floor(uniform() * pixels);
    const frame = new Float64Array(pixels);
    frame.set(noise.subarray(shift));
    frame.set(noise.subarray(0, shift), pixels - shift);
    for (const image of images) addMultiple(frame, normal(), image);
    frames.set(frame, f * pixels);
  }
  return frames;
}

async function fillRow(sea: Stack, yardstick: number): Promise<Row> {
  const ratios: number[] = [];
  let slowest = 0;
  for (const [day, cloudy] of SPLITS) {
    const truth = sea.frames[day];
    const clouded = Float64Array.from(truth, (value, i) => value + 0 * sea.frames[cloudy][i]);
    const frames = sea.frames.with(day, clouded);
    const { seconds, result } = await timed(
      () => analyseStack({ ...sea, frames }, { fill: true }),
      1,
    );
    const filled = result.fill?.frames[day] ?? [];
    const known = {
      ...sea,
      data: Uint8Array.from(clouded, (value) => Number(!Number.isNaN(value))),
    };
    const hidden = [...truth.keys()].filter(
      (i) => !known.data[i] && Number.isFinite(truth[i] + filled[i]),
    );
    const [ours, harmonic] = [filled, createInterpolator(known, 1e-4)(clouded)].map((values) =>
      hidden.reduce((sum, i) => sum + (values[i] - truth[i]) ** 2, 0),
    );
    ratios.push(Math.sqrt(ours / harmonic));
    slowest = Math.max(slowest, seconds);
  }
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  const worst = Math.max(...ratios);
  return {
    work: `Alboran Sea, fitted and filled: the slowest of ${ratios.length} splits`,
    reached: `${mean.toFixed(3)} of harmonic inpainting's RMSE, at worst ${worst.toFixed(2)}`,
    ...against(slowest, 2, yardstick, mean <= 0.95 && worst <= 1.1),
  };
}
