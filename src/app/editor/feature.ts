import type { ComponentType } from 'react';
import type { Point } from '../../region/geometry.ts';
import type { Command } from './command.ts';
import type { OpenDocument } from './document.ts';
import type { Editor, Restorer } from './editor.ts';
import type { ExportItem } from './exports.ts';
import type { SourceClass } from './source.ts';

/** One of the linked parts of the canvas. */
export interface Pane {
  label: string;
  /** Konva layers in image coordinates, bottom first; see `canvas/layers.tsx`. */
  Layers: ComponentType;
  /** HTML laid over the pane, such as a colour bar. */
  Legend?: ComponentType;
}

/** A tab above the canvas: linked panes, or a page of its own, which may be lazy. */
export type View = {
  id: string;
  label: string;
  /** For a view that shows a prediction of its own in place of the fit: its values at a pixel. */
  predictedAt?: (doc: OpenDocument, pixel: Point) => number[] | undefined;
} & ({ panes: Pane[] } | { Page: ComponentType });

export interface Sample {
  label: string;
  detail: string;
  credit: string;
  /** The address of a picture of 3 by 2. */
  thumbnail: string;
  open: (editor: Editor) => Promise<unknown>;
}

/** Is offered the files that were dropped, pasted or picked, and says whether it took them. */
export interface Opener {
  /** Lower numbers are asked first. */
  order: number;
  open: (editor: Editor, files: File[]) => Promise<boolean>;
}

/** All that a folder of `documents` or `features` adds to the shell. Load what is heavy on demand. */
export interface Feature {
  commands?: Command[];
  samples?: Sample[];
  openers?: Opener[];
  /** Is offered text that was pasted outside a field. */
  openText?: (editor: Editor, text: string) => Promise<void>;
  restore?: Restorer;
  /** An item in the status bar. */
  Status?: ComponentType;
  /** Runs once, when the editor is made. What it starts must end with `editor.signal`. */
  start?: (editor: Editor) => void;

  /** The rest is used while a document is open, and with `only`, one of that kind. */
  only?: SourceClass;
  views?: View[];
  /** Sections of the inspector. */
  Panel?: ComponentType;
  /** Controls beside the document's name. */
  Heading?: ComponentType;
  /** Konva nodes in image coordinates, drawn over every pane. */
  Overlay?: ComponentType;
  exports?: (doc: OpenDocument) => Promise<ExportItem[]>;
  /** A line at the head of the export dialog. */
  exportHint?: string;
  /** Runs as each document is opened. */
  attach?: (doc: OpenDocument) => void;
}
