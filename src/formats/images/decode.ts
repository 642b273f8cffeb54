import { InputError } from '../../fpca/errors.ts';
import { damaged, loaded, readingAs } from '../refusals.ts';
import type { ImageFormat } from '../sniff.ts';
import { hideInvalid } from './invalid.ts';
import { turnUpright } from './orient.ts';
import type { Picture, PictureFile } from './picture.ts';
import { extent } from './planes.ts';

interface Decoder {
  open(bytes: Uint8Array): PictureFile | Promise<PictureFile>;
}

const DECODERS: Record<ImageFormat, () => Promise<Decoder>> = {
  PNG: () => import('./png.ts'),
  JPEG: () => import('./jpeg.ts'),
  WebP: () => import('./webp.ts'),
  AVIF: () => import('./avif.ts'),
  HEIC: () => import('./heic.ts'),
  BMP: () => import('./bmp.ts'),
  GIF: () => import('./gif.ts'),
  TIFF: () => import('./tiff/tiff.ts'),
  DICOM: () => import('./dicom/dicom.ts'),
  NumPy: () => import('./npy.ts'),
  NIfTI: () => import('./nifti.ts'),
  NRRD: () => import('./nrrd.ts'),
  Netpbm: () => import('./netpbm.ts'),
};

const SUSPECT_NOTE =
  'The JPEG data are longer or shorter than the picture needs, so some pixels may be wrong. ' +
  'If it looks damaged, copy the file again.';

interface Source {
  name: string;
  format: ImageFormat;
}

/** Its frames come upright, with alpha only if some pixel is invalid or not opaque. */
export async function openPictures(
  bytes: Uint8Array,
  { name, format }: Source,
): Promise<PictureFile> {
  const file = await readingAs(name, format, async () =>
    (await loaded(DECODERS[format]())).open(bytes),
  );
  const read = (frame: number, more?: boolean): Promise<Picture> =>
    readingAs(name, format, async () => {
      checkFrame(frame, file.frameCount);
      const picture = await file.read(frame, more);
      checkPlanes(picture);
      const notes = [...(picture.suspect ? [SUSPECT_NOTE] : []), ...(picture.notes ?? [])];
      return turnUpright(hideInvalid({ ...picture, notes }));
    });
  return { ...file, read };
}

/** One frame, and how many there are. */
export async function decodePicture(
  bytes: Uint8Array,
  source: Source & { frame: number },
): Promise<Picture & { frameCount: number }> {
  const { read, frameCount } = await openPictures(bytes, source);
  return { ...(await read(source.frame)), frameCount };
}

function checkFrame(frame: number, frameCount: number): void {
  if (Number.isInteger(frame) && frame >= 0 && frame < frameCount) return;
  const choice = frameCount === 1 ? 'It holds only one.' : `Choose one from 1 to ${frameCount}.`;
  throw new InputError(`It has no frame ${frame + 1}. ${choice}`);
}

function checkPlanes({ width, height, planes, palette }: Picture): void {
  if (planes.some(({ length }) => length !== width * height)) {
    throw damaged('its pixels do not match the size in its header');
  }
  if (palette && extent(planes)[1] >= palette[0].length) throw damaged('the palette is too short');
}
