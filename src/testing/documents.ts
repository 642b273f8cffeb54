import { onTestFinished } from 'vitest';
import { ImageSource, restoreImage } from '../app/documents/image/source.ts';
import { restoreTable } from '../app/documents/table/source.ts';
import { Editor } from '../app/editor/editor.ts';
import { AUTOMATIC_FIT } from '../app/editor/fitter.ts';
import { plainImage } from '../formats/image.ts';
import { InlineRunner } from '../workers/inline-runner.ts';

export function greyImage(width: number, height: number, values = new Uint8Array(width * height)) {
  const channels = [{ name: 'grey' as const, values }];
  return plainImage({ width, height, channels, range: [0, 255], format: 'PNG' });
}

/** An editor whose jobs run on this thread, and which ends with the test. */
export function testEditor(pool = new InlineRunner()) {
  const editor = new Editor(pool, [restoreImage, restoreTable]);
  onTestFinished(() => editor.dispose());
  return editor;
}

/** Opens a black image, which is not refitted after each change. */
export function openBlank(width: number, height: number, editor = testEditor()) {
  const doc = editor.replace({ source: new ImageSource('blank.png', greyImage(width, height)) });
  doc.options.choose(AUTOMATIC_FIT, false);
  return doc;
}
