import type { Editor } from '../editor/editor.ts';
import { isTyping } from '../ui/keys.ts';
import { droppedFiles, isOpenable } from './dropped.ts';
import { FEATURES } from './features.ts';

/** How an installed app is given the files that the system opens with it. */
interface LaunchQueue {
  setConsumer: (consume: (launch: { files: FileSystemFileHandle[] }) => void) => void;
}

/** Opens what was dropped, pasted or picked. */
export async function openFiles(editor: Editor, files: File[]): Promise<void> {
  if (files.length === 0) return;
  const openers = FEATURES.flatMap(({ openers = [] }) => openers).sort((a, b) => a.order - b.order);
  await editor.whileOpening(
    files.length > 1 ? `${files.length} files` : files[0].name,
    async () => {
      for (const { open } of openers) if (await open(editor, files)) return;
      throw new Error('These files do not go together. Open one, or an image with its mask.');
    },
  );
}

export function listenForFiles(editor: Editor): void {
  const { messages, signal } = editor;

  function paste(event: ClipboardEvent): void {
    if (isTyping(event) || !event.clipboardData) return;
    const files = [...event.clipboardData.files];
    const text = event.clipboardData.getData('text/plain');
    // Spreadsheets put a picture of the cells on the clipboard beside their text.
    if (files.length > 0 && !text.includes('\t'))
      void messages.attempt(() => openFiles(editor, files));
    else if (text)
      for (const { openText } of FEATURES) void messages.attempt(() => openText?.(editor, text));
  }

  function drop(event: DragEvent): void {
    const { dataTransfer } = event;
    if (!dataTransfer || !isOpenable(dataTransfer)) return;
    event.preventDefault();
    void messages.attempt(async () => openFiles(editor, await droppedFiles(dataTransfer)));
  }

  window.addEventListener('paste', paste, { signal });
  window.addEventListener('drop', drop, { signal });
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    void messages.attempt(async () =>
      openFiles(editor, await Promise.all(files.map((file) => file.getFile()))),
    );
  });
}
