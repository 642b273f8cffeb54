// npx tsx bench/scan/run.ts [SEED]
import { loadObjects } from '../select/objects.ts';
import { measureObjects } from './objects.ts';
import { measurePictures, measurePlaids, measureScanTime } from './index.ts';

const LEAST_SHARE_FIRST = 0.9;

const seed = Number(process.argv[2] ?? 1);
const plaids = await measurePlaids(seed);
const met = Object.values(plaids).every(({ first, trials }) => first >= LEAST_SHARE_FIRST * trials);
console.log(`How often a planted object is found. Target on plaids ${met ? 'met' : 'MISSED'}.`);
console.table(plaids);
console.table(await measurePictures(seed));
console.log('How often the first place is the object of a photo.');
const objects = await loadObjects();
console.table({
  'used for tuning': await measureObjects(objects.filter(({ isSeen }) => isSeen)),
  'not used': await measureObjects(objects.filter(({ isSeen }) => !isSeen)),
});
console.log(`A scan of a 512 x 512 photo: ${(await measureScanTime()).seconds.toFixed(2)} s.`);
if (!met) process.exitCode = 1;
