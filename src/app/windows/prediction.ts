import { create } from 'zustand';
import type { Blend } from '../../analysis/fill/fill-gap.ts';
import type { Subject } from '../../analysis/fill/frame.ts';
import type { Patch } from '../../analysis/fill/patch.ts';
import type { Fill } from '../../analysis/fill/report.ts';
import type { Image } from '../../formats/image.ts';
import type { Settings } from '../../fpca/types.ts';
import { overlaps, type Point } from '../../region/geometry.ts';
import { pool } from '../../workers/browser-pool.ts';
import { fillImage, modelSubject } from '../../workers/fill-image.ts';
import type { JobProgress } from '../../workers/job.ts';
import { keep } from '../../workers/keep.ts';
import { watched } from '../commands/watched.ts';
import { useDocument } from '../store/document.ts';
import { coalesce } from '../timing.ts';
import { messageOf } from '../ui/notices.ts';
import { useHandling, useWindows } from './store.ts';

interface Request {
  image: Image;
  subject: Subject;
  /** For the model's own prediction. A fill has none. */
  settings?: Settings;
}

export type Outcome = Fill | { patch: Patch; ranks: number[] };

interface PredictionState {
  /** What is shown: a preview, an earlier outcome's, or that of `outcome`. */
  patch: Patch | null;
  /** Null until the prediction for the present choices is done. */
  outcome: Outcome | null;
  /** From 0 to 1 while it is being worked out. */
  progress: number | null;
  /** Why there is no prediction. */
  problem: string | null;
}

export const usePrediction = watched(
  create<PredictionState>(() => ({ patch: null, outcome: null, progress: null, problem: null })),
);

/** The rank that the paper found for its street scene. */
const FIRST_PREVIEW_RANK = 4;

/** Previews follow what was last chosen for this image. */
let chosen: { rank?: number; blend?: Blend } = {};
let request: Request | undefined;
let inputs: unknown[] = [];
let running: AbortController | undefined;

function readRequest(): Request | undefined {
  const { source, region, settings } = useDocument.getState();
  const { subject: kind, windows, method } = useWindows.getState();
  const subject = kind === 'windows' ? windows && { kind, windows } : region && { kind, region };
  if (source?.kind !== 'image' || !subject) return undefined;
  return { image: source.image, subject, settings: method === 'model' ? settings : undefined };
}

/** Brings the prediction up to date with the choices. Nothing is worked out until it is `wanted`. */
export function updatePrediction(wanted: boolean): void {
  const next = readRequest();
  const nextInputs = [next?.image, next?.settings, ...Object.values(next?.subject ?? {})];
  const changed =
    nextInputs.length !== inputs.length || nextInputs.some((input, i) => input !== inputs[i]);
  if (changed) {
    const related =
      wanted && next?.image === request?.image && next?.subject.kind === request?.subject.kind;
    if (next?.image !== request?.image) chosen = {};
    running?.abort();
    [request, inputs, running] = [next, nextInputs, undefined];
    const patch = related ? usePrediction.getState().patch : null;
    usePrediction.setState({ patch, outcome: null, progress: null, problem: null });
  }
  if (!wanted || !request || running) return;
  preview();
  if (!useHandling.getState().dragging) void settle(request);
}

/** Each channel's predicted value at a pixel of the image, once the prediction is done. */
export function predictedAt({ x, y }: Point): number[] | undefined {
  const patch = usePrediction.getState().outcome?.patch;
  if (!patch || !overlaps(patch.box, { x, y, width: 1, height: 1 })) return undefined;
  return patch.fitted.map((plane) => plane[(y - patch.box.y) * patch.box.width + x - patch.box.x]);
}

export function cancelPrediction(): void {
  running?.abort();
  usePrediction.setState({ patch: null, progress: null, problem: 'The prediction was cancelled.' });
}

export function retryPrediction(): void {
  if (request) void settle(request);
}

const preview = coalesce(async () => {
  if (request?.subject.kind !== 'windows') return;
  const { image, subject, settings } = request;
  const rank = typeof settings?.rank === 'number' ? settings.rank : chosen.rank;
  const method = settings ? { rank: rank ?? FIRST_PREVIEW_RANK } : { blend: chosen.blend };
  const input = { image: keep(image), windows: subject.windows, method };
  // A failure is left for the prediction proper to explain.
  const patch = await pool.run('fill.preview', input, { urgent: true }).catch(() => null);
  const { outcome, problem } = usePrediction.getState();
  const current = request?.image === image && request.subject.kind === 'windows';
  if (current && !outcome && !problem) usePrediction.setState({ patch });
});

async function settle({ image, subject, settings }: Request): Promise<void> {
  running = new AbortController();
  const { signal } = running;
  const onProgress = ({ fraction }: JobProgress): void => {
    if (!signal.aborted) usePrediction.setState({ progress: fraction });
  };
  usePrediction.setState({ progress: 0, problem: null });
  try {
    const outcome = settings
      ? await modelSubject(pool, { image, subject, settings }, { signal, onProgress })
      : await fillImage(pool, image, subject, { signal, onProgress });
    signal.throwIfAborted();
    if ('ranks' in outcome) chosen.rank = Math.max(...outcome.ranks);
    else chosen.blend = outcome.holes.at(0)?.blend;
    usePrediction.setState({ patch: outcome.patch, outcome, progress: null });
  } catch (error) {
    if (!signal.aborted)
      usePrediction.setState({ patch: null, progress: null, problem: messageOf(error) });
  }
}
