import type { TableRecipe } from '../../analysis/table/types.ts';
import type { FamilyName } from '../../fpca/types.ts';
import { readInputFile } from '../../workers/content-of.ts';
import { replaceDocument } from '../open/replace-document.ts';
import { useDocument } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { showDialog } from '../ui/dialogs.tsx';
import { ImportDialog, type Imported } from './import/ImportDialog.tsx';
import { tableSource, type TableSource } from './source.ts';

function ask(recipe: TableRecipe, family?: FamilyName): Promise<Imported | undefined> {
  return showDialog<Imported>((close) => (
    <ImportDialog recipe={recipe} family={family} onClose={close} />
  ));
}

export async function openTable(file: File): Promise<void> {
  const imported = await ask({
    file: await readInputFile(file),
    options: {},
    steps: {},
    extras: {},
  });
  if (!imported) return;
  const { table, recipe, family } = imported;
  await replaceDocument({ source: tableSource(file.name, table, recipe), settings: { family } });
}

/** Reads the open table's file again. Cells stay left out while the rows and columns stay the same. */
export async function editTable(before: TableSource, recipe: TableRecipe): Promise<void> {
  const imported = await ask(recipe, useDocument.getState().settings.family ?? 'normal');
  if (!imported) return;
  const source = tableSource(before.name, imported.table, imported.recipe);
  const settings = { ...useDocument.getState().settings, family: imported.family };
  const labelsOf = ({ rowNames, table }: TableSource): string =>
    JSON.stringify([rowNames, table.columnLabels]);
  if (labelsOf(source) === labelsOf(before))
    useDocument.setState({ source, settings, result: null });
  else await replaceDocument({ source, settings }, useView.getState().view);
}
