import { Check, Download, LoaderCircle } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { stemOf } from '../../analysis/batch/pair-masks.ts';
import type { ExportItem } from '../feature.ts';
import { features } from '../features.ts';
import { settleFit } from '../fit/follow.ts';
import { freshResult, useDocument } from '../store/document.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { showDialog } from '../ui/dialogs.tsx';
import { download } from '../ui/files.ts';
import { Notice } from '../ui/Notice.tsx';
import { messageOf } from '../ui/notices.ts';
import './export.css';

const ICONS = { ready: Download, busy: LoaderCircle, saved: Check };

interface RowProps {
  item: ExportItem;
  stem: string;
}

function Row({ item, stem }: RowProps): ReactNode {
  const [state, setState] = useState<keyof typeof ICONS>('ready');
  const [error, setError] = useState<string | null>(null);
  const detailId = useId();

  async function save(): Promise<void> {
    if (state === 'busy') return;
    setState('busy');
    setError(null);
    try {
      if (item.needsResult) await settleFit();
      const { name, data } = await item.make();
      download(name.startsWith('.') ? stem + name : `${stem}_${name}`, data);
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

function Exports({ items, stem }: { items: ExportItem[]; stem: string }): ReactNode {
  const fresh = useDocument(freshResult) !== null;
  const groups = [...new Set(items.map(({ group }) => group))];
  return (
    <>
      <p className="hint">
        {fresh
          ? 'Everything is saved at full resolution. Pictures follow the Display settings.'
          : 'The fit is not done yet. A file that needs it is saved as soon as it is.'}
      </p>
      <div className="exports">
        {groups.map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            {items
              .filter((item) => item.group === group)
              .map((item) => (
                <Row key={item.label} item={item} stem={stem} />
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
      <Exports items={items.flat()} stem={stemOf(source.name)} />
    </Dialog>
  ));
}
