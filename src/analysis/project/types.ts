import type { Image } from '../../formats/image.ts';
import type { ProjectManifest } from '../../formats/project/manifest.ts';
import type { Stack } from '../../formats/stack.ts';
import type { Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { DrawnRegion } from '../../region/drawn-regions.ts';
import type { ImageFit } from '../image/types.ts';
import type { TableData, TableRecipe } from '../table/types.ts';

/** The kinds of data whose fit is stored, and makes a model. */
export type ModelSource =
  { kind: 'image'; image: Image } | { kind: 'table'; table: TableData; recipe?: TableRecipe };

export type ProjectSource = ModelSource | { kind: 'stack'; stack: Stack };

/** The whole state of a piece of work. Only the app looks into `view` and `twoWindows`. */
export interface Project extends Pick<ProjectManifest, 'view' | 'twoWindows'> {
  /** The name of the file that the work began with. */
  name: string;
  source: ProjectSource;
  region: Mask | null;
  /** An image's regions. Those that are not hidden make up `region`. */
  regions?: DrawnRegion[];
  settings: Settings;
  /** The settled fit of this region with these settings. A table's has one channel; a stack has none. */
  result: ImageFit | null;
}

export interface FittedProject extends Project {
  source: ModelSource;
  result: ImageFit;
}

export interface OpenedProject extends Project {
  /** The file held no data: the source is the model's own reconstruction. */
  fromModel: boolean;
}
