import { measureDragStep } from './fill/index.ts';
import { against, type Row } from './row.ts';
import { measureScanTime } from './scan/index.ts';

/** Speed only: bench/fill and bench/scan measure how good the results are. */
export async function* windows(yardstick: number): AsyncGenerator<Row> {
  const scan = await measureScanTime();
  yield {
    work: 'Scan of a 512 x 512 colour photo, one thread',
    ...against(scan.seconds, 2, yardstick),
  };
  const { fillSeconds, modelSeconds } = await measureDragStep();
  yield {
    work: 'A drag step of a 128 x 128 window, fill',
    ...against(fillSeconds, 1 / 100, yardstick),
  };
  yield { work: 'The same, raw model', ...against(modelSeconds, 1 / 100, yardstick) };
}
