import { create } from 'zustand';
import type { JobProgress } from '../../workers/job.ts';
import { watched } from '../commands/watched.ts';

interface FitState {
  /** Whether a fit starts by itself after each change. */
  automatic: boolean;
  /** Null unless a fit is under way. */
  progress: JobProgress | null;
  /** Why the present region and settings could not be fitted. */
  error: string | null;
}

export const useFit = watched(
  create<FitState>(() => ({ automatic: true, progress: null, error: null })),
);
