import { useMemo, useState, type ReactNode } from 'react';
import type { Image } from '../../formats/image.ts';
import { regionOf, sizeMismatch, type MaskFile } from '../../formats/mask-file.ts';
import { thumbnailOf, type Thumbnail } from '../../formats/thumbnail.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { showDialog } from '../ui/dialogs.tsx';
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
  image: Image;
  close: (labels?: number[]) => void;
}

function MaskDialog({ file, image, close }: Props): ReactNode {
  const [chosen, setChosen] = useState(() => file.labels.map((_, index) => index));
  const picture = useMemo(() => thumbnailOf(image), [image]);
  const preview = useMemo(() => overlay(picture, file, chosen), [picture, file, chosen]);
  const mismatch = sizeMismatch(file, image);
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

/** Resolves with the indices of the chosen labels. Choosing also agrees to any scaling. */
export function askForLabels(file: MaskFile, image: Image): Promise<number[] | undefined> {
  return showDialog<number[]>((close) => <MaskDialog file={file} image={image} close={close} />);
}
