import type { ImageFit } from '../../analysis/image/types.ts';
import type { JobProgress } from '../../workers/job.ts';
import type { FitInput, Source } from '../store/document.ts';

export type Outcome = ImageFit;

export interface FitRequest<S extends Source> extends FitInput<S> {
  signal: AbortSignal;
  onProgress: (progress: JobProgress) => void;
}
