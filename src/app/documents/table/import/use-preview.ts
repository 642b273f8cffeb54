import { useEffect, useState } from 'react';
import type { TablePreview } from '../../../../analysis/table/preview.ts';
import type { TableRecipe } from '../../../../analysis/table/types.ts';
import { keep } from '../../../../workers/keep.ts';
import { useEditor } from '../../../editor/hooks.ts';
import { messageOf } from '../../../state/errors.ts';

/** What the parts of the import dialog work from. */
export interface Editing {
  recipe: TableRecipe;
  preview: TablePreview;
  /** Merges changes into one part of the recipe. `undefined` goes back to the default. */
  change: <Part extends 'options' | 'steps' | 'extras'>(
    part: Part,
    changes: TableRecipe[Part],
  ) => void;
}

/** The latest preview, which is of an earlier recipe while `busy`. */
export function usePreview(recipe: TableRecipe): { preview: TablePreview; busy: boolean } {
  const editor = useEditor();
  const [latest, setLatest] = useState<{ recipe?: TableRecipe; preview: TablePreview }>({
    preview: {},
  });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    void editor
      .runNow('table.previewTable', { ...recipe, file: keep(recipe.file) }, { signal })
      .catch((error: unknown) => ({ problem: messageOf(error) }))
      .then((preview) => signal.aborted || setLatest({ recipe, preview }));
    return () => controller.abort();
  }, [editor, recipe]);
  return { preview: latest.preview, busy: latest.recipe !== recipe };
}
