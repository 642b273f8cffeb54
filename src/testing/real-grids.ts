import { regionOf } from '../formats/mask-file.ts';
import { readImage } from '../formats/read-image.ts';
import { readMask } from '../formats/read-mask.ts';
import { readData } from './data.ts';

export const LUNG = 'hannover_normal_ada8c494.png';

/** An X-ray of the real data, with its lungs as the region. */
export async function readXray(name: string) {
  const image = await readImage(readData(`xray/${name}`), { name });
  const maskBytes = readData(`xray/${name.replace(/\.\w+$/, '_mask.png')}`);
  const mask = regionOf(await readMask(maskBytes, { name, image }), image);
  const { values } = image.channels[0];
  return { rows: image.height, columns: image.width, values, region: mask.data };
}

/** The fields of a plain CSV file, without its header. */
export function readFields(name: string) {
  const lines = new TextDecoder().decode(readData(name)).trim().split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(','));
}

export function readCovid() {
  // From the end, because some countries have a comma in their name.
  const lines = readFields('covid/daily_110x459.csv').map((fields) => fields.slice(-459));
  const values = Float64Array.from(lines.flat(), (field) => (field === '' ? NaN : Number(field)));
  return { rows: lines.length, columns: 459, values };
}
