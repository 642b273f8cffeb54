import { Command } from 'commander';
import type { Finding } from '../analysis/scan/findings.ts';
import { checkWindowSizes, type WindowSizes } from '../analysis/scan/geometry.ts';
import { keep } from '../workers/keep.ts';
import { scanImage } from '../workers/scan-image.ts';
import { readInput } from './disk.ts';
import { READING_OPTIONS, SELECT_OPTION, type ImageFlags } from './fit-flags.ts';
import { imageFilesOf, readMaskFiles } from './image-input.ts';
import { pixelSize, repeated } from './parse.ts';
import { describeError, say, sayWritten, showProgress } from './progress.ts';
import { ResultFolder } from './result-folder.ts';
import { threadsOption, withRunner } from './runners.ts';

interface ScanFlags extends WindowSizes, ImageFlags {
  out: string;
  mask?: string[];
  threads: number;
}

const FINDINGS_SHOWN = 5;
const SCAN_FILES = ['summary.json', 'arrays.npz', 'findings.csv', 'score.png', 'mask.png'];

export function scanCommand(): Command {
  const command = new Command('scan')
    .description('find the places in an image that their surroundings fail to predict')
    .usage('<image> --inner <WxH> --outer <WxH> --out <dir> [options]')
    .argument('<image>', 'the image to scan')
    .requiredOption(
      '--inner <WxH>',
      'the window to predict: about the size of the object',
      pixelSize,
    )
    .requiredOption(
      '--outer <WxH>',
      'the window to predict from: about three times as large',
      pixelSize,
    )
    .requiredOption('--out <dir>', 'the folder for the results')
    .option('--mask <file>', 'scan only this region; may be repeated', repeated);
  for (const option of [SELECT_OPTION, ...READING_OPTIONS, threadsOption()])
    command.addOption(option);
  return command.action(runScan);
}

async function runScan(path: string, flags: ScanFlags, command: Command): Promise<void> {
  const sizes = { inner: flags.inner, outer: flags.outer };
  if (flags.out === '') command.error('error: --out needs the name of a folder.');
  try {
    checkWindowSizes(sizes);
  } catch (error) {
    command.error(`error: ${describeError(error)}`);
  }
  const input = readInput(path);
  const masks = readMaskFiles(flags.mask ?? []);
  const folder = new ResultFolder(flags.out);
  folder.check(SCAN_FILES);

  await withRunner(flags.threads, async (runner) => {
    const opened = await runner.run('read.imageAndMask', imageFilesOf({ input, masks, flags }));
    const { image, region, notes } = opened;
    const scan = await scanImage(runner, { image, region, sizes }, { onProgress: showProgress });
    const files = await runner.run('scan.report', { image: keep(image), scan, notes });
    const report = folder.write(files);
    say(`${path}: ${describeFindings(scan.findings)}`);
    for (const note of notes) say(`  warning: ${note}`);
    sayWritten(flags.out, files, report);
  });
}

function describeFindings(findings: Finding[]): string {
  if (findings.length === 0) return 'nothing stands out';
  const lines = findings
    .slice(0, FINDINGS_SHOWN)
    .map(
      ({ inner, score, object }, i) =>
        `  ${i + 1}. x ${inner.x}, y ${inner.y}: score ${score.toFixed(1)}` +
        (object
          ? `, object at x ${object.box.x}, y ${object.box.y}, ${object.box.width} x ${object.box.height}`
          : ''),
    );
  return ['the places that stand out most (a score of 1 is ordinary)', ...lines].join('\n');
}
