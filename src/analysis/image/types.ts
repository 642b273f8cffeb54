import type { Channel, Image } from '../../formats/image.ts';
import type { Fit, Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { NamedRegion } from '../../region/named-regions.ts';

/** All that decides an image's fit. */
export interface ImageProblem {
  image: Image;
  /** Null stands for the whole image. */
  region: Mask | null;
  settings: Settings;
}

export type PreviewKind = 'reduced' | 'warm';

export interface ChannelFit {
  /** The image's channel or, where the result has `colourAxes`, a principal colour. */
  name: Channel['name'];
  fit: Fit;
  /** In decibels, against the span of the image's range. Infinite for an exact fit. */
  psnr: number;
  /** How many numbers the model stores, to set against the `fit.cells` pixels that it covers. */
  numbersStored: number;
}

/** A fitted image. It holds factors and no pixels, so it is cheap to post and to store. */
export interface ImageFit {
  settings: Settings;
  channels: ChannelFit[];
  /** Set if principal colours were fitted: each one's weights on the image's channels, orthonormal. */
  colourAxes?: number[][];
  /** How many pixels were fitted: the region's, less the transparent and the non-finite. */
  pixels: number;
  /** The time from decoded pixels to factors. */
  fitSeconds: number;
  warnings: string[];
  /**
   * Set on a stand-in that is shown until the fit is done, and is never exported: a `reduced`-size
   * fit, or a `warm` refit of the previous result. Its factors have the image's full size.
   */
  preview?: PreviewKind;
  /**
   * Set if regions were fitted apart. `channels` then has the figures of all of them together, with
   * the factors of only the one of highest rank.
   */
  parts?: RegionFit[];
}

/** The fit of one region alone. */
export interface RegionFit extends Omit<ImageFit, 'parts'> {
  /** Its place among the regions that were fitted. */
  index: number;
  /** Its pixels, without those that it lost to a smaller region. */
  runs: Uint32Array;
}

/** A finished fit with what it was fitted to: the source of every export. */
export interface FittedImage {
  image: Image;
  region: Mask | null;
  /** The named parts of `region`. */
  regions?: NamedRegion[];
  result: ImageFit;
}

/** How a layer looks on screen. */
export interface Look {
  /** The values shown as black and as white. Default: the image's own window. */
  window?: [number, number];
  /** The difference at the top of the scale. Default: the one that 99.5% of pixels stay under. */
  differenceRange?: number;
  /** The difference's scale, as 256 triples of red, green and blue. Default: black to white. */
  palette?: Uint8Array | Uint8ClampedArray;
}

export interface LayerOptions extends Look {
  /** `difference` is absolute; `residual` is observed less fitted, and needs TIFF. */
  layer: 'reconstruction' | 'difference' | 'residual';
  /** TIFF holds the values as floats; JPEG holds the look. */
  format: 'png' | 'jpeg' | 'tiff';
  /**
   * Whether a PNG holds the look, in 8 bits, or the values, rounded to 8 or 16 bits. By default a
   * reconstruction keeps its values if a PNG can hold them, and a difference is as shown.
   */
  values?: 'shown' | 'kept';
  /** Where the prediction is used: in the `region` (default) or all the `rectangle` it spans. */
  extent?: 'region' | 'rectangle';
  /** Leave the rest transparent (NaN in a TIFF, white in a JPEG). */
  cutOut?: boolean;
}

export type MaskExportFormat = 'png' | 'coco' | 'roi' | 'rois' | 'labels';
