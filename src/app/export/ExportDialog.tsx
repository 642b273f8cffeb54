import { Check, Download, LoaderCircle } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { ExportItem } from '../feature.ts';
import { features } from '../features.ts';
import { freshResult, useDocument, type Source } from '../store/document.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { showDialog } from '../ui/dialogs.tsx';
import { Notice } from '../ui/Notice.tsx';
import { messageOf } from '../ui/notices.ts';
import { saveItem } from './save.ts';
import './export.css';

const ICONS = { ready: Download, busy: LoaderCircle, saved: Check };

const ADVICE = {
  image: 'Everything is saved at full resolution. Pictures follow the Display settings.',
  table: 'Numbers are saved unrounded. Each plot saves from its own card, under Plots.',
};

function Row({ item }: { item: ExportItem }): ReactNode {
  const [state, setState] = useState<keyof typeof ICONS>('ready');
  const [error, setError] = useState<string | null>(null);
  const detailId = useId();

  async function save(): Promise<void> {
    if (state === 'busy') return;
    setState('busy');
    setError(null);
    try {
      await saveItem(item);
      setState('saved');
    } catch (error) {
      setError(messageOf(error));
      setState('ready');
    }
  }

  const Icon = ICONS[state];
  return (
    <>
      <button
        type="button"
        aria-label={item.label}
        aria-describedby={detailId}
        aria-busy={state === 'busy'}
        onClick={save}
      >
        <b>{item.label}</b>
        <span id={detailId} className="hint">
          {item.detail}
        </span>
        <Icon aria-hidden />
      </button>
      {error && <Notice tone="error">{error}</Notice>}
    </>
  );
}

function Exports({ items, kind }: { items: ExportItem[]; kind: Source['kind'] }): ReactNode {
  const fresh = useDocument(freshResult) !== null;
  const groups = [...new Set(items.map(({ group }) => group))];
  return (
    <>
      <p className="hint">
        {fresh
          ? ADVICE[kind]
          : 'The fit is not done yet. A file that needs it is saved as soon as it is.'}
      </p>
      <div className="exports">
        {groups.map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            {items
              .filter((item) => item.group === group)
              .map((item) => (
                <Row key={item.label} item={item} />
              ))}
          </section>
        ))}
      </div>
    </>
  );
}

export async function showExports(): Promise<void> {
  const { source } = useDocument.getState();
  if (!source) return;
  const items = await Promise.all(features().map(({ exports }) => exports?.(source) ?? []));
  await showDialog((close) => (
    <Dialog title="Export" size="medium" onClose={close}>
      <Exports items={items.flat()} kind={source.kind} />
    </Dialog>
  ));
}
