import type { InputFile, ResultFiles } from '../analysis/report/files.ts';
import type { Settings } from '../fpca/types.ts';
import type { JobProgress } from '../workers/job.ts';
import type { Runner } from '../workers/runner.ts';
import type { ResultFolder } from './result-folder.ts';

/** One input of `fpca fit`, with what its handler needs. */
export interface FitRequest<Flags = object> {
  input: InputFile;
  masks: InputFile[];
  /** Only those that were given on the command line. */
  settings: Settings;
  /** Every flag, as commander parsed it. */
  flags: Flags;
  /** Heavy work goes through this, so that a batch uses all cores. */
  runner: Runner;
  /** The folder of an earlier result, or the user's, whose files must be checked before the work. */
  folder?: ResultFolder;
  onProgress: (progress: JobProgress) => void;
}

/** Fits one kind of input. Its files include summary.json, whose warnings are shown to the user. */
export type InputHandler<Flags = object> = (request: FitRequest<Flags>) => Promise<ResultFiles>;
