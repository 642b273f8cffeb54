import { createLucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { keep } from '../../../workers/keep.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { ImageSource, type ImageDocument } from '../../documents/image/source.ts';
import { addRegions } from '../../editor/edits.ts';
import { useDoc, useDocState, useOption } from '../../editor/hooks.ts';
import type { Option } from '../../editor/options.ts';
import { Button } from '../../ui/Button.tsx';

const Lungs = createLucideIcon('lungs', [
  ['path', { key: 'airway', d: 'M12 3v7l-3 2m3-2 3 2' }],
  ['path', { key: 'right', d: 'M9 8c0-4-7 1-7 10 0 4 7 2 7-1z' }],
  ['path', { key: 'left', d: 'M15 8c0-4 7 1 7 10 0 4-7 2-7-1z' }],
]);

/** The names of the regions that the model has given this document. */
const FOUND: Option<string[] | null> = { initial: () => null };

async function findLungs(doc: ImageDocument): Promise<void> {
  const input = { image: keep(doc.source.image), selection: 'lungs' } as const;
  const { regions, notes } = await doc.runNow('select.find', input);
  await addRegions(doc, regions);
  doc.options.choose(
    FOUND,
    regions.map(({ name }) => name),
  );
  doc.changeDisplay({ view: 'region' });
  doc.part(Toolbox).beginSelecting();
  // The first note is the one that the panel shows.
  for (const note of notes.slice(1)) doc.messages.notify(note, 'warning');
}

export function FindLungs(): ReactNode {
  const doc = useDoc(ImageSource);
  const [found] = useOption(FOUND);
  const isShown = useDocState(({ regions }) => regions.some(({ name }) => found?.includes(name)));
  const [busy, setBusy] = useState(false);
  async function find(): Promise<void> {
    setBusy(true);
    await doc.messages.attempt(() => findLungs(doc));
    setBusy(false);
  }
  return (
    <div className="find-lungs">
      <Button label="Find lungs" icon={Lungs} aria-busy={busy} onClick={() => busy || find()} />
      <p className="hint" aria-live="polite">
        {busy
          ? 'Looking…'
          : isShown
            ? 'Outlined by a model. Check and correct.'
            : 'On a frontal chest X-ray.'}
      </p>
    </div>
  );
}
