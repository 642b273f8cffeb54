import type { ComponentType, ReactNode } from 'react';
import type { Point } from '../region/geometry.ts';
import type { Command } from './commands/command.ts';
import type { Source } from './store/document.ts';

/** One linked picture on the stage. */
export interface Pane {
  label: string;
  /** Konva layers in image coordinates, bottom first; see `canvas/layers.tsx`. */
  Layers: ComponentType;
  /** HTML laid over the pane, such as a colour bar. */
  Legend?: ComponentType;
}

/** A tab above the stage: linked panes, or a page of its own, which may be lazy. */
export type View = {
  id: string;
  label: string;
  appliesTo?: (source: Source) => boolean;
  /** For a view that shows a prediction of its own in place of the fit: its values at a pixel. */
  predictedAt?: (pixel: Point) => number[] | undefined;
} & ({ panes: Pane[] } | { Page: ComponentType });

export interface ExportedFile {
  /** Such as `mask.png`. The document's name is put before it; `.fpca` gives just that name. */
  name: string;
  data: Uint8Array | Blob | string;
}

/** A row of the export dialog. */
export interface ExportItem {
  /** The heading that it stands under. */
  group: string;
  label: string;
  /** The format, and what the file is for. */
  detail: ReactNode;
  /** Waits for the settled result. */
  needsResult?: boolean;
  make: () => Promise<ExportedFile>;
}

export interface Sample {
  label: string;
  detail: string;
  credit: string;
  /** The address of a picture of 3 by 2. */
  thumbnail: string;
  open: () => Promise<void>;
}

/** All that a part of the app adds to the shell. Load what is heavy with `import()` or `lazy`. */
export interface Feature {
  commands?: Command[];
  views?: View[];
  samples?: Sample[];
  /** Sections of the inspector, shown while a document is open. */
  Panel?: ComponentType;
  /** An item in the status bar. */
  Status?: ComponentType;
  /** Konva nodes in image coordinates, drawn over every pane. */
  Overlay?: ComponentType;
  exports?: (source: Source) => Promise<ExportItem[]>;
  /** Is offered files that were dropped, pasted or picked, and says whether it took them. */
  openFiles?: (files: File[]) => Promise<boolean>;
  /** Is offered text that was pasted outside a field. */
  openText?: (text: string) => Promise<void>;
  /** Runs once, when the app starts. */
  start?: () => void;
}
