import type { Progress } from '../../fpca/types.ts';
import type { FitInput, Result, Source } from '../store/document.ts';

export type Outcome = Pick<Result, 'fits' | 'fitSeconds' | 'warnings'>;

export interface FitRequest<S extends Source> extends FitInput<S> {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}
