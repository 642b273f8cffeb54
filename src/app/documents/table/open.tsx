import type { TableRecipe } from '../../../analysis/table/types.ts';
import type { Settings } from '../../../fpca/types.ts';
import { readInputFile } from '../../../workers/content-of.ts';
import { isRegionSaved } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { ImportDialog, type Imported } from './import/ImportDialog.tsx';
import { TABLE_DISPLAY, TableSource, type TableDocument } from './source.ts';

function ask(
  { messages }: Editor,
  recipe: TableRecipe,
  settings?: Settings,
): Promise<Imported | undefined> {
  return messages.showDialog<Imported>((close) => (
    <ImportDialog recipe={recipe} settings={settings} onClose={close} />
  ));
}

export async function openTable(editor: Editor, file: File): Promise<void> {
  const imported = await ask(editor, {
    file: await readInputFile(file),
    options: {},
    steps: {},
    extras: {},
  });
  if (!imported) return;
  const source = new TableSource(file.name, imported.table, imported.recipe);
  await editor.open({ source, settings: imported.settings, display: TABLE_DISPLAY });
}

/** Reads the open table's file again. Cells stay left out while the rows and columns stay the same. */
export async function editTable(
  editor: Editor,
  doc: TableDocument,
  recipe: TableRecipe,
): Promise<void> {
  const imported = await ask(editor, recipe, {
    family: 'normal',
    model: 'simple',
    components: 'exact',
    ...doc.state.settings,
  });
  if (!imported) return;
  const { state } = doc;
  const { region, display } = state;
  const source = new TableSource(doc.source.name, imported.table, imported.recipe);
  const { settings } = imported;
  const labelsOf = ({ rowNames, table }: TableSource): string =>
    JSON.stringify([rowNames, table.columnLabels]);
  if (labelsOf(source) === labelsOf(doc.source)) {
    editor.replace({ source, settings, region, display, regionUnsaved: !isRegionSaved(state) });
  } else await editor.open({ source, settings, display: { ...TABLE_DISPLAY, view: display.view } });
}
