// Each measure drives the built app in its own Chromium. All but the first load need FPCA_DATA.
import { firstLoadKilobytes } from '../../e2e/support/first-load.ts';
import { withApp } from './session.ts';

export { measureMemoryOverEdits, measureMemoryOverImages } from './memory.ts';
export { measureCancel, measurePhoto, measureResponsiveness } from './photo.ts';
export { measureRefit } from './refit.ts';

export function measureFirstLoad(): Promise<{ kilobytes: number }> {
  return withApp(async ({ page, address }) => ({
    kilobytes: await firstLoadKilobytes(page, address),
  }));
}
