import { pool } from '../../workers/browser-pool.ts';
import { fitImage } from '../../workers/fit-image.ts';
import { freshResult, useDocument, type DocumentState, type Source } from '../store/document.ts';
import { fitTable } from '../table/fit-table.ts';
import { messageOf } from '../ui/notices.ts';
import type { FitRequest, Outcome } from './fitter.ts';
import { useFit } from './state.ts';

/** Changes of setting closer together than this, as from a slider, wait for the last of them. */
const SETTLE_MILLISECONDS = 120;

let running: AbortController | null = null;

function runFit(request: FitRequest<Source>, onPreview: (fit: Outcome) => void): Promise<Outcome> {
  const { source, region, settings, signal, onProgress } = request;
  if (source.kind === 'table') return fitTable({ ...request, source });
  const previous = useDocument.getState().result ?? undefined;
  const options = { signal, onProgress, onPreview, previous };
  return fitImage(pool, { image: source.image, region, settings }, options);
}

export function cancelFit(): void {
  running?.abort();
  running = null;
  useFit.setState({ progress: null, error: null });
}

/** Fits the document as it stands, in place of any fit under way. */
export async function startFit(delay = 0): Promise<void> {
  cancelFit();
  const { source, region, settings } = useDocument.getState();
  if (!source) return;
  const { signal } = (running = new AbortController());
  const onProgress: FitRequest<Source>['onProgress'] = (progress) => {
    if (!signal.aborted) useFit.setState({ progress });
  };
  const show = (outcome: Outcome): void => {
    if (!signal.aborted) useDocument.setState({ result: { ...outcome, region, settings } });
  };
  onProgress({ fraction: 0 });
  try {
    if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay));
    signal.throwIfAborted();
    show(await runFit({ source, region, settings, signal, onProgress }, show));
  } catch (error) {
    if (!signal.aborted) useFit.setState({ error: messageOf(error) });
  }
  if (signal.aborted) return;
  running = null;
  useFit.setState({ progress: null });
}

/** Resolves once the result is the settled one, starting a fit if none is under way. */
export async function settleFit(): Promise<void> {
  if (freshResult(useDocument.getState())) return;
  if (!running) void startFit();
  await new Promise<void>((resolve) => {
    const stop = useFit.subscribe(({ progress }) => {
      if (progress) return;
      stop();
      resolve();
    });
  });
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
  if (!useFit.getState().automatic || freshResult(now)) cancelFit();
  else void startFit(sameData && running ? SETTLE_MILLISECONDS : 0);
}

export function fitAfterEachChange(): void {
  useDocument.subscribe(follow);
}
