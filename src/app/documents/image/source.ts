import { channelModels, type ChannelModel } from '../../../analysis/image/channel-factors.ts';
import { previewKind } from '../../../analysis/image/preview-kind.ts';
import type { ImageFit } from '../../../analysis/image/types.ts';
import type { ProjectSource } from '../../../analysis/project/types.ts';
import type { Image } from '../../../formats/image.ts';
import type { Point } from '../../../region/geometry.ts';
import type { ColourScale } from '../../../render/paint.ts';
import { LARGE_PIXELS, previewImage } from '../../../workers/fit-image.ts';
import { fitRegions } from '../../../workers/fit-regions.ts';
import { keep } from '../../../workers/keep.ts';
import type { OpenDocument } from '../../editor/document.ts';
import type { Restorer } from '../../editor/editor.ts';
import type { FitRequest, Fitted, RefitRequest, Source } from '../../editor/source.ts';
import { formatCount } from '../../ui/format.ts';

export class ImageSource implements Source<ImageFit> {
  readonly words = { whole: 'image', unit: 'pixel' };
  readonly name: string;
  readonly image: Image;
  /** What was opened, to read another of its frames from. Never saved: it may name a patient. */
  readonly file?: File;
  readonly width: number;
  readonly height: number;
  readonly description: string;
  readonly data: Source['data'];
  readonly scale: ColourScale;
  readonly stored: ProjectSource;

  constructor(name: string, image: Image, file?: File) {
    const { width, height, window } = image;
    this.name = name;
    this.image = image;
    this.file = file;
    this.width = width;
    this.height = height;
    this.description = `${formatCount(width)} × ${formatCount(height)}, ${image.format}`;
    this.data = { image: keep(image) };
    this.scale = { window };
    this.stored = { kind: 'image', image };
  }

  read({ x, y }: Point): ReturnType<Source['read']> {
    const values = this.image.channels.map(({ values }) => values[y * this.width + x]);
    return { place: `x ${x}, y ${y}`, values };
  }

  async fit({
    pool,
    region,
    regions,
    settings,
    onPreview,
    ...options
  }: FitRequest<ImageFit>): Promise<Fitted<ImageFit>> {
    const problem = { image: this.image, region, regions, settings };
    const fit = await fitRegions(pool, problem, {
      ...options,
      onPreview: (preview) => onPreview(fittedOf(preview)),
    });
    // Each worker is left holding some 200 MB, which the layers are about to need.
    if (this.width * this.height >= LARGE_PIXELS) pool.renew?.('image.fitChannel');
    return fittedOf(fit);
  }

  async refitQuickly({
    pool,
    region,
    settings,
    ...options
  }: RefitRequest<ImageFit>): Promise<Fitted<ImageFit> | undefined> {
    const { image } = this;
    if (options.previous?.parts || previewKind(image, settings, options.previous) !== 'warm')
      return;
    const preview = await previewImage(pool, { image, region, settings }, options);
    return preview && fittedOf(preview);
  }

  storedFit({ detail }: Fitted<ImageFit>): ImageFit {
    return detail;
  }
}

export type ImageDocument = OpenDocument<ImageSource>;

function fittedOf(detail: ImageFit): Fitted<ImageFit> {
  const { channels, settings, warnings, preview } = detail;
  const factors = (rank?: number): ChannelModel[] => channelModels(detail, rank);
  return { fits: channels, factors, settings, warnings, preview: Boolean(preview), detail };
}

export const restoreImage: Restorer = ({ name, source, result }) =>
  source.kind === 'image'
    ? { source: new ImageSource(name, source.image), fitted: result && fittedOf(result) }
    : undefined;
