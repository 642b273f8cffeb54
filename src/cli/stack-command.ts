import { Command, Option } from 'commander';
import { basename, dirname, resolve } from 'node:path';
import { ARRAYS_FILE } from '../analysis/report/arrays.ts';
import { SUMMARY_FILE } from '../analysis/report/files.ts';
import { stackArrays } from '../analysis/stack/arrays.ts';
import { byHeldOutError } from '../analysis/stack/held-out.ts';
import { STACK_FILES, stackReport, stackWarnings } from '../analysis/stack/report.ts';
import type { StackResult, StackSettings } from '../analysis/stack/types.ts';
import type { AxisName, OpenedStack, Stack, StackChoice } from '../formats/stack.ts';
import { counted, list, splitList } from '../formats/wording.ts';
import { InputError } from '../fpca/errors.ts';
import type { Size } from '../region/geometry.ts';
import { InlineRunner } from '../workers/inline-runner.ts';
import { openStack, type StackInput } from '../workers/open-stack.ts';
import type { Runner } from '../workers/runner.ts';
import { scoreCohort } from '../workers/score-cohort.ts';
import { readInput, withWrittenFile } from './disk.ts';
import { READING_OPTIONS, type ImageFlags } from './fit-flags.ts';
import { readMaskFiles } from './image-input.ts';
import { listInputs, type Input } from './inputs.ts';
import { pixelSize, repeated, wholeNumber, wordOr } from './parse.ts';
import { say, sayWritten, showProgress } from './progress.ts';
import { ResultFolder } from './result-folder.ts';
import { threadsOption, withRunner } from './runners.ts';

interface StackFlags extends ImageFlags, Partial<Record<AxisName, number>> {
  out: string;
  mask?: string[];
  select?: 'lungs';
  rank?: number | 'auto';
  centre?: StackSettings['centre'];
  variable?: string[];
  framesAxis?: StackChoice['framesAxis'];
  size?: Size;
  keepGrid?: boolean;
  fill?: boolean;
  threads: number;
}

const AXES: AxisName[] = ['slice', 'time', 'channel', 'frame'];
const WORST_SHOWN = 5;
const MOST_CELLS_COPIED = 20_000_000;

export function stackCommand(): Command {
  const options = [
    new Option('--out <dir>', 'the folder for the results').makeOptionMandatory(),
    new Option(
      '--mask <file|dir>',
      'the region, or a folder of masks named after the inputs',
    ).argParser(repeated),
    new Option('--select <what>', 'find the region of each image')
      .choices(['lungs'])
      .conflicts('mask'),
    new Option('--rank <n|auto>', 'how many components (default: auto)').argParser(
      wordOr(['auto'], wholeNumber(1)),
    ),
    new Option(
      '--centre <of>',
      'whose mean is taken off (default: frame for one file, pixel for several)',
    ).choices(['frame', 'pixel']),
    new Option('--fill', "also fill each frame's gaps"),
    new Option('--size <WxH>', "the grid that each region's bounds are stretched over").argParser(
      pixelSize,
    ),
    new Option(
      '--keep-grid',
      'leave images with masks of their own in place, as for cloud masks',
    ).conflicts('size'),
    new Option(
      '--variable <name>',
      'which NetCDF variable to read; several, with commas, are bands',
    ).argParser(splitList),
    ...AXES.slice(0, -1).map((axis) =>
      new Option(`--${axis} <n>`, `read only this ${axis}, from 1`).argParser(wholeNumber(1)),
    ),
    new Option('--frames-axis <which>', "which of a NumPy array's axes counts the frames").choices([
      'first',
      'last',
    ]),
    ...READING_OPTIONS,
    threadsOption(),
  ];
  const command = new Command('stack')
    .description('PCA across the bands or frames of one file, or across several images')
    .usage('<input...> --out <dir> [options]')
    .argument('<input...>', 'a TIFF, NetCDF, NIfTI, DICOM or NumPy file, or images, or a folder');
  for (const option of options) command.addOption(option);
  return command.action(runStack);
}

async function runStack(paths: string[], flags: StackFlags, command: Command): Promise<void> {
  if (flags.out === '') command.error('error: --out needs the name of a folder.');
  const inputs = listInputs(paths, flags);
  const folder = new ResultFolder(flags.out);
  folder.check([SUMMARY_FILE, ARRAYS_FILE, STACK_FILES]);
  const settings = { rank: flags.rank === 'auto' ? undefined : flags.rank, centre: flags.centre };
  const threads = Math.min(flags.threads, inputs.length);
  const { stack, result, summary } = await withRunner(threads, async (runner) => {
    const { stack, contents } = await readInputs(runner, inputs, flags);
    if (stack.frames.length === 1 && contents.variables.length === 0) {
      throw new InputError(
        `${basename(inputs[0].path)} gives one frame, and a stack needs several. Name more images, or fit this one with fpca fit.`,
      );
    }
    const started = performance.now();
    const result = await analyse(runner, stack, settings, flags);
    const fitSeconds = (performance.now() - started) / 1000;
    return { stack, result, summary: { fitSeconds, variables: contents.choice.variables } };
  });

  const files = stackReport(stack, result, settings, summary);
  const report = withWrittenFile(flags.out, stackArrays(stack, result), (arrays) =>
    folder.write({ ...files, [ARRAYS_FILE]: arrays }),
  );
  say(describe(stack, result).join('\n  '));
  for (const warning of stackWarnings(stack, result)) say(`  warning: ${warning}`);
  const names = Object.keys(files).map((name) => name.replace(/^component-\d+/, 'component-*'));
  sayWritten(
    flags.out,
    Object.fromEntries([...names, ARRAYS_FILE].map((name) => [name, name])),
    report,
  );
}

async function analyse(
  pool: Runner,
  stack: Stack,
  settings: StackSettings,
  flags: StackFlags,
): Promise<StackResult> {
  // Mostly on this thread, since each worker needs its own copy of the stack.
  const here = new InlineRunner();
  const control = { onProgress: showProgress };
  const whole = { stack, region: null };
  const fit = await here.run('stack.fit', { ...whole, settings }, control);
  const fill = flags.fill ? await here.run('stack.fill', whole, control) : undefined;
  const runner = fit.cells <= MOST_CELLS_COPIED ? pool : here;
  return { fit, fill, heldOut: await scoreCohort(runner, stack, fit, control) };
}

function readInputs(runner: Runner, inputs: Input[], flags: StackFlags): Promise<OpenedStack> {
  const choice: StackChoice = { variables: flags.variable, framesAxis: flags.framesAxis };
  for (const axis of AXES) choice[axis] = flags[axis] && flags[axis] - 1;
  const {
    select,
    size: grid,
    maskLabel: maskLabels,
    scaleMask,
    maskOrder,
    maskOrientation,
  } = flags;
  const hasOwnRegions =
    Boolean(select) || new Set(inputs.map(({ maskPaths }) => maskPaths.join())).size > 1;
  const reading = { choice, select, grid, maskLabels, scaleMask, maskOrder, maskOrientation };
  const align = hasOwnRegions && !flags.keepGrid;
  return openStack(runner, sourcesOf(inputs), { ...reading, align }, { onProgress: showProgress });
}

/** Files of one name are told apart by their folders. */
function sourcesOf(inputs: Input[]): StackInput[] {
  const isDistinct = new Set(inputs.map(({ path }) => basename(path))).size === inputs.length;
  return inputs.map(({ path, maskPaths, problem }) => ({
    name: (isDistinct ? '' : `${basename(dirname(resolve(path)))}/`) + basename(path),
    problem,
    load: async () => ({ input: readInput(path), masks: readMaskFiles(maskPaths) }),
  }));
}

function describe({ width, height, names }: Stack, { fit, fill, heldOut }: StackResult): string[] {
  const figure = (value: number): number => Number(value.toPrecision(3));
  const lines = [
    `${counted(names.length, 'frame')} of ${width} × ${height} pixels: rank ${fit.components.length}, ` +
      `${(100 * fit.explained).toFixed(1)}% explained, RMSE ${figure(fit.rmse)}`,
  ];
  if (fill?.hiddenCells) {
    lines.push(
      `filled ${counted(fill.filledCells, 'cell')}; on ${counted(fill.hiddenCells, 'hidden one')} the RMSE is ` +
        `${figure(fill.heldOutError)}, and that of inpainting alone ${figure(fill.baselineError)}`,
    );
  }
  if (heldOut) {
    const worst = byHeldOutError(heldOut);
    lines.push(
      `least explained by the others: ${list(worst.slice(0, WORST_SHOWN).map((f) => names[f]))}`,
    );
  }
  return lines;
}
