import type { Stack } from '../../formats/stack.ts';
import { counted, named } from '../../formats/wording.ts';
import { addMultiple } from '../../fpca/tall/eigen.ts';
import { tallPca } from '../../fpca/tall/pca.ts';
import { MAX_AUTOMATIC_RANK } from '../../fpca/tall/rank.ts';
import { sum } from '../../fpca/vectors.ts';
import { createMask, type Mask } from '../../region/mask.ts';
import { cellsOf, neighboursOf, pixelsOf, type Frames } from './cells.ts';
import type { StackFit, StackSettings } from './types.ts';

/** A first component with loadings this even, and this share, says only that the frames are alike. */
const [EVEN, DOMINANT] = [0.999, 0.9];

type NamedFrames = Frames & Pick<Stack, 'names' | 'joined'>;

export function centreOf(
  stack: NamedFrames,
  { centre }: Pick<StackSettings, 'centre'>,
): StackFit['centre'] {
  return centre ?? (stack.joined ? 'pixel' : 'frame');
}

/** PCA across the frames, over the region's pixels; with no region, over all. */
export function* fitStack(
  stack: NamedFrames,
  region: Mask | null,
  settings: StackSettings,
): Generator<void, StackFit> {
  const fit = yield* fitFrames(stack, region, { ...settings, centre: centreOf(stack, settings) });
  return { ...fit, warnings: warningsOf(stack, settings, fit) };
}

export function* fitFrames(
  stack: Frames,
  region: Mask | null,
  { rank, centre }: StackSettings & Pick<StackFit, 'centre'>,
): Generator<void, Omit<StackFit, 'warnings'>> {
  const started = performance.now();
  const { table, margins, frames } = yield* cellsOf(stack.frames, pixelsOf(stack, region));
  const pca = yield* tallPca(table, margins, {
    rank,
    centre: centre === 'frame' ? 'columns' : 'rows',
  });

  const covered = createMask(stack.width, stack.height);
  const { rows } = table;
  for (let i = 0; i < rows.length; i++) covered.data[rows[i]] = 1;
  const toImage = (values: Float64Array): Float64Array => {
    if (values.length === covered.data.length) return values;
    const image = new Float64Array(covered.data.length).fill(NaN);
    for (let i = 0; i < rows.length; i++) image[rows[i]] = values[i];
    return image;
  };
  const toFrames = (values: ArrayLike<number>, absent: (frame: number) => number): Float64Array => {
    const columns = new Map(frames.map((frame, j) => [frame, values[j]]));
    return Float64Array.from(stack.frames, (_, frame) => columns.get(frame) ?? absent(frame));
  };

  const { ofColumns, ofRows } = pca.centre;
  const squares = sum(pca.columnSquares);
  const explained = pca.totalSquares > 0 ? Math.max(0, 1 - squares / pca.totalSquares) : 0;
  const { values } = pca.spectrum;
  const kept = values.subarray(0, pca.scores.length);
  // Imputed cells hold nothing beyond the kept components, so later eigenvalues would mislead.
  const shown = margins.cells < rows.length * frames.length ? kept : values;
  return {
    centre,
    covered,
    frameMeans: toFrames(ofColumns, (frame) =>
      sum(neighboursOf(frame, frames).map(([j, weight]) => weight * ofColumns[j])),
    ),
    pixelMeans: toImage(ofRows),
    components: pca.scores.map(toImage),
    loadings: pca.loadings.map((own) => toFrames(own, () => 0)),
    cells: margins.cells,
    rmse: Math.sqrt(squares / margins.cells),
    explained,
    scree: Array.from(shown, (value) => (explained * value) / sum(kept) || 0),
    frameCells: Uint32Array.from(toFrames(margins.columnCells, () => 0)),
    frameRmse: toFrames(
      pca.columnSquares.map((own, j) => Math.sqrt(own / margins.columnCells[j])),
      () => NaN,
    ),
    unexplained: toImage(pca.rowSquares.map((own, i) => Math.sqrt(own / margins.rowCells[i]))),
    converged: pca.converged,
    fitSeconds: (performance.now() - started) / 1000,
  };
}

/** The fitted values of one frame, at the pixels from `from` up to `to`. */
export function fittedFrame(
  { frameMeans, pixelMeans, components, loadings }: StackFit,
  frame: number,
  from = 0,
  to = pixelMeans.length,
): Float64Array {
  const fitted = pixelMeans.slice(from, to);
  for (let i = 0; i < fitted.length; i++) fitted[i] += frameMeans[frame];
  components.forEach((own, r) => addMultiple(fitted, loadings[r][frame], own.subarray(from, to)));
  return fitted;
}

function warningsOf(
  stack: NamedFrames,
  settings: StackSettings,
  fit: Omit<StackFit, 'warnings'>,
): string[] {
  const rank = fit.components.length;
  const empty = stack.names.filter((_, f) => fit.frameCells[f] === 0);
  const warnings: string[] = [];
  if (stack.frames.length === 1) {
    warnings.push('There is only one frame, so there is nothing to compare it with.');
  }
  if (fit.explained === 0 && fit.rmse === 0) {
    const same = fit.centre === 'frame' ? 'Each frame is constant' : 'The frames are all alike';
    warnings.push(`${same} in the region, so there is nothing for a component to explain.`);
  }
  if (empty.length > 0) {
    warnings.push(
      `No value lies in the region in ${named('frame', empty)}: only a mean is fitted.`,
    );
  }
  if (rank < (settings.rank ?? 0)) {
    warnings.push(`The rank was lowered to ${rank}, the most that these frames and pixels hold.`);
  }
  if (settings.rank === undefined && rank === MAX_AUTOMATIC_RANK) {
    warnings.push(
      `The automatic rank stops at ${counted(rank, 'component')}, and more may stand above the noise. Set a higher rank (--rank).`,
    );
  }
  const evenness = sum(fit.loadings[0]) / Math.sqrt(stack.frames.length);
  const isUnasked = settings.centre === undefined && fit.centre === 'frame';
  if (isUnasked && stack.frames.length > 2 && evenness > EVEN && fit.scree[0] > DOMINANT) {
    warnings.push(
      'Component 1 is little more than the mean image. To see what changes between frames, centre on the mean image (--centre pixel).',
    );
  }
  if (!fit.converged) {
    warnings.push('The estimates of the gaps had not settled. Set a lower rank (--rank).');
  }
  return warnings;
}
