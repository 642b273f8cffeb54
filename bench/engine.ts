import { fit } from '../src/index.ts';
import { dataPath } from '../src/testing/data.ts';
import { LUNG, readCovid, readXray } from '../src/testing/real-grids.ts';
import { byCommand } from './command.ts';
import { against, quality, type Row } from './row.ts';
import { timed } from './timing.ts';

const LARGE_XRAY = 'hannover2000_normal_2c35005f.jpg';

export async function* engine(yardstick: number): AsyncGenerator<Row> {
  const lung = await readXray(LUNG);
  const bic = await timed(() => fit(lung, { kind: 'image' }), 9, 2);
  yield {
    work: 'Lung image, BIC, one thread, warm',
    reached: quality(bic.result),
    ...against(bic.seconds, 1 / 28, yardstick),
  };

  const cold = xrayByCommand(LUNG, ['--threads', '1']);
  yield {
    work: 'The same, `fitSeconds` of a cold command',
    reached: cold.reached,
    ...against(cold.seconds, 1 / 14, yardstick),
  };

  const fixed = await timed(() => fit(lung, { kind: 'image', rank: 38 }), 9);
  yield {
    work: 'Lung image, rank 38, to RMSE 2.06',
    reached: quality(fixed.result),
    ...against(fixed.seconds, 1 / 20, yardstick, fixed.result.rmse <= 2.06),
  };

  const covid = readCovid();
  const counts = await timed(() => fit(covid, { family: 'quasipoisson', rank: 9 }), 9, 2);
  yield {
    work: 'COVID-19, quasi-Poisson, rank 9, to 98.2%',
    reached: quality(counts.result),
    ...against(counts.seconds, 1 / 15, yardstick, counts.result.explained >= 0.982),
  };
  const search = await timed(() => fit(covid, { family: 'quasipoisson' }), 3);
  yield {
    work: 'COVID-19, quasi-Poisson, BIC',
    reached: quality(search.result),
    ...against(search.seconds, 1 / 5, yardstick),
  };

  const xray = await readXray(LARGE_XRAY);
  const large = await timed(() => fit(xray, { kind: 'image', rank: 38 }), 5, 1);
  const ratio = large.seconds / fixed.seconds;
  yield {
    work: '2000 x 2000 X-ray, rank 38',
    seconds: large.seconds,
    reached: `${quality(large.result)}, ${ratio.toFixed(1)} x the lung image`,
    target: { text: '12 x', isMet: ratio <= 12 },
  };
  const alone = xrayByCommand(LARGE_XRAY, ['--threads', '1'], 5);
  yield {
    work: 'That X-ray, BIC, cold command, one thread',
    reached: alone.reached,
    ...against(alone.seconds, 1 / 3, yardstick),
  };
  yield { work: 'The same on every core', ...xrayByCommand(LARGE_XRAY, [], 3) };
}

function xrayByCommand(name: string, flags: string[], runs = 7): ReturnType<typeof byCommand> {
  const mask = dataPath(`xray/${name.replace(/\.\w+$/, '_mask.png')}`);
  return byCommand([dataPath(`xray/${name}`), '--mask', mask, ...flags], runs);
}
