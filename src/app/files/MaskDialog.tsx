import { useMemo, useState, type ReactNode } from 'react';
import { regionOf, sizeMismatch, type MaskFile } from '../../formats/mask-file.ts';
import type { Thumbnail } from '../../formats/thumbnail.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/Notice.tsx';
import { LabelList } from './LabelList.tsx';
import { Preview } from './Preview.tsx';

const TINT = [34, 184, 207];

/** The chosen labels where they would lie on the image. */
function overlay(picture: Thumbnail, file: MaskFile, labels: number[]): Thumbnail {
  const { data } = regionOf(file, picture, { labels, scale: true });
  const rgba = picture.rgba.map((level, i) => {
    if (!data[i >> 2]) return level;
    return i % 4 === 3 ? 255 : (level + TINT[i % 4]) / 2;
  });
  return { ...picture, rgba };
}

interface Props {
  file: MaskFile;
  thumbnail: Thumbnail;
  close: (labels?: number[]) => void;
}

/** Closes with the indices of the chosen labels. Choosing also agrees to any scaling. */
export function MaskDialog({ file, thumbnail, close }: Props): ReactNode {
  const [chosen, setChosen] = useState(() => file.labels.map((_, index) => index));
  const preview = useMemo(() => overlay(thumbnail, file, chosen), [thumbnail, file, chosen]);
  const mismatch = sizeMismatch(file, thumbnail.original);
  const actions = (
    <>
      <Button label="Cancel" onClick={() => close()} />
      <Button
        label={mismatch ? 'Scale to fit' : 'Use as the region'}
        variant="primary"
        disabled={chosen.length === 0}
        data-autofocus
        onClick={() => close(chosen)}
      />
    </>
  );
  return (
    <Dialog title="Import a mask" actions={actions} onClose={close}>
      {mismatch && <Notice tone="warning">{mismatch} Scaled to fit, it lies as shown.</Notice>}
      <Preview label="The mask on the image" picture={preview} />
      {file.labels.length > 1 && <LabelList file={file} chosen={chosen} onChange={setChosen} />}
      {file.notes.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
    </Dialog>
  );
}
