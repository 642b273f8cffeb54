import type { Image } from '../../formats/image.ts';
import type { Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { ImageFit } from '../image/types.ts';
import type { TableData, TableRecipe } from '../table/types.ts';

export type ProjectSource =
  | { kind: 'image'; image: Image }
  | { kind: 'table'; table: TableData; recipe: TableRecipe };

/** How the app showed the document. */
export interface ProjectView {
  view: string | null;
  window: [number, number] | null;
  differenceRange: number | null;
  extent: 'region' | 'rectangle';
}

/** The whole state of a piece of work. */
export interface Project {
  /** The name of the file that the work began with. */
  name: string;
  source: ProjectSource;
  region: Mask | null;
  settings: Settings;
  /** The settled fit of this region with these settings. A table's has one channel. */
  result: ImageFit | null;
  view?: ProjectView;
}

export interface FittedProject extends Project {
  result: ImageFit;
}

export interface OpenedProject extends Project {
  /** The file held no data: the source is the model's own reconstruction. */
  fromModel: boolean;
}
