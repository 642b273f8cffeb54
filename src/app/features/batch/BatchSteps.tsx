import { ChevronLeft, ChevronRight, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { ImageSource } from '../../documents/image/source.ts';
import type { Command } from '../../editor/command.ts';
import { CommandButton } from '../../editor/CommandButton.tsx';
import type { Editor } from '../../editor/editor.ts';
import { useDerived } from '../../editor/hooks.ts';
import { Batch } from './batch.ts';
import type { Item } from './plan.ts';
import './batch.css';

/** The open image's place in the batch's table, as that is sorted; -1 if it is not of the batch. */
function placeInBatch(editor: Editor): { items: Item[]; at: number } {
  const { doc } = editor;
  const items = editor.part(Batch).sortedItems;
  const file = doc?.is(ImageSource) ? doc.source.file : undefined;
  return { items, at: items.findIndex(({ image }) => image === file) };
}

function stepCommand(label: string, icon: LucideIcon, key: string, step: number): Command {
  /** Passes over a file that failed for another reason than its pairing, as it may not open. */
  function target(editor: Editor): Item | undefined {
    const { items, at } = placeInBatch(editor);
    if (at < 0) return undefined;
    const ahead = step > 0 ? items.slice(at + 1) : items.slice(0, at).reverse();
    return ahead.find(({ row, problem }) => row?.status !== 'failed' || problem);
  }
  return {
    label,
    group: 'File',
    icon,
    keys: [key],
    enabled: (editor) => target(editor) !== undefined,
    run: (editor) =>
      editor.inOrder(async () => {
        const item = target(editor);
        if (item) await editor.part(Batch).open(item, editor.doc?.state.display.view);
      }),
  };
}

export const stepCommands = [
  stepCommand('Previous image of the batch', ChevronLeft, '[Shift]+<', -1),
  stepCommand('Next image of the batch', ChevronRight, '[Shift]+>', 1),
];

export function BatchSteps(): ReactNode {
  const place = useDerived((editor) => {
    const { items, at } = placeInBatch(editor);
    return at >= 0 && `${at + 1} of ${items.length}`;
  });
  if (!place) return null;
  return (
    <div className="batch-steps" role="group" aria-label={`Image ${place} in the batch`}>
      <CommandButton command={stepCommands[0]} iconOnly />
      <span className="hint">{place}</span>
      <CommandButton command={stepCommands[1]} iconOnly />
    </div>
  );
}
