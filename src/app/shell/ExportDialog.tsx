import { Check, Download, LoaderCircle } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { OpenDocument } from '../editor/document.ts';
import { saveExport, type ExportItem } from '../editor/exports.ts';
import { useDoc, useDocState } from '../editor/hooks.ts';
import { freshResult } from '../editor/result.ts';
import { messageOf } from '../state/errors.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/Notice.tsx';
import { featuresOf } from './features.ts';
import './export.css';

const ICONS = { ready: Download, busy: LoaderCircle, saved: Check };

function Row({ item }: { item: ExportItem }): ReactNode {
  const doc = useDoc();
  const [state, setState] = useState<keyof typeof ICONS>('ready');
  const [error, setError] = useState<string | null>(null);
  const detailId = useId();

  async function save(): Promise<void> {
    if (state === 'busy') return;
    setState('busy');
    setError(null);
    try {
      await saveExport(doc, item);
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

function Exports({ items, hint }: { items: ExportItem[]; hint?: string }): ReactNode {
  const fresh = useDocState(freshResult) !== null;
  const groups = [...new Set(items.map(({ group }) => group))];
  return (
    <>
      <p className="hint">
        {fresh ? hint : 'The fit is not done yet. A file that needs it is saved as soon as it is.'}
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

export async function showExports(doc: OpenDocument): Promise<void> {
  const features = featuresOf(doc);
  const items = await Promise.all(features.map(({ exports }) => exports?.(doc) ?? []));
  await doc.messages.showDialog((close) => (
    <Dialog title="Export" size="medium" onClose={close}>
      <Exports
        items={items.flat()}
        hint={features.find(({ exportHint }) => exportHint)?.exportHint}
      />
    </Dialog>
  ));
}
