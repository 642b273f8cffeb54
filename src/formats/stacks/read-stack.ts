import { InputError } from '../../fpca/errors.ts';
import { checkFileSize } from '../limits.ts';
import { openImageFile } from '../read-image.ts';
import { loaded, readingAs } from '../refusals.ts';
import { sniff } from '../sniff.ts';
import type { OpenedStack, StackChoice } from '../stack.ts';
import { readImageStack } from './image-stack.ts';

export interface ReadStackOptions extends StackChoice {
  /** For messages only: the type is told from the bytes. */
  name: string;
  /** It is one of several files, so its colours or its variables are not taken for frames. */
  isPart?: boolean;
}

/** The frames of one file. Throws an InputError for what it cannot read. */
export async function readStack(
  bytes: Uint8Array,
  { name, isPart = false, ...choice }: ReadStackOptions,
): Promise<OpenedStack> {
  checkFileSize(name, bytes.length);
  const { kind, format } = sniff(bytes);
  if (format === 'NetCDF') {
    const { readNetcdf } = await loaded(import('./netcdf/netcdf.ts'));
    return readingAs(name, format, () => readNetcdf(bytes, choice, isPart));
  }
  if (kind === 'image' && choice.variables) {
    throw new InputError(`${name} is not NetCDF, so it has no variables. Leave out --variable.`);
  }
  return readImageStack(bytes, name, choice, isPart);
}

/** What an image file's header says of its use in a stack. */
export interface Probe {
  /** It has several frames, or more channels than a picture with alpha. */
  isStack: boolean;
  /** For DICOM, the series that it belongs to. */
  series?: string;
}

export async function probe(bytes: Uint8Array, name: string): Promise<Probe> {
  const { frameCount, channelCount } = await openImageFile(bytes, name);
  const dicom = sniff(bytes).format === 'DICOM' && (await loaded(import('./dicom-series.ts')));
  const series = dicom ? dicom.placeInSeries(bytes).series : undefined;
  return { isStack: frameCount > 1 || channelCount > 4, series };
}
