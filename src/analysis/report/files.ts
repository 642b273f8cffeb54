/** A file that the user gave. */
export interface InputFile {
  /** Without its folder. */
  name: string;
  bytes: Uint8Array;
}

/** The files of one result, by name. */
export type ResultFiles = Record<string, Uint8Array>;
