// Prints the figures of docs/performance.md: npm run bench [-- SECTION...]
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { cpus } from 'node:os';
import { dataFolder, hasData } from '../src/testing/data.ts';
import { LUNG, readXray } from '../src/testing/real-grids.ts';
import { baseline } from './baseline.ts';
import { browser } from './browser/section.ts';
import { engine } from './engine.ts';
import { imputation } from './imputation/section.ts';
import { kernels } from './kernels.ts';
import { peers } from './peers.ts';
import { photos } from './photos.ts';
import { inYardsticks, type Row, type Section } from './row.ts';
import { scaling } from './scaling.ts';
import { stacks } from './stacks.ts';
import { select } from './select/index.ts';
import { formatTable } from './table.ts';
import { timed } from './timing.ts';
import { windows } from './windows.ts';

const SECTIONS: Record<string, Section> = {
  engine,
  photos,
  kernels,
  scaling,
  imputation,
  windows,
  select,
  stacks,
  browser,
  baseline,
  peers,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!names.every((name) => name in SECTIONS)) {
  console.error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}
if (!hasData) {
  console.error(
    `The benchmark needs the real data, and ${dataFolder} does not exist. Set FPCA_DATA.`,
  );
  process.exit(1);
}

const { rows, columns, values } = await readXray(LUNG);
const lung = Matrix.from1DArray(rows, columns, values);
const { seconds: yardstick } = await timed(
  () => new SingularValueDecomposition(lung, { autoTranspose: true }),
  3,
);
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
console.log(`Y, one ml-matrix SVD of the lung image: ${yardstick.toFixed(2)} s`);

for (const name of names) {
  const lines = [['Work', 'Median', 'In Y', 'Reached', 'Target']];
  for await (const row of SECTIONS[name](yardstick)) lines.push(cellsOf(row));
  console.log(`\n${name}\n\n${formatTable(lines)}`);
}

function cellsOf({ work, seconds, reached = '', target }: Row): string[] {
  const time =
    seconds === undefined
      ? ['', '']
      : [
          seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${seconds.toFixed(1)} s`,
          inYardsticks(seconds / yardstick),
        ];
  return [
    work,
    ...time,
    reached,
    target ? `${target.text}: ${target.isMet ? 'met' : 'MISSED'}` : '',
  ];
}
