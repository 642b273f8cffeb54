import { Check, Download, LoaderCircle } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { OpenDocument } from '../editor/document.ts';
import { saveExport, type ExportItem } from '../editor/exports.ts';
import { useDoc, useDocState } from '../editor/hooks.ts';
import { freshResult } from '../editor/result.ts';
import { messageOf } from '../state/errors.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Section } from '../ui/Section.tsx';
import { ExportPreview } from './ExportPreview.tsx';
import { featuresOf } from './features.ts';
import { useCurrentView, viewsOf } from './views.ts';
import './export.css';

const ICONS = { ready: Download, busy: LoaderCircle, saved: Check };

interface RowProps {
  item: ExportItem;
  previewed?: boolean;
  /** The pointer or the focus has come to it. */
  onReach?: () => void;
}

function Row({ item, previewed, onReach }: RowProps): ReactNode {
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
        className="export-row"
        aria-label={item.label}
        aria-describedby={detailId}
        aria-busy={state === 'busy'}
        data-previewed={previewed || undefined}
        onPointerMove={onReach}
        onFocus={onReach}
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

function Leading({ title, items }: { title: string; items: ExportItem[] }): ReactNode {
  const [previewed, setPreviewed] = useState(items[0]);
  return (
    <section className="export-leading" aria-label={title}>
      <ExportPreview item={previewed} />
      <div>
        <h3>{title}</h3>
        {items.map((item) => (
          <Row
            key={item.label}
            item={item}
            previewed={item === previewed}
            onReach={() => setPreviewed(item)}
          />
        ))}
      </div>
    </section>
  );
}

function Exports({ items, hint }: { items: ExportItem[]; hint?: string }): ReactNode {
  const fresh = useDocState(freshResult) !== null;
  const view = useCurrentView();
  const onScreen = items.filter(({ views }) => views?.includes(view.id));
  const leading = onScreen.length > 0 ? onScreen : items.slice(0, 1);
  const others = items.filter(({ label }) => leading.every((item) => item.label !== label));
  const groups = [...new Set(others.map(({ group }) => group))];
  return (
    <>
      <Leading
        key={view.id}
        title={onScreen.length > 0 ? 'On screen' : 'The result'}
        items={leading}
      />
      <p className="hint">
        {fresh ? hint : 'The fit is not done yet. A file that needs it is saved as soon as it is.'}
      </p>
      <Section title="Other files" folded>
        <div className="exports">
          {groups.map((group) => (
            <section key={group}>
              <h3>{group}</h3>
              {others
                .filter((item) => item.group === group)
                .map((item) => (
                  <Row key={item.label} item={item} />
                ))}
            </section>
          ))}
        </div>
      </Section>
    </>
  );
}

export async function showExports(doc: OpenDocument): Promise<void> {
  const features = featuresOf(doc);
  const items = await Promise.all(features.map(({ exports }) => exports?.(doc) ?? []));
  // A view with a prediction of its own hides the fit, so nothing of that is offered.
  const hidesFit = viewsOf(doc).some(
    ({ id, predictedAt }) => predictedAt && id === doc.state.display.view,
  );
  const all = items
    .flat()
    .filter(({ needsResult }) => !(hidesFit && needsResult))
    .map(madeOnce);
  await doc.messages.showDialog((close) => (
    <Dialog title="Export" size="medium" onClose={close}>
      <Exports items={all} hint={features.find(({ exportHint }) => exportHint)?.exportHint} />
    </Dialog>
  ));
}

/** Nothing can be edited while the dialog is open, so the file that was previewed is the one saved. */
function madeOnce(item: ExportItem): ExportItem {
  if (!item.views) return item;
  let made: ReturnType<ExportItem['make']> | undefined;
  const forget = (error: unknown): never => {
    made = undefined;
    throw error;
  };
  return { ...item, make: () => (made ??= item.make().catch(forget)) };
}
