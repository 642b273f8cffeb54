import { dataFolder, hasData } from './data.ts';

export default function announceData() {
  if (!hasData) {
    console.warn(`\nSKIPPING the tests on real data: no folder ${dataFolder}. Set FPCA_DATA.\n`);
  }
}
