import { firstLoadKilobytes } from '../../e2e/support/first-load.ts';
import { median } from '../../src/analysis/median.ts';
import { against, type Row } from '../row.ts';
import { measureMemoryOverEdits, measureMemoryOverImages } from './memory.ts';
import { measureCancel, measurePhoto, measureResponsiveness } from './photo.ts';
import { measureFollowing, measureRefit } from './refit.ts';
import { withApp } from './session.ts';

/** Each measure drives the built app in its own Chromium. */
export async function* browser(yardstick: number): AsyncGenerator<Row> {
  const refit = await measureRefit();
  yield {
    work: 'Lung image, a stroke to new layers',
    ...against(refit.previewSeconds, 1 / 60, yardstick),
  };
  yield {
    work: 'The same, to the settled BIC fit',
    reached: refit.reached,
    ...against(refit.resultSeconds, 1 / 12, yardstick),
  };

  const following = await measureFollowing();
  yield {
    work: 'With the brush down, from one preview to the next',
    seconds: following.stepSeconds,
  };
  yield atMost('Longest main-thread task meanwhile', 1000 * following.longestSeconds, 50, 'ms');

  const photo = await measurePhoto();
  yield {
    work: '8-megapixel photo, ellipse, preview',
    ...against(photo.previewSeconds, 1 / 6, yardstick),
  };
  yield {
    work: 'The same, full BIC fit',
    reached: photo.reached,
    ...against(photo.resultSeconds, 2, yardstick),
  };
  yield atMost("The tab's peak memory meanwhile", photo.peakMegabytes, 1000, 'MB');
  yield await longestTasks(5);
  yield atMost(
    'From cancel to the next fit, at worst',
    1000 * (await measureCancel()).seconds,
    100,
    'ms',
  );
  const kilobytes = await withApp(({ page, address }) => firstLoadKilobytes(page, address));
  yield atMost('First load, gzipped script', kilobytes, 300, 'kB');

  yield growth('Memory over 200 edits', await measureMemoryOverEdits(200));
  yield growth('Memory over 20 opened images', await measureMemoryOverImages(20));
}

function atMost(work: string, figure: number, limit: number, unit: string): Row {
  const target = { text: `${limit} ${unit}`, isMet: figure <= limit };
  return { work, reached: `${Math.round(figure)} ${unit}`, target };
}

/** The system's scheduler has much say in the longest task, so the worst run is given too. */
async function longestTasks(runs: number): Promise<Row> {
  const tasks = [];
  for (let run = 0; run < runs; run++) tasks.push(await measureResponsiveness());
  const waits = tasks.map(({ seconds }) => Math.round(1000 * seconds));
  const cpu = Math.round(1000 * Math.max(...tasks.map(({ cpuSeconds }) => cpuSeconds)));
  const row = atMost('Longest main-thread task during that fit', median(waits), 50, 'ms');
  return { ...row, reached: `${row.reached}; worst run ${Math.max(...waits)} ms, CPU ${cpu} ms` };
}

function growth(work: string, memory: { earlyMegabytes: number; lateMegabytes: number }): Row {
  const [early, late] = [memory.earlyMegabytes, memory.lateMegabytes].map(Math.round);
  return { work, reached: `${early} MB early, ${late} MB at the end` };
}
