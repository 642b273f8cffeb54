import { Eye, EyeOff, Pencil, Trash2 } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { pixelsIn } from '../../../region/named-regions.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { editRegions } from '../../editor/edits.ts';
import { useDoc, useDocState } from '../../editor/hooks.ts';
import { activeRegion, type Region } from '../../editor/regions.ts';
import { Button } from '../../ui/Button.tsx';
import { formatCount } from '../../ui/format.ts';

/** A mask of cells can have thousands of regions. */
export const MOST_LISTED = 200;
const LONGEST_NAME = 100;

/** Changes that are made `by` one control, one after another, are one step to undo. */
function change(doc: OpenDocument, id: number, changes: Partial<Region>, by?: object): void {
  void doc.inTurn(() => {
    const { regions, editedBy } = doc.state;
    const next = regions.map((region) => (region.id === id ? { ...region, ...changes } : region));
    doc.commitRegions(next, { by, amend: by !== undefined && by === editedBy });
  });
}

function NameField({
  name,
  onDone,
}: {
  name: string;
  onDone: (name: string, byKey: boolean) => void;
}): ReactNode {
  const done = useRef(false);
  const finish = (text: string, byKey: boolean): void => {
    if (done.current) return;
    done.current = true;
    onDone(text.trim() || name, byKey);
  };
  return (
    <input
      type="text"
      aria-label="Name of the region"
      defaultValue={name}
      maxLength={LONGEST_NAME}
      autoFocus
      onFocus={({ target }) => target.select()}
      onBlur={({ target }) => finish(target.value, false)}
      onKeyDown={(event) => {
        if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape'))
          return;
        event.preventDefault();
        event.stopPropagation();
        finish(event.key === 'Enter' ? event.currentTarget.value : name, true);
      }}
    />
  );
}

function Row({ region, active }: { region: Region; active: boolean }): ReactNode {
  const doc = useDoc();
  const { id, name, colour, hidden, runs } = region;
  const [renaming, setRenaming] = useState(false);
  const renameButton = useRef<HTMLButtonElement>(null);
  const rename = (next: string, byKey: boolean): void => {
    setRenaming(false);
    if (next !== name) change(doc, id, { name: next });
    if (byKey) renameButton.current?.focus();
  };
  return (
    <li data-active={active} data-hidden={hidden}>
      <input
        type="color"
        aria-label={`Colour of ${name}`}
        value={colour}
        onChange={({ target }) => change(doc, id, { colour: target.value }, target)}
      />
      {renaming ? (
        <NameField name={name} onDone={rename} />
      ) : (
        <button
          type="button"
          className="region-name"
          aria-label={name}
          aria-pressed={active}
          title={active ? `Tools add to ${name}` : `Add to ${name} with the tools`}
          onClick={(event) => {
            doc.activate(id);
            // After a click, Enter must close an outline and not press this again.
            if (event.detail > 0) event.currentTarget.blur();
          }}
          onDoubleClick={() => setRenaming(true)}
        >
          <span>{name}</span>
          <span className="hint">
            {hidden ? 'not fitted' : `${formatCount(pixelsIn(runs))} px`}
          </span>
        </button>
      )}
      <Button
        ref={renameButton}
        label={`Rename ${name}`}
        icon={Pencil}
        iconOnly
        onClick={() => setRenaming(true)}
      />
      <Button
        label={`${hidden ? 'Show' : 'Hide'} ${name}`}
        icon={hidden ? EyeOff : Eye}
        iconOnly
        onClick={() => change(doc, id, { hidden: !hidden })}
      />
      <Button
        label={`Delete ${name}`}
        icon={Trash2}
        iconOnly
        onClick={() => editRegions(doc, ({ regions }) => regions.filter((own) => own.id !== id))}
      />
    </li>
  );
}

export function RegionList(): ReactNode {
  const regions = useDocState((state) => state.regions);
  const active = useDocState(activeRegion);
  const [query, setQuery] = useState('');
  if (regions.length === 0) return null;
  const isLong = regions.length > MOST_LISTED;
  const found = regions.filter(
    ({ name }) => !isLong || name.toLowerCase().includes(query.toLowerCase()),
  );
  const listed = found.filter((region, index) => index < MOST_LISTED || region === active);
  return (
    <>
      {isLong && (
        <input
          type="search"
          aria-label="Find a region"
          placeholder={`Find among ${formatCount(regions.length)} regions`}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <ul className="region-list" aria-label="Regions">
        {listed.map((region) => (
          <Row key={region.id} region={region} active={region === active} />
        ))}
      </ul>
    </>
  );
}
