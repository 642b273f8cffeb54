import { median } from '../../src/analysis/median.ts';
import { LUNG, openXray, strokeLung, timeEdit, type EditTimes } from './edit.ts';
import { shownRmse, withApp } from './session.ts';

const WARM_UP_STROKES = 2;

/** Medians over brush strokes on the lung image, from the release of the pointer. */
export function measureRefit(strokes = 9): Promise<EditTimes & { rmse: number }> {
  return withApp(async ({ page }) => {
    await openXray(page, LUNG);
    const runs: EditTimes[] = [];
    for (let index = 0; index < WARM_UP_STROKES + strokes; index++) {
      runs.push(await timeEdit(page, () => strokeLung(page, index)));
    }
    const timed = runs.slice(WARM_UP_STROKES);
    return {
      previewSeconds: median(timed.map((run) => run.previewSeconds)),
      resultSeconds: median(timed.map((run) => run.resultSeconds)),
      rmse: await shownRmse(page),
    };
  });
}
