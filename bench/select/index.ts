import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { median } from '../../src/analysis/median.ts';
import { correctObject } from '../../src/analysis/select/object/correct.ts';
import { cutObject } from '../../src/analysis/select/object/cut.ts';
import { dataPath } from '../../src/testing/data.ts';
import { dice } from '../../src/testing/masks.ts';
import { loadImage, skimagePath, STREET } from '../../src/testing/scenes.ts';
import { against, type Row } from '../row.ts';
import { timed } from '../timing.ts';
import { loadObjects, nextClick, overlapScore, type OutlinedObject } from './objects.ts';
import { loadUnseenXrays, lungsIn } from './xrays.ts';

const SOURCES = { hannover: 'adults, Hannover', journal: 'adults, journals', kermany: 'children' };
const PHONE_PHOTO = 'photos/phone_8mp_jolla_CC-BY-SA.jpg';
const NOT_CHESTS = [
  ...[STREET, 'photos/camera.png', 'photos/coffee.png', 'photos/rocket.jpg'].map(dataPath),
  ...['dicom/RG3_J2KR.dcm', 'dicom/CT_rle.dcm', 'exif/Portrait_1.jpg', 'tiff/grey16.tif'].map(
    (name) => dataPath(`formats/${name}`),
  ),
  ...'astronaut brick cell chelsea clock_motion coins grass gravel horse ihc moon page phantom text'
    .split(' ')
    .map((name) => skimagePath(`${name}.png`))
    .filter(existsSync),
];

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

function coldSeconds(image: string, what: string): number {
  const script = fileURLToPath(new URL('cold.ts', import.meta.url));
  return Number(execFileSync(process.execPath, ['--import', 'tsx', script, dataPath(image), what]));
}

async function* lungs(objects: OutlinedObject[], yardstick: number): AsyncGenerator<Row> {
  const xrays = await loadUnseenXrays();
  for (const [source, who] of Object.entries(SOURCES)) {
    const scores = [];
    for (const { image, lungs } of xrays.filter(({ name }) => name.startsWith(source))) {
      const found = await lungsIn(image);
      scores.push(found ? dice(found, lungs) : 0);
    }
    const [middle, worst] = [median(scores), Math.min(...scores)].map((score) => score.toFixed(3));
    const refused = scores.filter((score) => score === 0).length;
    yield {
      work: `Lungs of unseen ${who}, ${scores.length} X-rays`,
      reached: `median Dice ${middle}, worst ${worst}, ${refused} refused`,
    };
  }
  const others = await Promise.all(NOT_CHESTS.map(loadImage));
  others.push(...objects.filter(({ isSeen }) => !isSeen).map(({ image }) => image));
  let taken = 0;
  for (const image of others) taken += Number((await lungsIn(image)) !== null);
  yield { work: `Lungs in ${others.length} other pictures`, reached: `found in ${taken}` };
  const seconds = coldSeconds('formats/dicom/RG1_J2KI.dcm', 'lungs');
  yield { work: 'Lungs in a 3.6-megapixel DICOM, cold', ...against(seconds, 1 / 8, yardstick) };
}

async function* cuts(objects: OutlinedObject[], yardstick: number): AsyncGenerator<Row> {
  for (const isSeen of [true, false]) {
    const [times, first, corrected]: number[][] = [[], [], []];
    for (const truth of objects.filter((object) => object.isSeen === isSeen)) {
      const { image, box } = truth;
      const { seconds, result } = await timed(() => cutObject(image, box), 1);
      let { object } = result;
      times.push(seconds);
      first.push(overlapScore(object, truth));
      for (const marks = []; marks.length < 3;) {
        marks.push(nextClick(object, truth));
        object = correctObject(image, { box, object, marks });
      }
      corrected.push(overlapScore(object, truth));
    }
    yield {
      work: `Object from a box, the 12 photos ${isSeen ? '' : 'not '}used for tuning`,
      ...against(median(times), 1 / 6, yardstick),
      reached: `mean IoU ${mean(first).toFixed(3)}; after three clicks ${mean(corrected).toFixed(3)}`,
    };
  }
  const seconds = coldSeconds(PHONE_PHOTO, 'box:300,250,2600,1900');
  yield { work: 'Object in an 8-megapixel photo, cold', ...against(seconds, 1 / 2, yardstick) };
}

export async function* select(yardstick: number): AsyncGenerator<Row> {
  const objects = await loadObjects();
  yield* lungs(objects, yardstick);
  yield* cuts(objects, yardstick);
}
