import type { JobProgress } from '../../workers/job.ts';
import type { FitInput, Source } from '../store/document.ts';

export interface FitRequest<S extends Source> extends FitInput<S> {
  signal: AbortSignal;
  onProgress: (progress: JobProgress) => void;
}
