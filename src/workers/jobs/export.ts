import { writePicture } from '../../analysis/image/picture.ts';
import { predictImage } from '../../analysis/image/prediction.ts';
import { imageReport, type ReportOptions } from '../../analysis/image/report.ts';
import type { FittedImage, PictureOptions } from '../../analysis/image/types.ts';
import type { ResultFiles } from '../../analysis/report/files.ts';
import { writeZip } from '../../formats/zip.ts';
import { handOver } from '../job.ts';

export { writeMask as mask } from '../../analysis/image/mask-export.ts';

export async function picture(
  input: FittedImage & { options: PictureOptions },
): Promise<Uint8Array> {
  return handOver(await writePicture(predictImage(input), input.options));
}

export async function report(
  input: FittedImage & { options?: ReportOptions },
): Promise<ResultFiles> {
  return handOver(await imageReport(input, input.options));
}

/** One file of the report; for any other name, all of them in a zip. */
export async function reportFile(
  input: FittedImage & { options?: ReportOptions; name: string },
): Promise<Uint8Array> {
  const files = await imageReport(input, input.options);
  return handOver(files[input.name] ?? writeZip(files));
}
