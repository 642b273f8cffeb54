import type { ChannelModel } from '../../analysis/image/channel-factors.ts';
import type { ImageFit } from '../../analysis/image/types.ts';
import type { ProjectSource } from '../../analysis/project/types.ts';
import type { Fit, Settings } from '../../fpca/types.ts';
import type { Point, Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import type { NamedRegion } from '../../region/named-regions.ts';
import type { GridData } from '../../render/grid.ts';
import type { ColourScale } from '../../render/paint.ts';
import type { Keepable } from '../../workers/keep.ts';
import type { RunControl } from '../../workers/runner.ts';
import type { Services } from './scope.ts';

/** A fit as the parts that serve every kind of document see it. */
export interface Fitted<Detail = unknown> {
  /** One for each channel of an image, one for a table, and none for a stack. */
  fits: { name: string; fit: Fit }[];
  /** What predicts each of the source's own channels, from at most `rank` components of each fit. */
  factors(rank?: number): ChannelModel[];
  /** The status line, where `fits` cannot give it. */
  status?: string;
  /** The settings that it was made with. */
  settings: Settings;
  warnings: string[];
  /** A stand-in until the fit is done. It is never exported or stored. */
  preview?: boolean;
  /** The whole of it, in the form of its own kind. */
  detail: Detail;
}

export interface FitRequest<Detail> extends Required<RunControl> {
  pool: Services['pool'];
  /** Null while nothing is drawn: then everything is fitted. */
  region: Mask | null;
  /** The named parts of `region`. */
  regions: NamedRegion[];
  settings: Settings;
  /** The last result, from which a preview can start. */
  previous?: Detail;
  /** The fit may wait for what this returns. */
  onPreview(preview: Fitted<Detail>): unknown;
}

export type RefitRequest<Detail> = Pick<
  FitRequest<Detail>,
  'pool' | 'signal' | 'region' | 'settings' | 'previous'
>;

/** The data of a document, which never changes. Each folder of `documents` has a class of these. */
export interface Source<Detail = unknown> extends Size {
  /** The file's name, for the title and for naming exports. */
  readonly name: string;
  /** Its size and format, in a few words. */
  readonly description: string;
  /** What it is called, and what one of its values is: "image" and "pixel". */
  readonly words: { whole: string; unit: string };
  /** What the canvas draws and the tools select from, as part of a job's input. */
  readonly data: Keepable<GridData>;
  /** How it is first shown. */
  readonly scale: ColourScale;
  /** Set if it is picked cell by cell and has labels. `aspect` is a cell's width over its height. */
  readonly cells?: { aspect: number };
  /** What was opened, for a mask that points into it. */
  readonly file?: File;
  /** What the read-out calls a pixel, and each channel's value there. */
  read(pixel: Point): { place: string; values: number[] };
  fit(request: FitRequest<Detail>): Promise<Fitted<Detail>>;
  /** A stand-in that is quick enough to follow a stroke, if there is one for data of this size. */
  refitQuickly?(request: RefitRequest<Detail>): Promise<Fitted<Detail> | undefined>;
  /** What a project holds of it and of its fit. */
  readonly stored: ProjectSource;
  /** Absent for a kind with a model of its own, which is fitted anew on opening. */
  storedFit?(fitted: Fitted<Detail>): ImageFit;
}

export type SourceClass<S extends Source = Source> = abstract new (...parameters: never[]) => S;

export type DetailOf<S> = S extends Source<infer Detail> ? Detail : never;
