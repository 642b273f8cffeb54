import { InputError } from '../../../fpca/errors.ts';
import { guessed } from '../../guess.ts';
import { named, quote } from '../../wording.ts';
import type { ZipEntry } from '../../zip.ts';
import type { Cell, Sheet } from '../sheet.ts';
import { readWorkbook, type Worksheet } from './workbook.ts';
import { readWorksheet, type SheetCells } from './worksheet.ts';

/** The sheet named, or else the visible one with the most numbers. */
export function openXlsxSheet(entries: ZipEntry[], wanted?: string): Sheet {
  const workbook = readWorkbook(entries);
  const sheets = workbook.sheets.map(({ name }) => name);
  const candidates = workbook.sheets.filter(({ name, isHidden }) =>
    wanted ? name === wanted : !isHidden,
  );
  let best: (SheetCells & { sheet: Worksheet; numbers: number }) | undefined;
  const empty = new Set<Worksheet>();
  for (const sheet of candidates) {
    const cells = readWorksheet(sheet, workbook);
    const numbers = countNumbers(cells);
    if (cells.width === 0) empty.add(sheet);
    if (!best || numbers > best.numbers) best = { ...cells, sheet, numbers };
  }
  if (!best) {
    const remedy =
      sheets.length > 0
        ? `Choose among the ${named('sheet', sheets)} (--sheet).`
        : 'Save the cells of its chart as a sheet.';
    throw new InputError(
      `The workbook has no ${wanted ? `sheet ${quote(wanted)}` : 'visible sheet of cells'}. ${remedy}`,
    );
  }
  const { sheet: chosen, rows, width, spans } = best;
  const others = workbook.sheets.filter((sheet) => sheet !== chosen && !empty.has(sheet));
  return {
    workbook: { sheet: chosen.name, sheets },
    spans,
    notes: others.length > 0 && !wanted ? [describeChoice(chosen, others)] : [],
    eachLine: (visit) =>
      void rows.some((cells = [], row) =>
        visit(
          Array.from({ length: width }, (_, column) => cells[column] ?? ''),
          row + 1,
        ),
      ),
  };
}

function countNumbers({ rows }: SheetCells): number {
  const numbersIn = (cells: Cell[] = []): number =>
    cells.filter((cell) => typeof cell === 'number' || /^(-?\d|true|false)/.test(cell)).length;
  return rows.reduce((sum, cells) => sum + numbersIn(cells), 0);
}

function describeChoice(chosen: Worksheet, others: Worksheet[]): string {
  const rest = [false, true].flatMap((hidden) => {
    const names = others.filter(({ isHidden }) => isHidden === hidden).map(({ name }) => name);
    return names.length > 0 ? [`the ${named(hidden ? 'hidden sheet' : 'sheet', names)}`] : [];
  });
  return guessed(
    `Sheet ${quote(chosen.name)} was read, and not ${rest.join(' or ')}`,
    'choose another sheet',
    '--sheet',
  );
}
