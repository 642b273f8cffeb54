/** A file that the user gave. */
export interface InputFile {
  /** Without its folder. */
  name: string;
  bytes: Uint8Array;
}

/** The files of one result, by name. */
export type ResultFiles = Record<string, Uint8Array>;

export const SUMMARY_FILE = 'summary.json';

/** What other code reads back from summary.json. */
export interface Summary {
  formatVersion: number;
  /** On the command line, the input's path from the output folder. */
  input?: string;
  settings: Record<string, unknown>;
  warnings: string[];
  fitSeconds: number;
  /** An image's fill has other fields. */
  fill?: {
    cells?: number;
    heldOutError?: number | null;
    baselineError?: number | null;
    measure?: string;
  };
  channels: {
    name: string;
    rank: number;
    cells: number;
    explained: number;
    rmse: number;
    converged: boolean;
  }[];
}

export function readSummary(files: ResultFiles): Summary {
  return JSON.parse(new TextDecoder().decode(files[SUMMARY_FILE]));
}

export function writeJson(value: object): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`);
}
