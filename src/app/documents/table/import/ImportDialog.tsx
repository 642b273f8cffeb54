import { useState, type ReactNode } from 'react';
import type { TableData, TableRecipe } from '../../../../analysis/table/types.ts';
import { counted, withoutFlags } from '../../../../formats/wording.ts';
import type { Settings } from '../../../../fpca/types.ts';
import { keep } from '../../../../workers/keep.ts';
import { useEditor } from '../../../editor/hooks.ts';
import { SettingControl } from '../../../panels/SettingFields.tsx';
import { messageOf } from '../../../state/errors.ts';
import { Button } from '../../../ui/Button.tsx';
import { Dialog } from '../../../ui/Dialog.tsx';
import { Notice } from '../../../ui/Notice.tsx';
import { Section } from '../../../ui/Section.tsx';
import { Segmented } from '../../../ui/Segmented.tsx';
import { describeProposal } from './describe-proposal.ts';
import { ExtraFields } from './ExtraFields.tsx';
import { FileGrid } from './FileGrid.tsx';
import { Note } from './Note.tsx';
import { LayoutFields, SpellingFields } from './ReadingFields.tsx';
import { ResultGrid } from './ResultGrid.tsx';
import { StepFields } from './StepFields.tsx';
import { usePreview, type Editing } from './use-preview.ts';
import './import.css';

export interface Imported {
  table: TableData;
  recipe: TableRecipe;
  settings: Settings;
}

interface Props {
  recipe: TableRecipe;
  /** The family and the model follow the values, except as these give them. */
  settings?: Settings;
  onClose: (imported?: Imported) => void;
}

const TABS = [
  { value: 'file', label: 'As read' },
  { value: 'result', label: 'As prepared' },
] as const;

/** Shows how a file is read and what the steps make of it, and takes the user's corrections. */
export function ImportDialog({ onClose, ...initial }: Props): ReactNode {
  const editor = useEditor();
  const [recipe, setRecipe] = useState(initial.recipe);
  const [chosen, setChosen] = useState(initial.settings);
  const [tab, setTab] = useState<'file' | 'result'>('file');
  const [opening, setOpening] = useState(false);
  const [failure, setFailure] = useState<string>();
  const { preview, busy } = usePreview(recipe);
  const { outcome, layout } = preview;
  const settings = { ...outcome?.proposal.settings, ...chosen };
  const problem = failure ?? preview.problem;

  const editing: Editing = {
    recipe,
    preview,
    change(part, changes) {
      setRecipe((old) => ({ ...old, [part]: { ...old[part], ...changes } }));
      setFailure(undefined);
      if (part === 'steps') setTab('result');
    },
  };

  async function open(): Promise<void> {
    setOpening(true);
    try {
      const input = { ...recipe, file: keep(recipe.file) };
      const read = await editor.runNow('table.importTable', input);
      onClose({ table: read.table, recipe, settings: { ...read.proposal.settings, ...chosen } });
    } catch (error) {
      setFailure(messageOf(error));
      setOpening(false);
    }
  }

  const actions = (
    <>
      <p className="import-size" aria-live="polite">
        {busy || opening ? 'Reading…' : outcome && describeSize(outcome)}
      </p>
      <Button label="Cancel" onClick={() => onClose()} />
      <Button
        label="Import table"
        variant="primary"
        data-autofocus
        disabled={opening || (!busy && !outcome)}
        onClick={open}
      />
    </>
  );
  return (
    <Dialog title={recipe.file.name} size="large" actions={actions} onClose={onClose}>
      <div className="import" aria-busy={busy}>
        <div className="stack import-preview">
          <div className="row">
            <Segmented label="Preview" value={tab} options={TABS} onChange={setTab} />
            <CellKey />
          </div>
          {problem && <Notice tone="error">{withoutFlags(problem)}</Notice>}
          <div className="import-grid" role="region" aria-label="First cells" tabIndex={0}>
            {tab === 'result' && outcome ? (
              <ResultGrid corner={outcome.corner} />
            ) : (
              <FileGrid {...editing} />
            )}
          </div>
          {(outcome?.corner ?? layout)?.notes.map((note) => (
            <Note key={note} text={note} {...editing} />
          ))}
          {outcome?.cumulative && (
            <Notice>
              The rows hardly ever fall. If they are running totals, turn them into changes under
              Steps.
            </Notice>
          )}
        </div>
        <div className="import-fields">
          <Section title="Model">
            {(['family', 'model'] as const).map((name) => (
              <SettingControl
                key={name}
                {...{ name, settings }}
                hint={
                  name === 'model'
                    ? outcome && describeProposal(outcome.proposal, settings)
                    : undefined
                }
                onChange={(changes) => setChosen({ ...chosen, ...changes })}
              />
            ))}
          </Section>
          <Section title="Layout">
            <LayoutFields {...editing} />
          </Section>
          <Section title="Spelling" folded={!layout?.question}>
            <SpellingFields {...editing} />
          </Section>
          <Section title="Steps">
            <StepFields {...editing} />
          </Section>
          <Section title="Weights, offsets and trials" folded>
            <ExtraFields {...editing} />
          </Section>
        </div>
      </div>
    </Dialog>
  );
}

function describeSize(size: { rows: number; columns: number; missing: number }): string {
  const { rows, columns, missing } = size;
  return `${counted(rows, 'row')} × ${counted(columns, 'column')}, ${counted(missing, 'missing cell')}`;
}

function CellKey(): ReactNode {
  const kinds = { heading: 'Header', label: 'Label', missing: 'Missing', ignored: 'Left out' };
  return (
    <p className="row hint import-key">
      {Object.entries(kinds).map(([kind, label]) => (
        <span key={kind} data-kind={kind}>
          {label}
        </span>
      ))}
    </p>
  );
}
