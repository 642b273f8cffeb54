import type { ImageFit } from '../../analysis/image/types.ts';
import { pool } from '../../workers/browser-pool.ts';
import { fitImage } from '../../workers/fit-image.ts';
import { freshResult, useDocument, type DocumentState, type Source } from '../store/document.ts';
import { useDrawing } from '../store/layers.ts';
import { until } from '../store/until.ts';
import { fitTable } from '../table/fit-table.ts';
import { afterNextFrame } from '../timing.ts';
import { messageOf } from '../ui/notices.ts';
import type { FitRequest } from './request.ts';
import { useFit } from './state.ts';

/** While a slider moves, each fit gets this long to show its preview before the next replaces it. */
const HEAD_START_MILLISECONDS = 100;

interface Run {
  controller: AbortController;
  startedAt: number;
  /** The timer of the fit that is to replace this one. */
  successor?: ReturnType<typeof setTimeout>;
}

let running: Run | null = null;

function runFit(
  request: FitRequest<Source>,
  onPreview: (fit: ImageFit) => unknown,
): Promise<ImageFit> {
  const { source, region, settings, signal, onProgress } = request;
  if (source.kind === 'table') return fitTable({ ...request, source });
  const previous = useDocument.getState().result ?? undefined;
  const options = { signal, onProgress, onPreview, previous };
  return fitImage(pool, { image: source.image, region, settings }, options);
}

function stop(): void {
  running?.controller.abort();
  clearTimeout(running?.successor);
  running = null;
}

export function cancelFit(): void {
  stop();
  useFit.setState({ progress: null, error: null });
}

/** Fits the document as it stands, in place of any fit under way. */
export async function startFit(): Promise<void> {
  const { source, region, settings } = useDocument.getState();
  if (!source) return cancelFit();
  stop();
  const run: Run = (running = { controller: new AbortController(), startedAt: performance.now() });
  const { signal } = run.controller;
  const onProgress: FitRequest<Source>['onProgress'] = (progress) => {
    if (!signal.aborted) useFit.setState({ progress, error: null });
  };
  const show = (outcome: ImageFit): void => {
    if (!signal.aborted) useDocument.setState({ result: { ...outcome, region, settings } });
  };
  // On few cores the fit proper would otherwise hold up the drawing of its own preview.
  const showPreview = async (outcome: ImageFit): Promise<void> => {
    show(outcome);
    await until(useDrawing, (count) => count === 0);
    await afterNextFrame();
  };
  let error = null;
  try {
    onProgress({ fraction: 0 });
    show(await runFit({ source, region, settings, signal, onProgress }, showPreview));
  } catch (cause) {
    error = messageOf(cause);
  }
  if (signal.aborted) return;
  if (run.successor) return startFit();
  running = null;
  useFit.setState({ progress: null, error });
}

/** Resolves once the result is the settled one, starting a fit if none is under way. */
export async function settleFit(): Promise<void> {
  if (freshResult(useDocument.getState())) return;
  if (!running) void startFit();
  await until(useFit, ({ progress }) => progress === null);
  if (freshResult(useDocument.getState())) return;
  throw new Error(useFit.getState().error ?? 'The fit was interrupted. Try again.');
}

export function setAutomatic(automatic: boolean): void {
  useFit.setState({ automatic });
  if (automatic && !running && !freshResult(useDocument.getState())) void startFit();
}

function follow(now: DocumentState, before: DocumentState): void {
  const sameData = now.source === before.source && now.region === before.region;
  if (sameData && now.settings === before.settings) return;
  if (!useFit.getState().automatic || freshResult(now)) return cancelFit();
  if (!sameData || !running) return void startFit();
  const wait = running.startedAt + HEAD_START_MILLISECONDS - performance.now();
  running.successor ??= setTimeout(startFit, wait);
}

export function fitAfterEachChange(): void {
  useDocument.subscribe(follow);
}
