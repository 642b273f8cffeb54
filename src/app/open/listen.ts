import { create } from 'zustand';
import { isTyping } from '../commands/shortcuts.ts';
import { features } from '../features.ts';
import { attempt } from '../ui/notices.ts';
import { openFiles } from './open-files.ts';

/** Whether files are being dragged over the page. */
export const useDragOver = create<boolean>(() => false);

function paste(event: ClipboardEvent): void {
  if (isTyping(event) || !event.clipboardData) return;
  const files = [...event.clipboardData.files];
  const text = event.clipboardData.getData('text/plain');
  // Spreadsheets put a picture of the cells on the clipboard beside their text.
  if (files.length > 0 && !text.includes('\t')) void attempt(() => openFiles(files));
  else if (text) for (const { openText } of features()) void attempt(() => openText?.(text));
}

export function listenForDropAndPaste(): void {
  window.addEventListener('paste', paste);
  window.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    useDragOver.setState(true);
  });
  window.addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) useDragOver.setState(false);
  });
  window.addEventListener('drop', (event) => {
    useDragOver.setState(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void attempt(() => openFiles(files));
  });
}
