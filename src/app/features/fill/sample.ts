import { ImageSource } from '../../documents/image/source.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Sample } from '../../editor/feature.ts';
import { windowsAround } from './arrange.ts';
import { Scanner } from './scanner.ts';
import thumbnail from './tartan.webp';

const SOUGHT = { x: 48, y: 48, width: 40, height: 40 };

async function openTartan(editor: Editor): Promise<void> {
  const image = await editor.runNow('samples.createTartan', {});
  const doc = await editor.open({
    source: new ImageSource('Stained tartan', image),
    display: { view: 'scan' },
    fill: { windows: windowsAround(SOUGHT, image), method: 'model' },
  });
  await doc?.part(Scanner).start();
  doc?.part(Scanner).visit(0);
}

export const tartanSample: Sample = {
  label: 'Stained tartan',
  detail: 'A scan finds the faint stain',
  credit: 'A generated pattern',
  thumbnail,
  open: openTartan,
};
