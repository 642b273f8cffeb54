import { drawn } from '../../e2e/support/app.ts';
import { median } from '../../src/analysis/median.ts';
import { LUNG, openXray, strokeLung } from './edit.ts';
import { tabMegabytes, withApp, type Session } from './session.ts';

const XRAYS = [LUNG, 'xray/hannover_covid_19abe1f3', 'xray/hannover_covid_bb0e626a'];

/** The tab's median memory in the second quarter of a run, once it has warmed up, and in the last. */
export interface Growth {
  earlyMegabytes: number;
  lateMegabytes: number;
}

async function growthOver(
  session: Session,
  count: number,
  step: (index: number) => Promise<void>,
): Promise<Growth> {
  const sizes = [];
  for (let index = 0; index < count; index++) {
    await step(index);
    sizes.push(await tabMegabytes(session, 'now'));
  }
  return {
    earlyMegabytes: median(sizes.slice(count / 4, count / 2)),
    lateMegabytes: median(sizes.slice(-count / 4)),
  };
}

/** Brush strokes on the lung image, each followed by its whole fit. */
export function measureMemoryOverEdits(count = 200): Promise<Growth> {
  return withApp(async (session) => {
    await openXray(session.page, LUNG);
    return growthOver(session, count, async (index) => {
      await strokeLung(session.page, index);
      await drawn(session.page);
    });
  });
}

/** X-rays opened with their masks and fitted, one after another. */
export function measureMemoryOverImages(count = 20): Promise<Growth> {
  return withApp((session) =>
    growthOver(session, count, (index) => openXray(session.page, XRAYS[index % XRAYS.length])),
  );
}
